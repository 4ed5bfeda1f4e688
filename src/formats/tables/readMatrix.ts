import { InputError } from '../../model/inputError.ts';
import { quoted } from '../../model/place.ts';
import { sum } from '../../model/vectors.ts';
import { hasForm, kindOfValues, readEntry, sumsTo, valuesOf, type EntryRow } from './entries.ts';
import { isTotal, quotedList } from './labels.ts';
import type { Move, MoveTable } from './moves.ts';
import { OptionError, type ImportOptions, type Notes, type ValueKind } from './options.ts';
import { probabilityRow, RowSumError } from './probabilityRow.ts';
import { cellAt, cellError, columnName, isNumeric, numberAt, textOf } from './sheet.ts';

/** The states that a table's labels must name. */
export interface StateSpace {
  /** The absorbing state is last. */
  names: string[];
  /** −1 for a label that names no state. */
  indexOf(label: string): number;
}

export interface Matrix {
  transitions: number[][];
  /** People observed per row, when the cells were counts. */
  sampleSizes?: number[];
  /** By origin and destination, the absorbing state's row included. */
  moves: (Move | undefined)[][];
}

interface Layout {
  moves: (Move | undefined)[][];
  /** By origin: the numbers in columns of a matrix that name no state, such as a total. */
  strays: Move[][];
}

function unknownState(move: Move, label: string, { names }: StateSpace): InputError {
  const fault = label ? `${quoted(label)} is not one of the states` : 'the row names no state';
  const message = `${move.sheet.source}, row ${move.row + 1}: ${fault} (${quotedList(names)}).`;
  return move.sheet.guess ? new OptionError(message, ['encoding']) : new InputError(message);
}

function layOut(table: MoveTable, space: StateSpace): Layout {
  const { names } = space;
  const layout: Layout = {
    moves: names.map(() => names.map(() => undefined)),
    strays: names.map(() => []),
  };
  for (const move of table.moves) {
    const [from, to] = [space.indexOf(move.from), space.indexOf(move.to)];
    if (from < 0 && isTotal(move.from)) continue;
    if (from < 0) throw unknownState(move, move.from, space);
    if (to < 0 && table.layout === 'list') throw unknownState(move, move.to, space);
    const earlier = layout.moves[from][to];
    if (earlier) {
      const first = `row ${earlier.row + 1}, column ${columnName(earlier.column)}`;
      const pair = `${quoted(names[from])} to ${quoted(names[to])}`;
      const hint = table.layout === 'list' ? ' If each row is one person, count them first.' : '';
      throw cellError(move, `${pair} is given twice, first in ${first}.${hint}`);
    }
    if (table.layout === 'list' && !textOf(cellAt(move)))
      throw cellError(move, 'a number is needed.');
    if (to >= 0) layout.moves[from][to] = move;
    else if (isNumeric(cellAt(move))) layout.strays[from].push(move);
  }
  return layout;
}

/** "1,600" is 1.6 if its row then sums to 1 or 100, and 1600 otherwise. */
function readEntries({ moves }: Layout, { sheet }: MoveTable): EntryRow[] {
  const asDecimals = moves.map((row) =>
    row.map((move) => move && readEntry(move, { kind: 'probability' })),
  );
  const markIn = (move?: Move): string | undefined => {
    const cell = move && cellAt(move);
    return typeof cell === 'string' ? /^\s*[1-9]\d{0,2}([.,])\d{3}\s*$/.exec(cell)?.[1] : undefined;
  };
  const doubtful = asDecimals.filter((_, from) => moves[from].some(markIn));
  if (doubtful.length === 0 || doubtful.some((row) => sumsTo(row, 1) || sumsTo(row, 100)))
    return asDecimals;
  const decimalMark = sheet.decimalMark ?? (moves.flat().map(markIn).includes('.') ? ',' : '.');
  return moves.map((row) => row.map((move) => move && readEntry(move, { decimalMark })));
}

function columnLabel(move: Move): string {
  return move.to ? `the column ${quoted(move.to)}` : `column ${columnName(move.column)}`;
}

/** A column that names no state is left out only if the row is provably whole without it. */
function checkStrays(
  strays: Move[],
  row: EntryRow,
  kind: ValueKind,
  space: StateSpace,
  notes: Notes,
): void {
  const total = sum(valuesOf(row));
  const whole = { probabilities: 1, percentages: 100, counts: total }[kind];
  for (const move of strays) {
    const value = numberAt(move, { kind: kind === 'counts' ? 'count' : 'probability' });
    if (isTotal(move.to)) {
      if (kind !== 'counts' || value === total || value === 1 || textOf(cellAt(move)).includes('%'))
        continue;
      throw cellError(move, `the total says ${value}, but the row's counts sum to ${total}.`);
    }
    const isChecked = kind !== 'counts' && !hasForm(row, 'remainder');
    const isMissed = Math.abs(total + value - whole) < Math.abs(total - whole) - 1e-12;
    if (isChecked ? isMissed : value !== whole && value !== 0) {
      const states = `is not one of the states (${quotedList(space.names)})`;
      const mend = `Rename it, remove it or add it to ${quoted(space.names[space.names.length - 1])}.`;
      throw cellError(move, `${columnLabel(move)} ${states}. ${mend}`);
    }
    notes.add(`${move.sheet.source}: ${columnLabel(move)} names no state, and was left out.`);
  }
}

