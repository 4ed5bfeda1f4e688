import { useRef } from 'react';
import type { InputError } from '../model/inputError.ts';
import type { Model } from '../model/types.ts';
import { editModel } from './workspace.ts';

/**
 * For a slider whose edit scales other numbers along. Each move starts from the model before the
 * first, so that a profile or an interval keeps its shape through zero.
 */
export function useDraggedEdit(
  change: (model: Model, value: number) => Model,
  gesture: string,
): (value: number) => InputError | undefined {
  const last = useRef<{ from: Model; to: Model }>(undefined);
  return (value) =>
    editModel((current) => {
      const from = last.current?.to === current ? last.current.from : current;
      return (last.current = { from, to: change(from, value) }).to;
    }, gesture);
}
