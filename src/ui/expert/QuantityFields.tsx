import type { ReactNode } from 'react';
import type { StateNames } from '../../analyze/expert/quantities.ts';
import type { Quantity } from '../../model/types.ts';
import { inSentence } from '../../wording/cares.ts';
import { Select, type Choice } from '../controls/Select.tsx';

interface QuantityFieldsProps {
  names: StateNames;
  value: Quantity;
  /** Tells the fields of a rule's second quantity from those of its first. */
  prefix?: string;
  onChange: (value: Quantity) => void;
}

function choicesOf(names: readonly string[]): Choice<string>[] {
  return names.map((name) => ({ value: name, label: name }));
}

export function QuantityFields({ names, value, prefix, onChange }: QuantityFieldsProps): ReactNode {
  const label = (text: string): string => (prefix ? `${prefix} ${text.toLowerCase()}` : text);
  return (
    <div className="grid gap-3 sm:grid-cols-3">
      <Select
        label={label(value.to === undefined ? 'In group' : 'From group')}
        value={value.state}
        options={choicesOf(names.states)}
        onChange={(state) => onChange({ ...value, state })}
      />
      {value.to !== undefined && (
        <Select
          label={label('To group')}
          value={value.to}
          options={choicesOf([...names.states, names.absorbingState])}
          onChange={(to) => onChange({ ...value, to })}
        />
      )}
      <Select
        label={label('Under')}
        value={value.care}
        options={names.cares.map((name, care) => ({ value: care, label: inSentence(name) }))}
        onChange={(care) => onChange({ ...value, care })}
      />
    </div>
  );
}
