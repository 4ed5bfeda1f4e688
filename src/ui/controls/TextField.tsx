import { useId, type ReactNode } from 'react';
import { Field, type FieldProps } from './Field.tsx';
import { useTypedText, type Refusal } from './useTypedText.ts';

interface TextFieldProps extends FieldProps {
  value: string;
  /** Called on Enter and on leaving the field. */
  onChange: (value: string) => Refusal;
  placeholder?: string;
  /** Makes it a box of this many lines. */
  rows?: number;
}

export function TextField(props: TextFieldProps): ReactNode {
  const { value, onChange, placeholder, rows, disabled } = props;
  const id = useId();
  const { error, inputProps } = useTypedText(value, onChange);
  const shared = { id, placeholder, disabled, 'aria-describedby': `${id}-note`, ...inputProps };
  return (
    <Field {...props} id={id} error={error}>
      {rows ? (
        <textarea className="input h-auto w-full py-1.5" rows={rows} {...shared} />
      ) : (
        <input className="input w-full" autoComplete="off" {...shared} />
      )}
    </Field>
  );
}
