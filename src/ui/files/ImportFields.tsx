import { SlidersHorizontal } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { capitalized } from '../../formats/numbers/display.ts';
import { VALUE_KINDS, type ImportOptions, type OptionName } from '../../formats/tables/options.ts';
import type { Review } from '../../formats/tables/review.ts';
import { durationText } from '../../formats/tables/units.ts';
import { CODE_PAGES } from '../../formats/plain/text.ts';
import { messageOf } from '../../model/inputError.ts';
import { LIMITS } from '../../model/limits.ts';
import { parseNumber } from '../../formats/numbers/number.ts';
import { Button } from '../controls/Button.tsx';
import { NumberField } from '../controls/NumberField.tsx';
import { Select, type Choice } from '../controls/Select.tsx';
import { Switch } from '../controls/Switch.tsx';
import { TextField } from '../controls/TextField.tsx';

interface ImportFieldsProps {
  review: Review;
  chosen: ImportOptions;
  onChange: (change: ImportOptions) => void;
}

const SETTINGS = ['periods', 'capacity', 'population'] as const;
const LENGTHS = [1 / 365, 1 / 52, 1 / 12, 1 / 4, 1 / 2, 1, 2, 5].map((value) => ({
  value,
  label: durationText(value),
}));
/** What the user may overrule, though nothing in the table asks for it. */
const READINGS = ['values', 'per', 'periodLength', 'transpose'];
const DATE_CHOICES = [
  { value: 'dmy', label: 'The day' },
  { value: 'mdy', label: 'The month' },
];

function named(values: readonly string[]): Choice<string>[] {
  return values.map((value) => ({ value, label: value }));
}

/** The options that are asked, were answered, or bear on this import. */
function shownOptions(
  { obstacle, purpose, holds, choices, result }: Review,
  chosen: ImportOptions,
): Set<string> {
  const isNew = purpose === 'new';
  const sides = isNew ? ['regular', 'special'] : [purpose === 0 ? 'regular' : 'special'];
  const answered = Object.keys(chosen).filter(
    (name) => !SETTINGS.some((setting) => setting === name),
  );
  return new Set([
    ...(obstacle?.options ?? []),
    ...answered,
    ...(isNew && (holds === 'moves' || holds === 'scenarios') ? SETTINGS : []),
    ...(choices.cares.length > 1 ? sides : []),
    ...(choices.sinks.length > 1 ? ['absorbing'] : []),
    ...(choices.columns.length > (holds === 'moves' ? 0 : 1) ? ['column'] : []),
    ...(result?.offer ? ['uncertainty'] : []),
  ]);
}

/** One field for each option that matters here. */
export function ImportFields({ review, chosen, onChange }: ImportFieldsProps): ReactNode {
  const { choices, obstacle, result, holds, purpose } = review;
  const [showsAll, setShowsAll] = useState(false);
  const select = (
    name: keyof ImportOptions,
    label: string,
    offered: Choice<string | number>[],
    usual?: string,
  ): ReactNode => (
    <Select
      label={label}
      value={(chosen[name] as string | number | undefined) ?? ''}
      options={[
        {
          value: '',
          label: usual ?? (obstacle?.options.includes(name) ? 'Choose…' : 'As the table says'),
        },
        ...offered,
      ]}
      onChange={(value) => onChange({ [name]: value === '' ? undefined : value })}
    />
  );
  const number = (name: (typeof SETTINGS)[number]): ReactNode => (
    <NumberField
      label={capitalized(name)}
      hint={
        name === 'population' || chosen[name] !== undefined
          ? undefined
          : 'Not in the table. Check it.'
      }
      kind="count"
      {...(name === 'periods' ? { integer: true, min: 2, max: LIMITS.periods } : { min: 0 })}
      value={chosen[name] ?? review.options[name] ?? 0}
      onChange={(value) => onChange({ [name]: value })}
    />
  );
  const toggle = (
    name: 'transpose' | 'differences' | 'uncertainty',
    label: string,
    checked = chosen[name] ?? false,
  ): ReactNode => (
    <Switch label={label} checked={checked} onChange={(isOn) => onChange({ [name]: isOn })} />
  );
  const setAge = (text: string): string | void => {
    try {
      onChange({ startAge: text.trim() ? parseNumber(text) : undefined });
    } catch (error) {
      return messageOf(error);
    }
  };
  const takesAll =
    purpose === 'new' && choices.cares.length > 2 && choices.cares.length <= LIMITS.cares;
  const fields: Partial<Record<OptionName, ReactNode>> = {
    regular: select('regular', 'Regular care is', named(choices.cares)),
    special: select(
      'special',
      'Special care is',
      named(choices.cares),
      takesAll ? 'All the others' : undefined,
    ),
    absorbing: select('absorbing', 'Nobody leaves', named(choices.sinks)),
    values: select('values', 'The numbers are', named(VALUE_KINDS)),
    per: select('per', 'They are for', [{ value: 'period', label: 'One period' }, ...LENGTHS]),
    periodLength: select('periodLength', 'A period is', LENGTHS),
    startAge: (
      <TextField label="Age in period 1" value={`${chosen.startAge ?? ''}`} onChange={setAge} />
    ),
    column: select(
      'column',
      'Life table column',
      named(choices.columns),
      holds === 'moves' ? 'None' : undefined,
    ),
    dates: select('dates', 'Dates start with', DATE_CHOICES),
    encoding: select(
      'encoding',
      'The letters are',
      Object.entries(CODE_PAGES).map(([value, label]) => ({ value, label })),
    ),
    periods: number('periods'),
    capacity: number('capacity'),
    population: number('population'),
  };
  const switches: Partial<Record<OptionName, ReactNode>> = {
    transpose: (chosen.transpose || showsAll) && toggle('transpose', 'Flipped'),
    differences: toggle('differences', 'Later cares list only what differs'),
    uncertainty: toggle(
      'uncertainty',
      `Use the ${result?.offer?.from ?? 'counts'} as uncertainty`,
      chosen.uncertainty ?? result?.offer?.isTaken,
    ),
  };
  const shown = new Set([...shownOptions(review, chosen), ...(showsAll ? READINGS : [])]);
  const offersMore = holds === 'moves' && !showsAll;
  const [boxes, toggles] = [fields, switches].map((all) =>
    Object.entries(all).flatMap(([name, field]) =>
      field && shown.has(name) ? <div key={name}>{field}</div> : [],
    ),
  );
  return (
    <>
      {boxes.length > 0 && (
        <div className="grid grid-cols-2 gap-3 sm:grid-cols-[repeat(auto-fill,minmax(10.5rem,1fr))]">
          {boxes}
        </div>
      )}
      {(toggles.length > 0 || offersMore) && (
        <div className="flex flex-wrap items-center gap-x-6 gap-y-2">
          {toggles}
          {offersMore && (
            <Button
              size="sm"
              variant="ghost"
              icon={SlidersHorizontal}
              className="-ml-2.5"
              onClick={() => setShowsAll(true)}
            >
              Read the numbers differently
            </Button>
          )}
        </div>
      )}
    </>
  );
}
