import { useState, type ReactNode } from 'react';
import { evidenceText } from '../../../formats/numbers/typedValue.ts';
import { enterCells } from '../../../model/edits/enter.ts';
import { addParameter, updateParameter } from '../../../model/edits/parameters.ts';
import { eachValue, type Place } from '../../../model/edits/places.ts';
import { accrualOf, statementOf } from '../../../model/edits/statements.ts';
import { differsByScenario, givenAt } from '../../../model/edits/values.ts';
import { InputError } from '../../../model/inputError.ts';
import { periodYears } from '../../../model/time.ts';
import type { Model } from '../../../model/types.ts';
import { parameterWords, perText, placeName } from '../../../wording/places.ts';
import { Select } from '../../controls/Select.tsx';
import { TextField } from '../../controls/TextField.tsx';
import { readCell } from '../cells/formulas.ts';
import { EditDialog } from '../EditDialog.tsx';

const NOTHING = -1;
/** The others are named in their cells, by typing `name = 0.2`. */
const MOST_OFFERED = 2000;

interface Unnamed {
  place: Place;
  value: number;
  years?: number;
}

function unnamedNumbers(model: Model): Unnamed[] {
  const found: Unnamed[] = [];
  eachValue(model.estimates, (_, place) => {
    if (found.length >= MOST_OFFERED || place.to === place.state || differsByScenario(model, place))
      return;
    const { core, span } = statementOf(model, givenAt(model, place) ?? 0, accrualOf(place));
    const years = span === 1 ? undefined : span * periodYears(model)!;
    if (typeof core === 'number' && core !== 0) found.push({ place, value: core, years });
  });
  return found;
}

export function NewParameterDialog({
  model,
  onClose,
}: {
  model: Model;
  onClose: () => void;
}): ReactNode {
  const [numbers] = useState(() => unnamedNumbers(model));
  const [draft, setDraft] = useState({ at: NOTHING, name: '', text: '', source: '' });
  const update = (change: Partial<typeof draft>): void =>
    setDraft((before) => ({ ...before, ...change }));
  const { name, text, source } = draft;
  const chosen: Unnamed | undefined = numbers[draft.at];

  const change = (before: Model): Model => {
    if (!name || !text) throw new InputError('Give it a name and a value.');
    const isChance = chosen?.place.field === 'transitions';
    const typed = readCell(before, text, {
      kind: isChance ? 'chance' : 'signed',
      accrual: 'once',
      years: chosen?.years,
    });
    if (typed.years && !chosen)
      throw new InputError(`Leave out the time here, and type “${name} a year” in the cell.`);
    const named = chosen
      ? enterCells(before, [
          {
            place: chosen.place,
            typed: { ...typed, name },
            words: parameterWords(before, chosen.place),
          },
        ])
      : addParameter(before, name, typed);
    return updateParameter(named, name, { source: source || undefined });
  };

  return (
    <EditDialog title="Add a parameter" size="sm" action="Add it" change={change} onClose={onClose}>
      <Select
        label="It stands for"
        value={draft.at}
        options={[
          { value: NOTHING, label: 'A new number, for formulas' },
          ...numbers.map(({ place }, value) => ({ value, label: placeName(model, place) })),
        ]}
        onChange={(at) => update({ at, text: at === NOTHING ? '' : evidenceText(numbers[at]) })}
      />
      <TextField
        label="Name"
        hint="One word, such as lapse or visitPrice."
        value={name}
        onChange={(typed) => update({ name: typed.trim() })}
      />
      <TextField
        label={chosen?.years ? `Value, ${perText(chosen.years)}` : 'Value'}
        hint="With its 95% interval if it has one: 0.7 (0.55 to 0.9)."
        value={text}
        onChange={(typed) => update({ text: typed.trim() })}
      />
      <TextField
        label="Source"
        value={source}
        onChange={(typed) => update({ source: typed.trim() })}
      />
    </EditDialog>
  );
}
