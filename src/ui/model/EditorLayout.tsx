import type { ReactNode } from 'react';
import type { Model } from '../../model/types.ts';
import type { ShownEstimates } from './useEstimates.ts';

export interface EditorProps {
  model: Model;
  estimates: ShownEstimates;
  /** The guided start leaves out what a first model can do without. */
  guided?: boolean;
}

interface EditorLayoutProps {
  fields: ReactNode;
  fieldsFirst?: boolean;
  children: ReactNode;
}

/** A table and the single fields that go with it, side by side where there is room. */
export function EditorLayout({ fields, fieldsFirst, children }: EditorLayoutProps): ReactNode {
  const fieldGrid = (
    <div className="grid min-w-0 items-start gap-x-5 gap-y-4 sm:grid-cols-2">{fields}</div>
  );
  return (
    <div className="grid items-start gap-x-10 gap-y-5 lg:grid-cols-2">
      {fieldsFirst && fieldGrid}
      <div className="min-w-0 space-y-3">{children}</div>
      {!fieldsFirst && fieldGrid}
    </div>
  );
}
