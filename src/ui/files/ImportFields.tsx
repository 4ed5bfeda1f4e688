import type { ReactNode } from 'react';
import { capitalized } from '../../formats/display.ts';
import type { Survey } from '../../formats/tables/importTables.ts';
import { VALUE_KINDS, type ImportOptions, type OptionName } from '../../formats/tables/options.ts';
import { CODE_PAGES } from '../../formats/text.ts';
import { LIMITS } from '../../model/limits.ts';
import { NumberField } from '../controls/NumberField.tsx';
import { Select, type Choice } from '../controls/Select.tsx';
import { Switch } from '../controls/Switch.tsx';
import { TextField } from '../controls/TextField.tsx';

interface ImportFieldsProps {
  names: readonly OptionName[];
  /** Those that the tables leave open. */
  unanswered: readonly OptionName[];
  options: ImportOptions;
  survey: Survey;
  onChange: (change: ImportOptions) => void;
}

function choices(values: readonly string[]): Choice<string>[] {
  return values.map((value) => ({ value, label: value }));
}

/** One field for each named option. */
export function ImportFields({
  names,
  unanswered,
  options,
  survey,
  onChange,
}: ImportFieldsProps): ReactNode {
  const select = (
    name: 'regular' | 'special' | 'absorbing' | 'values' | 'encoding',
    label: string,
    offered: Choice<string>[],
  ): ReactNode => (
    <Select
      label={label}
      value={options[name] ?? ''}
      options={[
        { value: '', label: unanswered.includes(name) ? 'Choose…' : 'As the table says' },
        ...offered,
      ]}
      onChange={(value) => onChange({ [name]: value || undefined })}
    />
  );
  const number = (name: 'periods' | 'capacity' | 'population'): ReactNode => (
    <NumberField
      label={capitalized(name)}
      hint={name === 'population' ? undefined : 'No table gives this. Check it.'}
      kind="count"
      {...(name === 'periods' ? { integer: true, min: 2, max: LIMITS.periods } : { min: 0 })}
      value={options[name] ?? 0}
      onChange={(value) => onChange({ [name]: value })}
    />
  );
  const fields: Partial<Record<OptionName, ReactNode>> = {
    regular: select('regular', 'Regular care is', choices(survey.actions)),
    special: select('special', 'Special care is', choices(survey.actions)),
    absorbing:
      survey.sinks.length > 0 ? (
        select('absorbing', 'Nobody leaves', choices(survey.sinks))
      ) : (
        <TextField
          label="Nobody leaves"
          value={options.absorbing ?? ''}
          onChange={(name) => onChange({ absorbing: name.trim() || undefined })}
        />
      ),
    values: select('values', 'The numbers are', choices(VALUE_KINDS)),
    encoding: select(
      'encoding',
      'The letters are',
      Object.entries(CODE_PAGES).map(([value, label]) => ({ value, label })),
    ),
    periods: number('periods'),
    capacity: number('capacity'),
    population: number('population'),
    transpose: options.transpose && (
      <Switch
        label="Flipped"
        className="h-full items-end pb-1.5"
        checked
        onChange={() => onChange({ transpose: undefined })}
      />
    ),
  };
  const shown = Object.entries(fields).filter(
    ([name, field]) => field && names.includes(name as OptionName),
  );
  if (shown.length === 0) return null;
  return (
    <div className="grid grid-cols-2 gap-3 sm:grid-cols-3">
      {shown.map(([name, field]) => (
        <div key={name}>{field}</div>
      ))}
    </div>
  );
}
