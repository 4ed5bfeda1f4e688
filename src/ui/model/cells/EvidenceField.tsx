import { useId, type ReactNode } from 'react';
import { evidenceText, readEvidenceText } from '../../../formats/numbers/typedValue.ts';
import type { Evidence } from '../../../model/edits/parameters.ts';
import { useModel } from '../../../store/workspace.ts';
import { Field, type FieldProps } from '../../controls/Field.tsx';
import { useTypedText, type Refusal } from '../../controls/useTypedText.ts';

interface EvidenceFieldProps extends FieldProps {
  value: Evidence;
  onChange: (value: Evidence) => Refusal;
  /** A percentage, which may be negative. Otherwise it is a ratio, which may not. */
  percent?: boolean;
}

/** Takes a number as a paper prints it, with its interval. */
export function EvidenceField(props: EvidenceFieldProps): ReactNode {
  const { value, onChange, percent } = props;
  const id = useId();
  const model = useModel();
  const { error, inputProps } = useTypedText(evidenceText(value, percent), (text) => {
    const marked = percent && !text.includes('%') ? text.replace(/^\s*[-+−]?[\d.,]+/, '$&%') : text;
    const typed = readEvidenceText(model, marked, { kind: 'probability' });
    return !percent && Number(typed.low ?? typed.value) < 0
      ? 'Cannot be negative.'
      : onChange(typed);
  });
  return (
    <Field {...props} id={id} error={error}>
      <input
        id={id}
        className="input w-full text-right"
        autoComplete="off"
        aria-describedby={`${id}-note`}
        onFocus={(event) => event.target.select()}
        {...inputProps}
      />
    </Field>
  );
}