function checkDirection(entries: EntryRow[], place: string, absorbing: string): void {
  const living = entries.slice(0, -1);
  const columns = living.map((_, to) => entries.map((row) => row[to]));
  const allSumTo = (rows: EntryRow[], whole: number): boolean =>
    rows.every(
      (row) =>
        sumsTo(row, whole) || row.filter((entry) => entry?.form === 'remainder').length === 1,
    );
  const returns = valuesOf(entries[living.length])
    .slice(0, -1)
    .some((value) => value > 0);
  const whole = [1, 100].find((candidate) => allSumTo(columns, candidate));
  const rowsAreWhole = allSumTo(living, 1) || allSumTo(living, 100);
  const isSpelledOut = columns.some((column) => !hasForm(column, 'remainder'));
  if (whole && (returns || (!rowsAreWhole && isSpelledOut))) {
    const fault = `the columns sum to ${whole}, not the rows, so the table looks transposed`;
    throw new OptionError(`${place}: ${fault}. Each row must be a state that people leave.`, [
      'transpose',
    ]);
  }
  if (returns) {
    const fault = `people leave ${quoted(absorbing)}, which is the absorbing state`;
    throw new OptionError(`${place}: ${fault}. Is the table transposed?`, ['transpose']);
  }
}

function checkColumns(
  table: MoveTable,
  layout: Layout,
  space: StateSpace,
  canTell: boolean,
  notes: Notes,
): void {
  if (table.layout === 'list') return;
  space.names.forEach((name, to) => {
    if (layout.moves.some((row) => row[to])) return;
    const lack = `${table.sheet.source} has no column for ${quoted(name)}`;
    if (!canTell || to < space.names.length - 1) throw new InputError(`${lack}.`);
    notes.add(`${lack}. Its rows are whole without one, so nobody moves there.`);
  });
}

/** Tables often give only those who move. As counts, that would have everyone leave. */
function checkStaying(rows: EntryRow[], kind: ValueKind, place: string): void {
  if (rows.some((row, from) => (row[from]?.form ?? 'empty') !== 'empty')) return;
  const isWhole = (row: EntryRow): boolean =>
    hasForm(row, 'remainder') || sumsTo(row, kind === 'percentages' ? 100 : 1);
  if (kind !== 'counts' && rows.some(isWhole)) return;
  throw new InputError(
    `${place} does not say how many stay in each state. Give that number, or C for the rest of ` +
      'a row of chances, or 0 if nobody stays.',
  );
}

/** Turns a table into rows of probabilities. `place` starts its messages. Throws an InputError. */
export function readMatrix(
  table: MoveTable,
  space: StateSpace,
  place: string,
  options: ImportOptions,
  notes: Notes,
): Matrix {
  const layout = layOut(table, space);
  const entries = readEntries(layout, table);
  const rows = entries.slice(0, -1);
  const absent = rows.findIndex((row) => !row.some(Boolean));
  if (absent >= 0)
    throw new InputError(`${place} has no numbers for moves from ${quoted(space.names[absent])}.`);
  checkDirection(entries, place, space.names[rows.length]);
  const kind = options.values ?? kindOfValues(rows, table.announced);
  rows.forEach((row, from) => checkStrays(layout.strays[from], row, kind, space, notes));
  const whole = kind === 'percentages' ? 100 : 1;
  checkColumns(
    table,
    layout,
    space,
    kind !== 'counts' && rows.every((row) => sumsTo(row, whole)),
    notes,
  );

  if (!options.values) checkStaying(rows, kind, place);

  const totals = rows.map((row) => sum(valuesOf(row)));
  const transitions = rows.map((row, from) => {
    try {
      return probabilityRow(row, kind, `${place}: the ${quoted(space.names[from])} row`, notes);
    } catch (error) {
      const mayBeAnotherKind = error instanceof RowSumError && totals.every((total) => total > 2);
      throw mayBeAnotherKind ? new OptionError(error.message, ['values']) : error;
    }
  });
  if (kind === 'percentages') notes.add('The cells were read as percentages.');
  if (kind === 'counts')
    notes.add('The cells were read as counts, and each row was divided by its total.');
  if (rows.some((row) => hasForm(row, 'empty')))
    notes.add('Empty cells and dashes were read as 0.');
  const sampleSizes = kind === 'counts' ? totals : undefined;
  return { transitions, sampleSizes, moves: layout.moves };
}
