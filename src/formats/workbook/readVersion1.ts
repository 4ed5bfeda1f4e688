import { CARE_KEYS, type Dynamics1 } from '../../model/file/schema1.ts';
import { InputError } from '../../model/inputError.ts';
import type { Notes } from '../tables/options.ts';
import { cellError, type Sheet } from '../tables/sheet.ts';
import { readCapacity, readExpertRules, readScenarioDetails } from './commonFields.ts';
import { readStates, scenarioKey } from './commonFields.ts';
import { COLUMNS, SHEETS, STATE_COLUMNS, STATE_FIELDS } from './layout.ts';
import { setAt, valueAt, type Fields } from './paths.ts';
import { readEstimates } from './readEstimates1.ts';
import { nameReader, optionalNumber, recordsOf, sheetNamed, type SheetRecord } from './records.ts';

function readScenarios(records: SheetRecord[], estimates: Map<string, Dynamics1>): Fields[] {
  const details = readScenarioDetails(records);
  const empty = records.find((record) => !estimates.has(scenarioKey(record('Scenario'))));
  if (empty) throw cellError(empty('Scenario'), 'this scenario has no transitions.');
  return [...estimates].map(([key, dynamics]) => {
    if (details.size === 0 || details.has(key)) return { ...dynamics, ...details.get(key) };
    throw new InputError(`The ${SHEETS.scenarios} sheet has no row for scenario ${key}.`);
  });
}

/** Adds to the settings in `file` what the other sheets of a version 1 workbook hold. */
export function readVersion1(sheets: Sheet[], file: Fields, notes: Notes): void {
  const records = (key: keyof typeof COLUMNS): SheetRecord[] =>
    recordsOf(sheetNamed(sheets, SHEETS[key]), COLUMNS[key], notes);
  const stateRecords = recordsOf(sheetNamed(sheets, SHEETS.states), STATE_COLUMNS, notes);
  const states = readStates(stateRecords, file, STATE_FIELDS);
  const names = [...states, (file.absorbingState as string | undefined) ?? 'Death'];
  readCapacity(records('capacity'), file, { periods: file.periods, sheet: SHEETS.model }, notes);
  const estimates = readEstimates(sheets, names, notes);
  if (valueAt(file, ['recipe', 'kind']) === undefined) {
    file.recipe = undefined;
    file.scenarios = readScenarios(records('scenarios'), estimates);
  } else if (estimates.size === 1) setAt(file, ['recipe', 'nominal'], [...estimates.values()][0]);
  else {
    throw new InputError(
      `The workbook lists ${estimates.size} scenarios, so Uncertainty on the ${SHEETS.model} sheet must be empty.`,
    );
  }
  const [readName, readCare] = [names, CARE_KEYS].map(nameReader);
  file.expertRules = readExpertRules(records('expertRules'), CARE_KEYS, names);
  file.rules = records('rules').map((at) => ({
    state: readName(at('State')),
    action: readCare(at('Care')),
    from: optionalNumber(at('From period')),
    to: optionalNumber(at('To period')),
  }));
}
