import { useId, type ReactNode } from 'react';
import { Field, type FieldProps } from './Field.tsx';
import { useTypedNumber, type NumberInput } from './useTypedNumber.ts';

interface NumberFieldProps extends FieldProps, NumberInput {
  unit?: string;
}

export function NumberField(props: NumberFieldProps): ReactNode {
  const id = useId();
  const { error, inputProps } = useTypedNumber(props);
  const unit = props.unit ?? (props.percent ? '%' : undefined);
  return (
    <Field {...props} id={id} error={error}>
      <div className="flex items-center gap-2">
        <input
          id={id}
          className="input w-full text-right"
          autoComplete="off"
          disabled={props.disabled}
          aria-describedby={`${id}-note`}
          onFocus={(event) => event.target.select()}
          {...inputProps}
        />
        {unit && <span className="max-w-1/2 shrink-0 truncate text-xs text-muted">{unit}</span>}
      </div>
    </Field>
  );
}
