import { chanceRow, RowFault, type Entry } from '../../../formats/tables/chanceRow.ts';
import { isRemainder } from '../../../formats/tables/sheet.ts';
import { withRemainder } from '../../../model/edits/rows.ts';
import { InputError } from '../../../model/inputError.ts';
import { ROW_SUM_TOLERANCE } from '../../../model/limits.ts';
import { sum } from '../../../model/vectors.ts';
import { capitalized } from '../../../formats/numbers/display.ts';
import { shortNumber } from '../../sheet/block.ts';

export type MatrixView = 'chances' | 'yearly' | 'counts';

/** Text by column, with gaps where nothing was typed. */
export type TypedRow = readonly (string | undefined)[];

export interface RowReading {
  values: number[];
  /** The column that takes what the others leave of 1. None in counts, or once typed over. */
  remainder: number | undefined;
  /** Why the row cannot be used, with the column at fault unless it is the total. */
  fault: { reason: string; column?: number } | undefined;
}

export interface RowContext {
  stored: readonly number[];
  /** The column that takes the rest now. None in a row of counts. */
  rest: number | undefined;
  /** The number that a cell's text comes to. Throws an InputError. */
  valueOf: (text: string, column: number) => number;
}

function sumFault(values: number[], remainder: number | undefined): RowReading['fault'] {
  const reason =
    remainder === undefined
      ? `The chances add up to ${shortNumber(sum(values), 8)}, not 1.`
      : `The other chances add up to ${shortNumber(1 - values[remainder], 8)}, which is more than 1.`;
  return { reason };
}

function rowFault(
  entries: Entry[],
  values: number[],
  remainder: number | undefined,
): RowReading['fault'] {
  try {
    // A table may be off by its rounding, but a row that is being typed may just be unfinished.
    const { roundedSum = 1 } = chanceRow(entries);
    return Math.abs(roundedSum - 1) > ROW_SUM_TOLERANCE ? sumFault(values, remainder) : undefined;
  } catch (error) {
    if (!(error instanceof RowFault)) throw error;
    if (error.kind !== 'cell') return sumFault(values, remainder);
    return { column: error.column, reason: capitalized(error.message) };
  }
}

/** Reads what was typed over a row. `C`, `#` or `rest` moves the remainder to that column. */
export function readRow(typed: TypedRow, { stored, rest, valueOf }: RowContext): RowReading {
  const texts = stored.map((_, column) => typed[column]?.trim());
  const isMark = (text: string | undefined): boolean =>
    rest !== undefined && isRemainder(text ?? '');
  const marked = texts.findIndex(isMark);
  const remainder = marked >= 0 ? marked : rest !== undefined && !texts[rest] ? rest : undefined;
  let fault: RowReading['fault'];
  const entries = texts.map((text, column): Entry => {
    if (column === remainder || isMark(text)) return { text: '', value: 0, form: 'remainder' };
    let value = stored[column];
    try {
      if (text !== undefined) value = valueOf(text, column);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      fault ??= { column, reason: error.message };
    }
    return { text: String(value), value, form: 'number' };
  });
  const given = entries.map(({ value }) => value);
  const values = remainder === undefined ? given : withRemainder(given, remainder);
  if (rest !== undefined && texts.some((text) => text !== undefined))
    fault ??= rowFault(entries, values, remainder);
  else if (
    rest === undefined &&
    Math.abs(sum(values) - 1) <= ROW_SUM_TOLERANCE &&
    !values.every(Number.isInteger)
  ) {
    fault ??= { reason: 'These look like chances. Enter how many were observed.' };
  }
  return { values, remainder, fault };
}
