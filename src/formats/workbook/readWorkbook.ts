import { InputError } from '../../model/inputError.ts';
import { LIMITS } from '../../model/limits.ts';
import { quoted } from '../../model/place.ts';
import { CARES, type Dynamics, type Model } from '../../model/types.ts';
import { restore } from '../restore.ts';
import { checkCount } from '../sizeLimits.ts';
import { labelKey, labelMatcher } from '../tables/labels.ts';
import type { Notes } from '../tables/options.ts';
import { cellAt, cellError, textOf, type CellPlace, type Sheet } from '../tables/sheet.ts';
import {
  BY_PERIOD,
  COLUMNS,
  SETTINGS,
  SHEETS,
  STATE_COLUMNS,
  STATE_FIELDS,
  type Setting,
} from './layout.ts';
import { readEstimates, scenarioKey } from './readEstimates.ts';
import {
  choiceReader,
  optionalNumber,
  optionalText,
  recordsOf,
  requiredNumber,
} from './records.ts';
import { sheetNamed, type SheetRecord } from './records.ts';

/** A model file under construction. `restore` checks it in the end. */
type Fields = Record<string, unknown>;

export function isWorkbook(sheets: Sheet[]): boolean {
  const rows = sheetNamed(sheets, SHEETS.model)?.rows ?? [];
  return rows.some((row) => row.some((cell) => labelKey(textOf(cell)) === 'headroommodel'));
}

function setField(fields: Fields, path: string, value: unknown): void {
  if (value === undefined) return;
  const [key, ...rest] = path.split('.');
  if (rest.length > 0) setField((fields[key] ??= {}) as Fields, rest.join('.'), value);
  else fields[key] = value;
}

function settingValue({ type }: Setting, place: CellPlace): unknown {
  const word = textOf(cellAt(place)).toLowerCase();
  if (type === 'text') return optionalText(place);
  if (!word) return undefined;
  if (type === 'yes-no') return choiceReader(['no', 'yes', 'false', 'true'])(place) % 2 === 1;
  return type === 'word' || word === BY_PERIOD ? word : optionalNumber(place);
}

function readSettings(records: SheetRecord[], notes: Notes): Fields {
  const fields: Fields = {};
  const match = labelMatcher(SETTINGS.map(({ label }) => label));
  const seen = new Set<Setting>();
  for (const record of records) {
    const label = textOf(cellAt(record('Setting')));
    const setting = SETTINGS[match(label)];
    if (seen.has(setting)) throw cellError(record('Setting'), `${quoted(label)} is given twice.`);
    if (setting) setField(fields, setting.path, settingValue(setting, record('Value')));
    if (setting) seen.add(setting);
    else
      notes.add(`${quoted(label)} on the ${SHEETS.model} sheet is no setting, and was left out.`);
  }
  return fields;
}

function readStates(records: SheetRecord[], fields: Fields): string[] {
  if (records.length === 0) throw new InputError(`The ${SHEETS.states} sheet is missing or empty.`);
  checkCount(`The ${SHEETS.states} sheet`, records.length, LIMITS.states, 'states');
  const states = records.map((record) => String(cellAt(record('State'))));
  for (const { label, path } of STATE_FIELDS) {
    if (records.every((record) => optionalNumber(record(label)) === undefined)) continue;
    setField(
      fields,
      path,
      records.map((record) => requiredNumber(record, label)),
    );
  }
  const ranked = states
    .map((name, state) => ({ name, rank: optionalNumber(records[state]('Priority')) ?? Infinity }))
    .filter(({ rank }) => rank < Infinity)
    .sort((a, b) => a.rank - b.rank);
  if (ranked.length > 0) fields.priority = ranked.map(({ name }) => name);
  return states;
}

