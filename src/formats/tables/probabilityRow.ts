import { tidy } from '../../model/edits/lists.ts';
import { withRemainder } from '../../model/edits/rows.ts';
import { InputError } from '../../model/inputError.ts';
import { quoted } from '../../model/place.ts';
import { normalized, sum } from '../../model/vectors.ts';
import { sumsTo, valuesOf, type EntryRow } from './entries.ts';
import type { Notes, ValueKind } from './options.ts';
import { cellAt, cellError, textOf } from './sheet.ts';

/** A row that does not add up, as opposed to one with a cell that cannot be read. */
export class RowSumError extends InputError {}

function shortNumber(value: number): number {
  return Number(value.toPrecision(6));
}

/** `name` starts a message, as in `clinic.csv: the "Frail" row`. */
export function probabilityRow(
  row: EntryRow,
  kind: ValueKind,
  name: string,
  notes: Notes,
): number[] {
  const whole = kind === 'percentages' ? 100 : 1;
  const written = valuesOf(row);
  const total = sum(written);
  const isExact = Math.abs(total / whole - 1) < 1e-9;
  const [remainder, second] = row.filter((entry) => entry?.form === 'remainder');
  const unknown = row.find((entry) => entry?.form === 'unknown');
  if (second) throw cellError(second.place, 'only one cell of a row can take the remainder.');
  if (unknown && (kind === 'counts' || !isExact)) {
    throw cellError(unknown.place, `${quoted(textOf(cellAt(unknown.place)))} is not a number.`);
  }
  if (unknown) notes.add('"NA" was read as 0 in rows that sum to 1 without it.');

  if (kind === 'counts') {
    if (remainder) throw cellError(remainder.place, 'a row of counts has no remainder.');
    if (total === 0) throw new InputError(`${name} counts nobody, so its chances are unknown.`);
    return normalized(written);
  }
  const values = whole === 1 ? written : written.map((value) => tidy(value / whole));
  if (remainder) {
    const completed = withRemainder(values, row.indexOf(remainder));
    if (completed.every((value) => value >= 0)) return completed;
    throw new RowSumError(
      `${name} sums to ${shortNumber(total)} before its remainder: over ${whole}.`,
    );
  }
  if (isExact) return values.map((value) => Math.min(1, value));
  if (!sumsTo(row, whole)) {
    throw new RowSumError(`${name} sums to ${shortNumber(total)}, not ${whole}.`);
  }
  const shown = Number(total.toPrecision(10));
  notes.add(`${name} sums to ${shown}, which rounding explains. It was scaled to ${whole}.`);
  return normalized(written);
}
