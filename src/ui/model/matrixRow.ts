import { editableNumber, parseNumber, type DecimalMark } from '../../formats/number.ts';
import { withRemainder } from '../../model/edits/rows.ts';
import { InputError } from '../../model/inputError.ts';
import { ROW_SUM_TOLERANCE } from '../../model/limits.ts';
import { quoted } from '../../model/place.ts';
import { normalized, sum } from '../../model/vectors.ts';
import { shortNumber } from '../sheet/block.ts';

export type MatrixView = 'chances' | 'counts';

/** Text by column, with gaps where nothing was typed. */
export type TypedRow = readonly (string | undefined)[];

export interface RowReading {
  values: number[];
  /** The column that takes what the others leave of 1. None in counts, or once typed over. */
  remainder: number | undefined;
  /** Why the row cannot be used, with the column at fault unless it is the total. */
  fault: { reason: string; column?: number } | undefined;
}

const REMAINDER_MARK = /^(c|#|rest|remainder)$/i;

function readCell(text: string, view: MatrixView, decimalMark: DecimalMark | undefined): number {
  if (!text) return 0;
  const isChance = view === 'chances';
  if (!isChance && text.includes('%')) throw new InputError('Give a count, not a percentage.');
  const value = parseNumber(text, { kind: isChance ? 'probability' : 'count', decimalMark });
  if (value < 0) throw new InputError('Cannot be negative.');
  if (!isChance || value <= 1) return value;
  const meant =
    value <= 100 && !/[%/]/.test(text) ? ` For a percentage, type ${quoted(`${text}%`)}.` : '';
  throw new InputError(`A chance is at most 1.${meant}`);
}

function totalFault(
  values: number[],
  view: MatrixView,
  remainder: number | undefined,
): string | undefined {
  const total = sum(values);
  const isOne = Math.abs(total - 1) <= ROW_SUM_TOLERANCE;
  if (view === 'counts') {
    const areChances = isOne && !values.every(Number.isInteger);
    return areChances ? 'These look like chances. Enter how many were observed.' : undefined;
  }
  if (remainder !== undefined && values[remainder] < 0) {
    return `The other chances add up to ${shortNumber(1 - values[remainder], 8)}, which is more than 1.`;
  }
  return isOne ? undefined : `The chances add up to ${shortNumber(total, 8)}, not 1.`;
}

/** Reads what was typed over a row. `C`, `#` or `rest` moves the remainder to that column. */
export function readRow(
  stored: readonly number[],
  typed: TypedRow,
  view: MatrixView,
  usualRemainder: number,
  decimalMark?: DecimalMark,
): RowReading {
  const texts = stored.map((_, column) => typed[column]?.trim());
  const marks = texts.flatMap((text, column) =>
    view === 'chances' && REMAINDER_MARK.test(text ?? '') ? column : [],
  );
  const isTypedOver = view === 'counts' || Boolean(texts[usualRemainder]);
  const remainder = marks.at(0) ?? (isTypedOver ? undefined : usualRemainder);
  let fault: RowReading['fault'];
  if (marks.length > 1)
    fault = { column: marks[1], reason: 'Only one cell of a row can be the remainder.' };

  let values = texts.map((text, column) => {
    if (text === undefined || marks.includes(column)) return stored[column];
    try {
      return readCell(text, view, decimalMark);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      fault ??= { column, reason: error.message };
      return stored[column];
    }
  });
  if (remainder !== undefined) values = withRemainder(values, remainder);
  const reason = fault ? undefined : totalFault(values, view, remainder);
  if (reason) fault = { reason };
  const isRounded = !fault && view === 'chances' && editableNumber(sum(values)) !== '1';
  return { values: isRounded ? normalized(values) : values, remainder, fault };
}
