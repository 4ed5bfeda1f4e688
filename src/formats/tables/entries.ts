import { tidy } from '../../model/edits/lists.ts';
import { ROW_SUM_TOLERANCE } from '../../model/limits.ts';
import { sum } from '../../model/vectors.ts';
import type { NumberContext } from '../number.ts';
import type { ValueKind } from './options.ts';
import {
  cellAt,
  cellError,
  isDash,
  isRemainder,
  numberAt,
  textOf,
  type CellPlace,
} from './sheet.ts';

/** A cell of a row of transitions, read but not yet scaled. */
export interface Entry {
  place: CellPlace;
  /** 0 unless the form is `number`. */
  value: number;
  /** `unknown` is a word such as NA, which may or may not mean zero. */
  form: 'number' | 'empty' | 'remainder' | 'unknown';
}

/** A gap is a move that the table does not list. */
export type EntryRow = (Entry | undefined)[];

/** The most that rounding may explain, however many cells a row has. */
const MOST_ROUNDING = 0.03;

export function readEntry(place: CellPlace, context: NumberContext): Entry {
  const text = textOf(cellAt(place));
  if (!text || isDash(text)) return { place, value: 0, form: 'empty' };
  if (isRemainder(text)) return { place, value: 0, form: 'remainder' };
  if (/^n\/?a$/i.test(text)) return { place, value: 0, form: 'unknown' };
  const value = numberAt(place, context);
  // A formula for the remainder can leave a trace below zero.
  if (value < -1e-12) throw cellError(place, `${text} is negative.`);
  return { place, value: Math.max(0, value), form: 'number' };
}

export function valuesOf(row: EntryRow): number[] {
  return row.map((entry) => entry?.value ?? 0);
}

export function hasForm(row: EntryRow, form: Entry['form']): boolean {
  return row.some((entry) => entry?.form === form);
}

function decimalsOf({ place, value }: Entry): number {
  const text = textOf(cellAt(place));
  const written = /^[\d.,\s%]+$/.test(text) ? (/[.,](\d+)/.exec(text)?.[1].length ?? 0) : 0;
  const needed = tidy(value).toFixed(12).replace(/0+$/, '').split('.')[1]?.length ?? 0;
  return Math.max(needed, written + (text.includes('%') ? 2 : 0));
}

/** Whether the row sums to `whole`, 1 or 100, give or take half a last digit in each cell. */
export function sumsTo(row: EntryRow, whole: number): boolean {
  const miss = Math.abs(sum(valuesOf(row)) / whole - 1);
  if (miss <= ROW_SUM_TOLERANCE) return true;
  if (miss > MOST_ROUNDING) return false;
  const rounded = row.filter((entry) => entry !== undefined).filter(({ value }) => value > 0);
  // Nobody rounds a probability to one decimal: 0.8 is 0.80 without its zero.
  const lastDigit = Math.min(0.01, 10 ** -Math.max(...rounded.map(decimalsOf)) / whole);
  return miss < (rounded.length * lastDigit) / 2 - 1e-12;
}

/** What the numbers in these rows are, going by their sums and by what the headings announce. */
export function kindOfValues(rows: EntryRow[], announced: ValueKind | undefined): ValueKind {
  const entries = rows.flat().filter((entry) => entry !== undefined);
  if (entries.some(({ place }) => /[%％/]/.test(textOf(cellAt(place)).replace(/n\/a/i, '')))) {
    return 'probabilities';
  }
  const countable = entries.every(
    ({ value, form }) => Number.isInteger(value) && form !== 'remainder',
  );
  if (countable && announced === 'counts') return 'counts';
  if (entries.every(({ value }) => value <= 1 + 1e-9)) return 'probabilities';
  const rowsSummingTo = (whole: number): number => rows.filter((row) => sumsTo(row, whole)).length;
  const hundreds = rowsSummingTo(100);
  if (announced === 'percentages') return rowsSummingTo(1) > hundreds ? 'probabilities' : announced;
  // Percentages with one slip must not pass for counts.
  if (2 * hundreds >= rows.length) return 'percentages';
  if (countable && !announced) return 'counts';
  return hundreds > rowsSummingTo(1) ? 'percentages' : 'probabilities';
}
