import { InputError } from '../../model/inputError.ts';
import { LIMITS } from '../../model/limits.ts';
import { checkCount } from '../plain/sizeLimits.ts';
import type { Notes } from '../tables/options.ts';
import { cellAt, cellError, textOf, type CellPlace, type Sheet } from '../tables/sheet.ts';
import { readCapacity, readExpertRules, readFields, readScenarioDetails } from './commonFields.ts';
import { readStates, scenarioKey } from './commonFields.ts';
import { allowsColumn, COLUMNS_2, estimateColumns, estimateSheets } from './layout2.ts';
import { PARAMETER_FIELDS, RESOURCE_FIELDS, ruleColumns, SHEETS_2 } from './layout2.ts';
import type { EstimateSheet } from './layout2.ts';
import { filledIn, newFields, setAt, valueAt, type Fields } from './paths.ts';
import { nameReader, optionalNumber, optionalValue, recordsOf, requiredColumn } from './records.ts';
import { requiredNumber, sheetNamed, yesOrNo, type SheetRecord } from './records.ts';

type Records = (sheet: keyof typeof SHEETS_2, headings?: string[]) => SheetRecord[];
/** The model's own fields or a scenario's, whichever the row is about. */
type LayerOf = (record: SheetRecord) => Fields;

interface Names {
  cares: string[];
  states: string[];
}

function setOnce(fields: Fields, path: string[], value: unknown, place: CellPlace): void {
  if (value === undefined) return;
  const parent = valueAt(fields, path.slice(0, -1));
  if (valueAt(fields, path) !== undefined || (parent !== undefined && typeof parent !== 'object'))
    throw cellError(place, 'an earlier row gives this already.');
  setAt(fields, path, value);
}

function readCares(records: SheetRecord[]): string[] {
  if (records.length === 0)
    throw new InputError(`The ${SHEETS_2.cares} sheet is missing or empty.`);
  checkCount(`The ${SHEETS_2.cares} sheet`, records.length, LIMITS.cares, 'cares');
  return records
    .map((record) => ({
      name: String(cellAt(record('Care'))),
      order: requiredNumber(record, 'Order'),
    }))
    .sort((a, b) => a.order - b.order)
    .map(({ name }) => name);
}

function readResources(
  records: Records,
  file: Fields,
  { cares, states }: Names,
  notes: Notes,
): Fields[] {
  checkCount(
    `The ${SHEETS_2.resources} sheet`,
    records('resources').length,
    LIMITS.resources,
    'resources',
  );
  const resources = records('resources').map((record) =>
    Object.assign(readFields(record, RESOURCE_FIELDS), {
      name: String(cellAt(record('Resource'))),
    }),
  );
  const names = resources.map(({ name }) => name);
  const [readResource, readCare, readState] = [names, cares, states].map(nameReader);
  for (const record of records('use')) {
    const resource = resources[names.indexOf(readResource(record('Resource')))];
    const state = textOf(cellAt(record('State'))) ? [readState(record('State'))] : [];
    const place = requiredColumn(record, 'Use per person');
    if (resource.fromCosts) throw cellError(place, 'a budget from costs takes its use from them.');
    setOnce(resource, ['use', readCare(record('Care')), ...state], optionalValue(place), place);
  }
  const profiles = records('capacity').map((record) => ({
    record,
    name: readResource(record('Resource')),
  }));
  for (const resource of resources) {
    const own = profiles.filter(({ name }) => name === resource.name).map(({ record }) => record);
    readCapacity(own, resource, { periods: file.periods, sheet: SHEETS_2.resources }, notes);
  }
  return resources;
}

function readEstimates(sheet: EstimateSheet, records: SheetRecord[], layerOf: LayerOf): void {
  const readers = sheet.keys.map(([, names]) => nameReader(names));
  for (const record of records) {
    const keys = sheet.keys.map(([heading], at) => readers[at](record(heading)));
    const layer = layerOf(record);
    for (const [heading, template] of sheet.values) {
      const place = requiredColumn(record, heading);
      setOnce(layer, ['estimates', ...filledIn(template, keys)], optionalValue(place), place);
    }
  }
}

function readTables(records: SheetRecord[]): Fields {
  const tables = newFields();
  for (const record of records) {
    const rows = (tables[textOf(cellAt(record('Table')))] ??= []) as number[][];
    rows.push([requiredNumber(record, 'Key'), requiredNumber(record, 'Value')]);
  }
  return tables;
}

function readRules(records: SheetRecord[], { cares, states }: Names): Fields[] {
  const readState = nameReader(states);
  return records.map((record) => ({
    state: readState(record('State')),
    cares: cares.filter((care) => yesOrNo(requiredColumn(record, allowsColumn(care)))),
    from: optionalNumber(record('From period')),
    to: optionalNumber(record('To period')),
  }));
}

/** Adds to the settings in `file` what the other sheets of a version 2 workbook hold. */
export function readVersion2(sheets: Sheet[], file: Fields, notes: Notes): void {
  const records: Records = (key, headings = Reflect.get(COLUMNS_2, key) as string[]) =>
    recordsOf(sheetNamed(sheets, SHEETS_2[key]), headings, notes);
  const states = readStates(records('states'), file, [
    { label: 'Initial mix', path: 'initialMix' },
  ]);
  const cares = readCares(records('cares'));
  const absorbing = (file.absorbingState as string | undefined) ?? 'Death';
  const scenarios = readScenarioDetails(records('scenarios'));
  const layerOf: LayerOf = (record) => {
    const key = scenarioKey(record('Scenario'));
    const layer = key ? scenarios.get(key) : file;
    if (layer) return layer;
    throw cellError(record('Scenario'), `the ${SHEETS_2.scenarios} sheet has no such scenario.`);
  };

  for (const record of records('parameters')) {
    const place = record('Parameter');
    const path = ['parameters', textOf(cellAt(place))];
    setOnce(layerOf(record), path, readFields(record, PARAMETER_FIELDS), place);
  }
  if (!sheetNamed(sheets, SHEETS_2.transitions))
    throw new InputError(`The ${SHEETS_2.transitions} sheet is missing.`);
  for (const sheet of estimateSheets(cares, states, absorbing))
    readEstimates(sheet, records(sheet.sheet, estimateColumns(sheet)), layerOf);
  if (valueAt(file, ['recipe', 'kind']) === undefined) file.recipe = undefined;
  const [readCare, readState] = [cares, states].map(nameReader);
  for (const record of file.recipe ? records('sampleSizes') : []) {
    const path = ['recipe', 'sampleSizes', readCare(record('Care')), readState(record('State'))];
    setOnce(file, path, requiredNumber(record, 'Sample size'), record('Sample size'));
  }
  Object.assign(file, {
    cares,
    resources: readResources(records, file, { cares, states }, notes),
    tables: readTables(records('tables')),
    scenarios: scenarios.size > 0 ? [...scenarios.values()] : undefined,
    rules: readRules(records('rules', ruleColumns(cares)), { cares, states }),
    expertRules: readExpertRules(records('expertRules'), cares, [...states, absorbing]),
  });
}