function readCapacity(records: SheetRecord[], fields: Fields, notes: Notes): void {
  if (fields.capacity !== BY_PERIOD && fields.capacity !== undefined) {
    if (records.length === 0) return;
    throw new InputError(
      `Capacity is on two sheets. Write "${BY_PERIOD}" for it on the ${SHEETS.model} sheet, or ` +
        `empty the sheet ${quoted(SHEETS.capacity)}.`,
    );
  }
  const profile = records.map((record, index) => {
    if (requiredNumber(record, 'Period') === index + 1) return requiredNumber(record, 'Capacity');
    throw cellError(record('Period'), `period ${index + 1} must come next.`);
  });
  const decisions = Math.min(Number(fields.periods), LIMITS.periods) - 1;
  if (profile.length < decisions) notes.add('The last capacity was repeated to fill the periods.');
  while (profile.length > 0 && profile.length < decisions)
    profile.push(profile[profile.length - 1]);
  fields.capacity = profile.length > 0 ? profile.slice(0, decisions) : undefined;
  if (profile.length > decisions) fields.laterCapacity = profile.slice(decisions);
}

function readScenarios(records: SheetRecord[], estimates: Map<string, Dynamics>): Fields[] {
  const details = new Map<string, Fields>();
  for (const record of records) {
    const key = scenarioKey(record('Scenario'));
    if (!estimates.has(key) || details.has(key)) {
      const fault = details.has(key) ? 'is listed twice' : 'has no transitions';
      throw cellError(record('Scenario'), `this scenario ${fault}.`);
    }
    details.set(key, {
      name: optionalText(record('Name')),
      weight: requiredNumber(record, 'Weight'),
    });
  }
  return [...estimates].map(([key, dynamics]) => {
    if (details.size === 0 || details.has(key)) return { ...dynamics, ...details.get(key) };
    throw new InputError(`The ${SHEETS.scenarios} sheet has no row for scenario ${key}.`);
  });
}

function readRules(
  records: (key: 'rules' | 'expertRules') => SheetRecord[],
  names: string[],
): Fields {
  const [readName, readCare] = [choiceReader(names), choiceReader(CARES)];
  const quantity = (care: CellPlace, state: CellPlace, to: CellPlace): Fields => ({
    care: CARES[readCare(care)],
    state: names[readName(state)],
    to: optionalText(to) && names[readName(to)],
  });
  const expertRules = records('expertRules').map((at) => ({
    left: quantity(at('Care'), at('State'), at('To')),
    relation: textOf(cellAt(at('Relation'))),
    right:
      optionalNumber(at('Number')) ?? quantity(at('Other care'), at('Other state'), at('Other to')),
    label: optionalText(at('Label')),
  }));
  const rules = records('rules').map((at) => ({
    state: names[readName(at('State'))],
    action: CARES[readCare(at('Care'))],
    from: optionalNumber(at('From period')),
    to: optionalNumber(at('To period')),
  }));
  return { rules, expertRules: expertRules.length > 0 ? expertRules : undefined };
}

/** The model in a workbook that `writeWorkbook` made and a person may have edited. */
export function readWorkbook(sheets: Sheet[], notes: Notes): Model {
  const records = (key: keyof typeof COLUMNS): SheetRecord[] =>
    recordsOf(sheetNamed(sheets, SHEETS[key]), COLUMNS[key], notes);
  const fields = readSettings(records('model'), notes);
  // A newer workbook gets the reader's message about its version, not one about its sheets.
  if (Number(fields.version) > 1) restore({ model: fields });
  const states = readStates(
    recordsOf(sheetNamed(sheets, SHEETS.states), STATE_COLUMNS, notes),
    fields,
  );
  const names = [...states, (fields.absorbingState as string | undefined) ?? 'Death'];
  readCapacity(records('capacity'), fields, notes);
  const estimates = readEstimates(sheets, names, notes);
  if ((fields.recipe as Fields | undefined)?.kind === undefined) {
    fields.recipe = undefined;
    fields.scenarios = readScenarios(records('scenarios'), estimates);
  } else if (estimates.size === 1) setField(fields, 'recipe.nominal', [...estimates.values()][0]);
  else {
    throw new InputError(
      `The workbook lists ${estimates.size} scenarios, so Uncertainty on the ${SHEETS.model} sheet must be empty.`,
    );
  }
  return restore({ model: { ...fields, states, ...readRules(records, names) } }).model;
}
