// The parts that workbooks of both versions hold alike. `parseModel` checks them in the end.
import { InputError } from '../../model/inputError.ts';
import { LIMITS } from '../../model/limits.ts';
import { quoted } from '../../model/place.ts';
import { checkCount } from '../plain/sizeLimits.ts';
import { labelKey, labelMatcher } from '../tables/labels.ts';
import type { Notes } from '../tables/options.ts';
import { cellAt, cellError, textOf, type CellPlace } from '../tables/sheet.ts';
import { BY_PERIOD, SHEETS, type Field, type Setting } from './layout.ts';
import { gather, newFields, setAt, type Fields } from './paths.ts';
import {
  nameReader,
  optionalNumber,
  optionalText,
  optionalValue,
  requiredNumber,
} from './records.ts';
import { yesOrNo, type SheetRecord } from './records.ts';

function readOtherFields(fields: Fields, place: CellPlace): void {
  let others: unknown;
  try {
    others = JSON.parse(textOf(cellAt(place)) || '{}');
  } catch {
    throw cellError(place, 'this is no longer the JSON that Headroom wrote.');
  }
  for (const [[key], value] of gather(Object(others), [0])) {
    const isShared = typeof fields[key] === 'object';
    fields[key] = isShared ? Object.assign(newFields(), value, fields[key]) : value;
  }
}

function readField(fields: Fields, { type, path }: Setting, place: CellPlace): void {
  const word = textOf(cellAt(place)).toLowerCase();
  const set = (value: unknown): void => setAt(fields, path.split('.'), value);
  if (type === 'json') readOtherFields(fields, place);
  else if (type === 'text') set(optionalText(place));
  else if (type === 'value') set(optionalValue(place));
  else if (type === 'yes-no') set(yesOrNo(place));
  else set(type === 'word' || word === BY_PERIOD ? word || undefined : optionalNumber(place));
}

/** One row, with a column for each field. */
export function readFields(record: SheetRecord, columns: Setting[]): Fields {
  const fields = newFields();
  for (const column of columns) readField(fields, column, record(column.label));
  return fields;
}

/** The Model sheet, with a row for each field. */
export function readSettings(records: SheetRecord[], settings: Setting[], notes: Notes): Fields {
  const fields = newFields();
  const match = labelMatcher(settings.map(({ label }) => label));
  const seen = new Set<Setting>();
  for (const record of records) {
    const label = textOf(cellAt(record('Setting')));
    const setting = settings[match(label)];
    if (seen.has(setting)) throw cellError(record('Setting'), `${quoted(label)} is given twice.`);
    if (setting) readField(fields, setting, record('Value'));
    if (setting) seen.add(setting);
    else
      notes.add(`${quoted(label)} on the ${SHEETS.model} sheet is no setting, and was left out.`);
  }
  return fields;
}

/** Gives the names, and sets them in `file` with the priority order and each of `columns`. */
export function readStates(records: SheetRecord[], file: Fields, columns: Field[]): string[] {
  if (records.length === 0) throw new InputError(`The ${SHEETS.states} sheet is missing or empty.`);
  checkCount(`The ${SHEETS.states} sheet`, records.length, LIMITS.states, 'states');
  const states = records.map((record) => String(cellAt(record('State'))));
  for (const { label, path } of columns) {
    if (records.every((record) => optionalNumber(record(label)) === undefined)) continue;
    setAt(
      file,
      path.split('.'),
      records.map((record) => requiredNumber(record, label)),
    );
  }
  const ranked = states
    .map((name, state) => ({ name, rank: optionalNumber(records[state]('Priority')) ?? Infinity }))
    .filter(({ rank }) => rank < Infinity)
    .sort((a, b) => a.rank - b.rank);
  if (ranked.length > 0) file.priority = ranked.map(({ name }) => name);
  return (file.states = states);
}

/** Sets a capacity by period in `fields`, whose own comes from `sheet`. */
export function readCapacity(
  records: SheetRecord[],
  fields: Fields,
  { periods, sheet }: { periods: unknown; sheet: string },
  notes: Notes,
): void {
  if (fields.capacity !== BY_PERIOD && fields.capacity !== undefined) {
    if (records.length === 0) return;
    throw new InputError(
      `Capacity is on two sheets. Write "${BY_PERIOD}" for it on the ${sheet} sheet, or ` +
        `take it off the sheet ${quoted(SHEETS.capacity)}.`,
    );
  }
  const profile = records.map((record, index) => {
    if (requiredNumber(record, 'Period') === index + 1) return requiredNumber(record, 'Capacity');
    throw cellError(record('Period'), `period ${index + 1} must come next.`);
  });
  const decisions = Math.min(Number(periods), LIMITS.periods) - 1;
  if (profile.length < decisions) notes.add('The last capacity was repeated to fill the periods.');
  while (profile.length > 0 && profile.length < decisions)
    profile.push(profile[profile.length - 1]);
  fields.capacity = profile.length > 0 ? profile.slice(0, decisions) : undefined;
  if (profile.length > decisions) fields.laterCapacity = profile.slice(decisions);
}

export function scenarioKey(place: CellPlace): string {
  return labelKey(textOf(cellAt(place)));
}

/** The name and weight of each scenario, by what the Scenario column calls it. */
export function readScenarioDetails(records: SheetRecord[]): Map<string, Fields> {
  const details = new Map<string, Fields>();
  for (const record of records) {
    const key = scenarioKey(record('Scenario'));
    if (details.has(key)) throw cellError(record('Scenario'), 'this scenario is listed twice.');
    details.set(key, {
      name: optionalText(record('Name')),
      weight: requiredNumber(record, 'Weight'),
    });
  }
  return details;
}

export function readExpertRules(
  records: SheetRecord[],
  cares: readonly string[],
  destinations: string[],
): Fields[] | undefined {
  const [readCare, readName] = [cares, destinations].map(nameReader);
  const quantity = (care: CellPlace, state: CellPlace, to: CellPlace): Fields => ({
    care: readCare(care),
    state: readName(state),
    to: optionalText(to) && readName(to),
  });
  const rules = records.map((at) => ({
    left: quantity(at('Care'), at('State'), at('To')),
    relation: textOf(cellAt(at('Relation'))),
    right:
      optionalNumber(at('Number')) ?? quantity(at('Other care'), at('Other state'), at('Other to')),
    label: optionalText(at('Label')),
  }));
  return rules.length > 0 ? rules : undefined;
}
