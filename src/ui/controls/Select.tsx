import { ChevronDown } from 'lucide-react';
import { useId, type ReactNode } from 'react';
import { Field, type FieldProps } from './Field.tsx';

export interface Choice<Value> {
  value: Value;
  label: string;
  /** Quieter words after the label, where the choices stand side by side. */
  detail?: ReactNode;
  disabled?: boolean;
}

export interface ChoiceProps<Value> extends FieldProps {
  value: Value;
  options: readonly Choice<Value>[];
  onChange: (value: Value) => unknown;
}

export function Select<Value extends string | number>(props: ChoiceProps<Value>): ReactNode {
  const { value, options, onChange, disabled } = props;
  const id = useId();
  return (
    <Field {...props} id={id}>
      <div className="relative">
        <select
          id={id}
          className="input w-full appearance-none truncate pr-7"
          value={value}
          disabled={disabled}
          aria-describedby={`${id}-note`}
          onChange={(event) => onChange(options[event.target.selectedIndex].value)}
        >
          {options.map((option) => (
            <option key={option.value} value={option.value} disabled={option.disabled}>
              {option.label}
            </option>
          ))}
        </select>
        <ChevronDown
          aria-hidden
          size={14}
          className="pointer-events-none absolute top-1/2 right-2 -translate-y-1/2 text-muted"
        />
      </div>
    </Field>
  );
}
