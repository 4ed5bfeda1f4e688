import writeExcelFile from 'write-excel-file/universal';
import { CARES, type Dynamics, type Model, type Quantity } from '../../model/types.ts';
import type { Cell, Table } from '../csv.ts';
import { checkCount, SIZE_LIMITS } from '../sizeLimits.ts';
import { BY_PERIOD, COLUMNS, destinationColumn, NOMINAL, SETTINGS, SHEETS } from './layout.ts';
import { STATE_COLUMNS, STATE_FIELDS } from './layout.ts';

export interface NamedTable extends Table {
  name: string;
}

function valueAt(model: Model, path: string): unknown {
  return path.split('.').reduce((holder: unknown, key) => Reflect.get(Object(holder), key), model);
}

function settingCell(value: unknown): Cell {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return Array.isArray(value) ? BY_PERIOD : ((value as Cell | undefined) ?? null);
}

function quantityCells({ care, state, to }: Quantity): Cell[] {
  return [care, state, to ?? null];
}

function modelTables(model: Model): NamedTable[] {
  const { states, capacity, laterCapacity = [], priority = [], expertRules = [] } = model;
  const estimates: [Cell, Dynamics][] = model.recipe
    ? [[NOMINAL, model.recipe.nominal]]
    : model.scenarios.map((scenario, index) => [index + 1, scenario]);
  const rows: Record<keyof typeof SHEETS, Cell[][]> = {
    model: SETTINGS.map(({ label, path, meaning }) => [
      label,
      settingCell(valueAt(model, path)),
      meaning,
    ]),
    states: states.map((name, state) => [
      name,
      ...STATE_FIELDS.map(({ path }) => settingCell(valueAt(model, `${path}.${state}`))),
      priority.indexOf(name) + 1 || null,
    ]),
    transitions: estimates.flatMap(([scenario, dynamics]) =>
      CARES.flatMap((care) =>
        dynamics[care].transitions.map((row, from) => [scenario, care, states[from], ...row]),
      ),
    ),
    rewards: estimates.flatMap(([scenario, { regular, special, finalRewards }]) =>
      states.map((name, at) => [
        scenario,
        name,
        regular.rewards[at],
        special.rewards[at],
        finalRewards[at],
      ]),
    ),
    scenarios: (model.scenarios ?? []).map(({ name, weight }, index) => [
      index + 1,
      name ?? null,
      weight,
    ]),
    capacity: Array.isArray(capacity)
      ? [...capacity, ...laterCapacity].map((limit, t) => [t + 1, limit])
      : [],
    rules: model.rules.map(({ state, action, from, to }) => [
      state,
      action,
      from ?? null,
      to ?? null,
    ]),
    expertRules: expertRules.map(({ left, relation, right, label }) => [
      ...quantityCells(left),
      relation,
      ...(typeof right === 'number' ? [right, null, null, null] : [null, ...quantityCells(right)]),
      label ?? null,
    ]),
  };
  const columns = {
    ...COLUMNS,
    states: STATE_COLUMNS,
    transitions: [
      ...COLUMNS.transitions,
      ...[...states, model.absorbingState].map(destinationColumn),
    ],
  };
  return (Object.keys(SHEETS) as (keyof typeof SHEETS)[])
    .filter((key) => rows[key].length > 0 || key === 'rules' || key === 'capacity')
    .map((key) => ({ name: SHEETS[key], columns: columns[key], rows: rows[key] }));
}

function spelled(character: string): string {
  return `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
}

/** XML cannot hold control characters, so xlsx spells them _x000D_, and so escapes that spelling. */
function escaped(text: string): string {
  // The library indexes strings in a plain object, where "constructor" is taken.
  if (text in {}) return text.replace(/./, spelled);
  return text.replace(/_(?=x[0-9a-f]{4}_)|(?![\t\n])[\p{Cc}\p{Cs}\uFFFD-\uFFFF]/giu, spelled);
}

function columnWidth({ columns, rows }: Table, column: number): number {
  const texts = rows
    .slice(0, 200)
    .map((row) => row[column])
    .filter((cell) => typeof cell === 'string');
  return Math.min(
    56,
    Math.max(9, columns[column].length, ...texts.map(({ length }) => length)) + 3,
  );
}

/** The whole model as an xlsx file that `readWorkbook` reads back, with `results` on further sheets. */
export function writeWorkbook(model: Model, results: NamedTable[] = []): Promise<Blob> {
  const tables = [...modelTables(model), ...results];
  const cells = tables.reduce(
    (total, { columns, rows }) => total + columns.length * rows.length,
    0,
  );
  checkCount('This model, as a workbook,', cells, SIZE_LIMITS.workbookCells, 'cells');
  const sheets = tables.map((table) => ({
    sheet: table.name,
    stickyRowsCount: 1,
    columns: table.columns.map((_, column) => ({ width: columnWidth(table, column) })),
    data: [
      table.columns.map((heading, column) => ({
        value: escaped(heading),
        fontWeight: 'bold' as const,
        align: typeof table.rows.at(0)?.[column] === 'number' ? ('right' as const) : undefined,
      })),
      ...table.rows.map((row) =>
        row.map((cell) => {
          const value = typeof cell === 'string' ? escaped(cell) || null : cell;
          const isSetting = table.name === SHEETS.model && value !== null;
          return isSetting
            ? { value, wrap: true, align: 'left' as const, alignVertical: 'top' as const }
            : value;
        }),
      ),
    ],
  }));
  return writeExcelFile(sheets, { fontFamily: 'Calibri', fontSize: 11 }).toBlob();
}
