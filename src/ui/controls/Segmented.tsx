import { useId, type ReactNode } from 'react';
import { classes } from './classes.ts';
import { FieldNote } from './Field.tsx';
import type { ChoiceProps } from './Select.tsx';

/** A few choices side by side, as radio buttons. */
export function Segmented<Value extends string | number>(props: ChoiceProps<Value>): ReactNode {
  const { label, hideLabel, hint, value, options, onChange, disabled, className } = props;
  const id = useId();
  return (
    <div className={classes('relative flex min-w-0 flex-col items-start gap-1', className)}>
      <span id={id} className={hideLabel ? 'sr-only' : 'text-[0.8125rem] font-medium'}>
        {label}
      </span>
      <div
        role="radiogroup"
        aria-labelledby={id}
        className="flex max-w-full flex-wrap gap-0.5 rounded-lg bg-sunken p-0.5"
      >
        {options.map((option) => (
          <label
            key={option.value}
            className="relative rounded-md px-2.5 py-1 text-[0.8125rem] font-medium text-muted outline-focus has-checked:bg-surface has-checked:text-ink has-checked:ring-1 has-checked:ring-line-strong has-focus-visible:outline-2 has-disabled:opacity-50"
          >
            <input
              type="radio"
              name={id}
              className="absolute inset-0 size-full opacity-0 enabled:cursor-pointer"
              checked={option.value === value}
              disabled={disabled || option.disabled}
              onChange={() => onChange(option.value)}
            />
            {option.label}
            {option.detail && <span className="ml-1.5 font-normal"> {option.detail}</span>}
          </label>
        ))}
      </div>
      <FieldNote id={id} hint={hint} />
    </div>
  );
}
