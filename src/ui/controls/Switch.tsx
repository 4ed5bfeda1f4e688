import { useId, type ReactNode } from 'react';
import { classes } from './classes.ts';
import { FieldNote, type FieldProps } from './Field.tsx';

interface SwitchProps extends FieldProps {
  checked: boolean;
  onChange: (checked: boolean) => unknown;
}

export function Switch(props: SwitchProps): ReactNode {
  const { label, hideLabel, hint, checked, onChange, disabled, className } = props;
  const id = useId();
  return (
    <div className={classes('relative flex min-w-0 items-start gap-2.5', className)}>
      <button
        id={id}
        type="button"
        role="switch"
        aria-checked={checked}
        aria-describedby={`${id}-note`}
        disabled={disabled}
        className="group h-5 w-8.5 shrink-0 rounded-full bg-line-strong p-0.5 disabled:opacity-40 aria-checked:bg-ink"
        onClick={() => onChange(!checked)}
      >
        <span className="block size-4 rounded-full bg-surface transition-transform group-aria-checked:translate-x-3.5" />
      </button>
      <div className="min-w-0">
        <label htmlFor={id} className={hideLabel ? 'sr-only' : 'text-[0.8125rem] font-medium'}>
          {label}
        </label>
        <FieldNote id={id} hint={hint} />
      </div>
    </div>
  );
}
