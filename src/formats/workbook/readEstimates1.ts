import { CARE_KEYS, type Dynamics1 } from '../../model/file/schema1.ts';
import { InputError } from '../../model/inputError.ts';
import { ROW_SUM_TOLERANCE } from '../../model/limits.ts';
import { quoted } from '../../model/place.ts';
import { sum } from '../../model/vectors.ts';
import { chanceRowAt, entryAt, valuesOf } from '../tables/chanceRow.ts';
import type { Notes } from '../tables/options.ts';
import { cellError, type CellPlace, type Sheet } from '../tables/sheet.ts';
import { scenarioKey } from './commonFields.ts';
import { COLUMNS, destinationColumn, SHEETS } from './layout.ts';
import { choiceReader, recordsOf, requiredColumn, requiredNumber, sheetNamed } from './records.ts';

type Dynamics = Required<Dynamics1>;

function checkComplete(scenario: string, dynamics: Dynamics, states: string[]): void {
  states.forEach((name, state) => {
    const lack = (sheet: string, detail: string): InputError =>
      new InputError(
        `The ${sheet} sheet has no row for scenario ${scenario}, ${detail}${quoted(name)}.`,
      );
    const care = CARE_KEYS.find((candidate) => !dynamics[candidate].transitions[state]);
    if (care) throw lack(SHEETS.transitions, `${care} care, from `);
    if (dynamics.finalRewards[state] === undefined) throw lack(SHEETS.rewards, 'state ');
  });
}

/** The Transitions and Rewards sheets, by what their Scenario column says. */
export function readEstimates(
  sheets: Sheet[],
  names: string[],
  notes: Notes,
): Map<string, Dynamics> {
  const states = names.slice(0, -1);
  const [readState, readCare] = [choiceReader(states), choiceReader(CARE_KEYS)];
  const estimates = new Map<string, Dynamics>();
  const dynamicsAt = (place: CellPlace): Dynamics => {
    const key = scenarioKey(place);
    const [regular, special] = CARE_KEYS.map(() => ({ transitions: [], rewards: [] }));
    const dynamics = estimates.get(key) ?? { regular, special, finalRewards: [] };
    estimates.set(key, dynamics);
    return dynamics;
  };

  const destinations = names.map(destinationColumn);
  const transitionSheet = sheetNamed(sheets, SHEETS.transitions);
  for (const record of recordsOf(
    transitionSheet,
    [...COLUMNS.transitions, ...destinations],
    notes,
  )) {
    const place = record('From');
    const from = readState(place);
    const { transitions } = dynamicsAt(record('Scenario'))[CARE_KEYS[readCare(record('Care'))]];
    if (transitions[from])
      throw cellError(place, 'an earlier row has the same scenario, care and state.');
    const places = destinations.map((heading) => requiredColumn(record, heading));
    const entries = places.map((cell) => entryAt(cell, { kind: 'probability' }));
    const values = valuesOf(entries);
    const isValid =
      entries.every(({ form }) => form === 'number') &&
      Math.abs(sum(values) - 1) <= ROW_SUM_TOLERANCE;
    const name = `${place.sheet.source}, row ${place.row + 1}: the ${quoted(states[from])} row`;
    transitions[from] = isValid
      ? values
      : chanceRowAt(places, name, notes, entries).values.map(Number);
  }

  for (const record of recordsOf(sheetNamed(sheets, SHEETS.rewards), COLUMNS.rewards, notes)) {
    const state = readState(record('State'));
    const { regular, special, finalRewards } = dynamicsAt(record('Scenario'));
    if (state in finalRewards)
      throw cellError(record('State'), 'an earlier row has the same scenario and state.');
    regular.rewards[state] = requiredNumber(record, 'Regular care');
    special.rewards[state] = requiredNumber(record, 'Special care');
    finalRewards[state] = requiredNumber(record, 'Final');
  }

  if (estimates.size === 0)
    throw new InputError(`The ${SHEETS.transitions} sheet is missing or empty.`);
  estimates.forEach((dynamics, scenario) => checkComplete(scenario, dynamics, states));
  return estimates;
}
