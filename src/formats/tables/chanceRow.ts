import { tidy } from '../../model/edits/lists.ts';
import { InputError } from '../../model/inputError.ts';
import { ROW_SUM_TOLERANCE } from '../../model/limits.ts';
import { quoted } from '../../model/place.ts';
import { normalized, sum } from '../../model/vectors.ts';
import { isEstimate, parseEstimate, type Estimate } from '../numbers/estimate.ts';
import type { NumberContext } from '../numbers/number.ts';
import { noteOneOfMany, type Notes } from './options.ts';
import { CellError, cellAt, cellError, isDash, isRemainder, numberIn, textOf } from './sheet.ts';
import { isMissing, UNCALCULATED_ZERO, type CellPlace, type SheetCell } from './sheet.ts';

/** A cell of a row of chances, read but not yet scaled. `value` is 0 unless the form is `number`. */
export interface Entry extends Estimate {
  text: string;
  /** `unknown` is a word such as NA, which may or may not mean zero. */
  form: 'number' | 'empty' | 'remainder' | 'unknown' | 'formula';
}

/** A gap is a move that is not listed. */
export type EntryRow = readonly (Entry | undefined)[];

/** What a whole row sums to: 1 for chances, 100 for percentages. Counts are divided by their sum. */
export type Whole = number | 'counts';

export interface ChanceRow {
  /** A formula stays text, and the remainder of a row that has one is "rest". */
  values: (number | string)[];
  /** The column that takes what the others leave. */
  remainder?: number;
  /** The sum as written, where rounding explains it and the row was scaled. */
  roundedSum?: number;
}

/** Why a row cannot be used. The message continues "the row …" unless a column is at fault. */
export class RowFault extends InputError {
  readonly kind: 'cell' | 'sum' | 'nobody';
  readonly column?: number;

  constructor(kind: RowFault['kind'], message: string, column?: number) {
    super(message);
    this.kind = kind;
    this.column = column;
  }
}

export interface EntryContext extends NumberContext {
  /** Which texts are formulas. Without it, none is. */
  isFormula?: (text: string) => boolean;
}

/** The most that rounding may explain, however many cells a row has. */
export const MOST_ROUNDING = 0.03;

export const REMAINDER: Entry = { text: 'C', value: 0, form: 'remainder' };

/** Whether a total could be that of chances or of percentages. */
export function isNearlyWhole(total: number): boolean {
  return [1, 100].some((whole) => Math.abs(total / whole - 1) <= MOST_ROUNDING);
}

/** Throws an InputError. */
function entryOf(cell: SheetCell, context: EntryContext = {}): Entry {
  const text = textOf(cell);
  if (typeof cell === 'number') return { text, value: cell, form: 'number' };
  if (!text || isDash(text)) return { text, value: 0, form: 'empty' };
  if (isRemainder(text)) return { text, value: 0, form: 'remainder' };
  if (isMissing(text) || text === UNCALCULATED_ZERO) return { text, value: 0, form: 'unknown' };
  if (/^0?\.\d{1,30}$|^\d{1,3}$/.test(text)) return { text, value: Number(text), form: 'number' };
  if (isEstimate(text)) return { text, ...parseEstimate(text, context), form: 'number' };
  if (context.isFormula?.(text)) return { text, value: 0, form: 'formula' };
  return { text, value: numberIn(cell, context), form: 'number' };
}

export function valuesOf(row: EntryRow): number[] {
  return row.map((entry) => entry?.value ?? 0);
}

export function hasForm(row: EntryRow, form: Entry['form']): boolean {
  return row.some((entry) => entry?.form === form);
}

