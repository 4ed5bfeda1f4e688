// The rows that workbooks of both versions write alike.
import type { TableCell, Table } from '../plain/csv.ts';
import type { ModelFile } from '../modelFile.ts';
import { BY_PERIOD, type Field, type Setting } from './layout.ts';
import { valueAt } from './paths.ts';

export interface NamedTable extends Table {
  name: string;
}

/** What a file leaves out, and a sheet shows so that it can be changed. */
const DEFAULTS: Record<string, unknown> = {
  absorbingReward: 0,
  discountRate: 0,
  costDiscountRate: 0,
  counting: 'start',
  neverWithdraw: false,
  planKind: 'groups',
  reviewEvery: 1,
};

export function fieldCell(data: object, { path }: Field): TableCell {
  const value = valueAt(data, path.split('.')) ?? DEFAULTS[path];
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return Array.isArray(value) ? BY_PERIOD : ((value as TableCell | undefined) ?? null);
}

function without(data: object, paths: string[], parent = ''): object | undefined {
  const entries = Object.entries(data).flatMap(([key, value]): [string, unknown][] => {
    const path = parent + key;
    const isHolder = paths.some((known) => known.startsWith(`${path}.`));
    const rest = isHolder ? without(Object(value), paths, `${path}.`) : value;
    return rest === undefined || paths.includes(path) ? [] : [[key, rest]];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** One cell per field. The JSON one has whatever is neither in the others nor `elsewhere`. */
export function fieldCells(data: object, fields: Setting[], elsewhere: string[] = []): TableCell[] {
  const known = [...fields.map(({ path }) => path), ...elsewhere];
  return fields.map((field) =>
    field.type === 'json' ? (JSON.stringify(without(data, known)) ?? null) : fieldCell(data, field),
  );
}

export function settingRows(
  file: ModelFile,
  settings: Setting[],
  elsewhere?: string[],
): TableCell[][] {
  const cells = fieldCells(file, settings, elsewhere);
  return settings
    .map(({ label, meaning }, at) => [label, cells[at], meaning])
    .filter((_, at) => settings[at].type !== 'json' || cells[at] !== null);
}

export function rankOf({ priority = [] }: ModelFile, state: string): TableCell {
  return priority.indexOf(state) + 1 || null;
}

export function capacityRows(limits: {
  capacity: number | number[];
  laterCapacity?: number[];
}): TableCell[][] {
  const { capacity, laterCapacity = [] } = limits;
  if (!Array.isArray(capacity)) return [];
  return [...capacity, ...laterCapacity].map((limit, period) => [period + 1, limit]);
}

export function scenarioRows({ scenarios = [] }: ModelFile): TableCell[][] {
  return scenarios.map(({ name, weight = 1 }, index) => [index + 1, name ?? null, weight]);
}

export function expertRuleRows({ expertRules = [] }: ModelFile): TableCell[][] {
  const cells = ({ care, state, to }: (typeof expertRules)[number]['left']): TableCell[] => [
    care,
    state,
    to ?? null,
  ];
  return expertRules.map(({ left, relation, right, label }) => [
    ...cells(left),
    relation,
    ...(typeof right === 'number' ? [right, null, null, null] : [null, ...cells(right)]),
    label ?? null,
  ]);
}
