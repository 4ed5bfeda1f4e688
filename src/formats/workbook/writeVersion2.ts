import type { ModelFile2 } from '../../model/file/schema2.ts';
import type { TableCell } from '../plain/csv.ts';
import { capacityRows, expertRuleRows, fieldCells, rankOf, scenarioRows } from './commonRows.ts';
import { settingRows, type NamedTable } from './commonRows.ts';
import { COLUMNS_2, estimateColumns, estimateSheets, OTHER_FIELDS } from './layout2.ts';
import { PARAMETER_FIELDS, RESOURCE_FIELDS, ruleColumns, SETTINGS_2, SHEETS_2 } from './layout2.ts';
import type { EstimateSheet } from './layout2.ts';
import { gather } from './paths.ts';

type SheetKey = keyof typeof SHEETS_2;
type Layer = [scenario: TableCell, Pick<ModelFile2, 'parameters' | 'estimates'>];

/** The fields of a file that have sheets of their own. */
const ON_OTHER_SHEETS = [
  ['states', 'initialMix', 'priority', 'cares', 'resources', 'parameters', 'tables', 'estimates'],
  ['scenarios', 'recipe.sampleSizes', 'rules', 'expertRules'],
].flat();

const LEFT_OUT_IF_EMPTY: SheetKey[] = ['scenarios', 'sampleSizes', 'expertRules'];

/** The model's own estimates have a row for each care and state, for the user to fill in. */
function blankRows({ keys }: EstimateSheet): string[][] {
  if (keys.length > 2) return [];
  return keys.reduce<string[][]>(
    (rows, [, names]) => rows.flatMap((row) => names.map((name) => [...row, name])),
    [[]],
  );
}

function estimateRows(sheet: EstimateSheet, [scenario, { estimates }]: Layer): TableCell[][] {
  const rows = new Map<string, TableCell[]>();
  const rowOf = (keys: string[]): TableCell[] => {
    const id = JSON.stringify(keys);
    const row = rows.get(id) ?? [scenario, ...keys, ...sheet.values.map(() => null)];
    rows.set(id, row);
    return row;
  };
  if (scenario === null) blankRows(sheet).forEach(rowOf);
  sheet.values.forEach(([, template], column) => {
    for (const [keys, value] of gather(estimates, template))
      rowOf(keys)[1 + keys.length + column] = value as TableCell;
  });
  return [...rows.values()];
}

function parameterRows([scenario, { parameters = {} }]: Layer): TableCell[][] {
  return Object.entries(parameters).map(([name, given]) => [
    scenario,
    name,
    ...fieldCells(typeof given === 'object' ? given : { value: given }, PARAMETER_FIELDS),
  ]);
}

function resourceUseRows({ resources = [] }: ModelFile2): TableCell[][] {
  return resources
    .filter(({ fromCosts }) => !fromCosts)
    .flatMap(({ name, use = {} }) =>
      Object.entries(use).flatMap(([care, given]): TableCell[][] =>
        typeof given === 'object'
          ? Object.entries(given).map(([state, value]) => [name, care, state, value])
          : [[name, care, null, given]],
      ),
    );
}

/** Nearly no model has other fields, so an empty column of them is left out. */
function trimmed(table: NamedTable): NamedTable {
  const isUnused =
    table.columns.at(-1) === OTHER_FIELDS && table.rows.every((row) => row.at(-1) === null);
  if (!isUnused) return table;
  return {
    ...table,
    columns: table.columns.slice(0, -1),
    rows: table.rows.map((row) => row.slice(0, -1)),
  };
}

export function version2Tables(file: ModelFile2, absorbing: string): NamedTable[] {
  const { states, cares, resources = [], scenarios = [], rules = [] } = file;
  const layers: Layer[] = [[null, file], ...scenarios.map((own, at): Layer => [at + 1, own])];
  const columns: Partial<Record<SheetKey, string[]>> = { ...COLUMNS_2, rules: ruleColumns(cares) };
  const rows: Partial<Record<SheetKey, TableCell[][]>> = {
    model: settingRows(file, SETTINGS_2, ON_OTHER_SHEETS),
    states: states.map((name, at) => [name, file.initialMix[at], rankOf(file, name)]),
    cares: cares.map((name, at) => [at + 1, name]),
    resources: resources.map((resource) => [
      resource.name,
      ...fieldCells(resource, RESOURCE_FIELDS, ['name', 'use', 'laterCapacity']),
    ]),
    use: resourceUseRows(file),
    capacity: resources.flatMap((own) => capacityRows(own).map((row) => [own.name, ...row])),
    parameters: layers.flatMap(parameterRows),
    tables: Object.entries(file.tables ?? {}).flatMap(([name, table]) =>
      table.map((row) => [name, ...row]),
    ),
    scenarios: scenarioRows(file),
    sampleSizes: gather(file.recipe?.sampleSizes, [0, 1]).map(([[care, state], size]) => [
      care,
      states[Number(state)],
      size as number,
    ]),
    rules: rules.map((rule) => [
      rule.state,
      ...cares.map((care) => (rule.cares.includes(care) ? 'yes' : 'no')),
      rule.from ?? null,
      rule.to ?? null,
    ]),
    expertRules: expertRuleRows(file),
  };
  for (const sheet of estimateSheets(cares, states, absorbing)) {
    columns[sheet.sheet] = estimateColumns(sheet);
    rows[sheet.sheet] = layers.flatMap((layer) => estimateRows(sheet, layer));
  }
  return (Object.keys(SHEETS_2) as SheetKey[])
    .filter((key) => rows[key]?.length || !LEFT_OUT_IF_EMPTY.includes(key))
    .map((key) =>
      trimmed({ name: SHEETS_2[key], columns: columns[key] ?? [], rows: rows[key] ?? [] }),
    );
}
