import type { ReactNode } from 'react';
import { classes } from './classes.ts';

export interface FieldProps {
  label: string;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean;
  hint?: ReactNode;
  disabled?: boolean;
  className?: string;
}

interface FieldNoteProps {
  id: string;
  error?: string;
  hint?: ReactNode;
}

/** What is wrong with a field, or else its hint. */
export function FieldNote({ id, error, hint }: FieldNoteProps): ReactNode {
  if (!error && !hint) return null;
  return (
    <p
      id={`${id}-note`}
      role={error ? 'alert' : undefined}
      className={classes('text-xs', error ? 'text-danger' : 'text-muted')}
    >
      {error ?? hint}
    </p>
  );
}

export function Field({
  id,
  label,
  hideLabel,
  hint,
  error,
  className,
  children,
}: FieldProps & FieldNoteProps & { children: ReactNode }): ReactNode {
  return (
    <div className={classes('relative flex min-w-0 flex-col gap-1', className)}>
      <label htmlFor={id} className={hideLabel ? 'sr-only' : 'text-[0.8125rem] font-medium'}>
        {label}
      </label>
      {children}
      <FieldNote id={id} error={error} hint={hint} />
    </div>
  );
}