function decimalsOf({ text, value }: Entry): number {
  const lead = text.replace(/[([±].*/, '');
  const written = /^[\d.,·\s%]+$/.test(lead) ? (/[.,·](\d+)/.exec(lead)?.[1].length ?? 0) : 0;
  const needed = tidy(value).toFixed(12).replace(/0+$/, '').split('.')[1]?.length ?? 0;
  return Math.max(needed, written + (lead.includes('%') ? 2 : 0));
}

/** Whether the row sums to `whole`, give or take half a last digit in each cell. */
export function sumsTo(row: EntryRow, whole: number): boolean {
  const miss = Math.abs(sum(valuesOf(row)) / whole - 1);
  if (miss <= ROW_SUM_TOLERANCE) return true;
  if (miss > MOST_ROUNDING) return false;
  const given = row.filter((entry) => entry !== undefined).filter(({ value }) => value > 0);
  // Nobody rounds a probability to one decimal: 0.8 is 0.80 without its zero.
  const lastDigit = Math.min(0.01, 10 ** -Math.max(...given.map(decimalsOf)) / whole);
  return miss < (given.length * lastDigit) / 2 - 1e-12;
}

function checkCells(row: EntryRow, whole: Whole, isExact: boolean): void {
  const first = row.findIndex((entry) => entry?.form === 'remainder');
  row.forEach((entry, column) => {
    const refuse = (reason: string): never => {
      throw new RowFault('cell', reason, column);
    };
    if (!entry) return;
    // A spreadsheet's formula for the remainder can leave a trace below zero.
    if (entry.value < -1e-12) refuse(`${entry.text} is negative.`);
    if (entry.form === 'remainder' && column > first)
      refuse('only one cell of a row can take the remainder.');
    if (entry.form === 'remainder' && whole === 'counts')
      refuse('a row of counts has no remainder.');
    if (entry.form === 'formula' && whole === 'counts')
      refuse(`${quoted(entry.text)} is not a count.`);
    if (entry.form !== 'unknown' || isExact) return;
    try {
      numberIn(entry.text);
    } catch (error) {
      refuse((error as InputError).message);
    }
  });
}

/** Checks a row and turns it into chances that sum to 1. Throws a RowFault. */
export function chanceRow(row: EntryRow, whole: Whole = 1): ChanceRow {
  const written = valuesOf(row).map((value) => Math.max(0, value));
  const total = sum(written);
  const isExact = whole !== 'counts' && Math.abs(total / whole - 1) < 1e-9;
  checkCells(row, whole, isExact);
  if (whole === 'counts') {
    if (total === 0) throw new RowFault('nobody', 'counts nobody, so its chances are unknown.');
    return { values: normalized(written) };
  }
  const values = whole === 1 ? written : written.map((value) => tidy(value / whole));
  const at = row.findIndex((entry) => entry?.form === 'remainder');
  const remainder = at < 0 ? undefined : at;
  const shown = Number(total.toPrecision(6));
  const rest = Number((1 - sum(values)).toFixed(12));
  if (remainder !== undefined && rest < 0)
    throw new RowFault('sum', `sums to ${shown} before its remainder: over ${whole}.`);
  if (hasForm(row, 'formula')) {
    const formula = ({ text }: Entry): string => (whole === 1 ? text : `(${text}) / ${whole}`);
    const cells = row.map((entry, to) => (entry?.form === 'formula' ? formula(entry) : values[to]));
    return { values: cells.map((value, to) => (to === at ? 'rest' : value)), remainder };
  }
  if (remainder !== undefined)
    return { values: values.map((value, to) => (to === at ? Math.abs(rest) : value)), remainder };
  if (isExact) return { values: values.map((value) => Math.min(1, value)) };
  if (!sumsTo(row, whole)) throw new RowFault('sum', `sums to ${shown}, not ${whole}.`);
  return { values: normalized(written), roundedSum: Number(total.toPrecision(10)) };
}

/** Throws an InputError that names the cell. */
export function entryAt(place: CellPlace, context: EntryContext = {}): Entry {
  try {
    return entryOf(cellAt(place), { decimalMark: place.sheet.decimalMark, ...context });
  } catch (error) {
    throw error instanceof InputError ? cellError(place, error.message) : error;
  }
}

/** A row that does not add up, as opposed to one with a cell that cannot be read. */
export class RowSumError extends CellError {}

/** `chanceRow` for cells of a sheet. `name` starts a message, as in `a.csv: the "Frail" row`. */
export function chanceRowAt(
  places: readonly (CellPlace | undefined)[],
  name: string,
  notes: Notes,
  row: EntryRow = places.map((place) => place && entryAt(place, { kind: 'probability' })),
  whole: Whole = 1,
): ChanceRow {
  try {
    const read = chanceRow(row, whole);
    if (hasForm(row, 'unknown'))
      notes.add('Cells such as "NA" were read as 0 in rows that are whole without them.');
    if (read.roundedSum !== undefined) {
      const scaled = `${name} sums to ${read.roundedSum}, which rounding explains.`;
      noteOneOfMany(notes, `${scaled} It was scaled to ${whole}.`, 'rows were scaled alike.');
    }
    return read;
  } catch (error) {
    const place = error instanceof RowFault && (places[error.column ?? -1] ?? places.find(Boolean));
    if (!place) throw error;
    if (error.kind === 'cell') throw cellError(place, error.message);
    throw new (error.kind === 'sum' ? RowSumError : CellError)(`${name} ${error.message}`, place);
  }
}
