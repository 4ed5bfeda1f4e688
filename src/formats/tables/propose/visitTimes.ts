import { quoted } from '../../../model/place.ts';
import { sum } from '../../../model/vectors.ts';
import { OptionError, type ImportOptions } from '../options.ts';
import { cellError, isNumeric, numberIn, textOf, type Sheet, type SheetCell } from '../sheet.ts';
import { timeUnitIn } from '../units.ts';

/** When each row's visit took place, and the years in one unit of that, where known. */
export interface VisitTimes {
  times: Float64Array;
  unit?: number;
  areDates: boolean;
}

const DAY = 86_400_000;
const MONTHS = 'janfebmaraprmayjunjulaugsepoctnovdec';
const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)(?:[-/.](\d\d?))?(?:[T ](\d\d):(\d\d))?/;
const YEAR_LAST = /^(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)\b/;
const SPELLED = /^(?:(\d\d?)[- ]?)?([a-z]{3})[a-z]*\.?[- ]?(?:(\d\d?),? )?(\d{4}|\d\d)$/i;

function dayNumber(year: number, month: number, day: number): number {
  const isReal = month >= 1 && month <= 12 && day >= 1 && day <= 31;
  return isReal
    ? Date.UTC(year < 100 ? year + (year < 50 ? 2000 : 1900) : year, month - 1, day) / DAY
    : NaN;
}

/** The day of a date, or NaN. */
function dayOf(text: string, order: 'dmy' | 'mdy'): number {
  const iso = YEAR_FIRST.exec(text);
  if (iso)
    return (
      dayNumber(+iso[1], +iso[2], +(iso[3] ?? 1)) + (+(iso[4] ?? 0) + +(iso[5] ?? 0) / 60) / 24
    );
  const local = YEAR_LAST.exec(text);
  if (local)
    return order === 'dmy'
      ? dayNumber(+local[3], +local[2], +local[1])
      : dayNumber(+local[3], +local[1], +local[2]);
  const spelled = SPELLED.exec(text);
  return spelled
    ? dayNumber(
        +spelled[4],
        MONTHS.indexOf(spelled[2].toLowerCase()) / 3 + 1,
        +(spelled[1] ?? spelled[3] ?? 1),
      )
    : NaN;
}

/** The place in time of "Baseline", "Visit 2" or "6 months", or NaN. */
export function stepOf(label: string): number {
  if (/^(\w+[ _])?(baseline|bl|enrol+ment|entry|start|before|pre)([ _]\D+)?$/i.test(label))
    return 0;
  const numbers = label.match(/\d+(?:\.\d+)?/g) ?? [];
  return numbers.length === 1 ? Number(numbers[0]) * (timeUnitIn(label) ?? 1) : NaN;
}

/** Reads a column of numbers, dates or named visits. Throws an InputError rather than guess. */
export function visitTimes(
  sheet: Sheet,
  rows: number[],
  column: number,
  heading: string,
  { dates }: ImportOptions,
): VisitTimes {
  const cellIn = (row: number): SheetCell => sheet.rows[row][column] ?? '';
  const distinct = [...new Set(rows.map(cellIn))];
  const texts = distinct.map(textOf);
  const orders = (dates ? [dates] : (['dmy', 'mdy'] as const)).map((order) =>
    texts.map((text) => dayOf(text, order)),
  );
  const areNumbers = isNumeric(distinct.find((cell) => textOf(cell)));
  const areDates = !areNumbers && orders.some((days) => days.some(Number.isFinite));
  const faults = (values: number[]): number => values.filter(Number.isNaN).length;
  const [best, other] = orders.sort((a, b) => faults(a) - faults(b));
  const unclear =
    areDates && other && faults(other) === 0 ? best.findIndex((day, at) => day !== other[at]) : -1;
  const placeOf = (cell: SheetCell): { sheet: Sheet; row: number; column: number } => ({
    sheet,
    row: rows.find((row) => cellIn(row) === cell) ?? 0,
    column,
  });
  if (unclear >= 0) {
    const question = `${sheet.source}: does the day or the month come first in dates such as ${quoted(texts[unclear])}?`;
    throw new OptionError(question, ['dates'], { place: placeOf(distinct[unclear]) });
  }
  const numberOf = (cell: SheetCell): number =>
    isNumeric(cell)
      ? numberIn(cell, { decimalMark: sheet.decimalMark ?? '.' })
      : stepOf(textOf(cell));
  const values = areDates ? best : distinct.map(numberOf);
  const bad = values.findIndex(Number.isNaN);
  if (bad >= 0) {
    const reason = texts[bad]
      ? `${quoted(texts[bad])} is no date or time of a visit.`
      : 'the time of the visit is needed.';
    throw cellError(placeOf(distinct[bad]), reason);
  }
  const timeOf = new Map(distinct.map((cell, at) => [cell, values[at]]));
  const named = texts.some((text) => timeUnitIn(text)) ? 1 : timeUnitIn(heading);
  const times = new Float64Array(rows.length).map((_, at) => timeOf.get(cellIn(rows[at])) ?? 0);
  return { times, unit: areDates ? 1 / 365 : named, areDates };
}

/** The usual gap between visits, and how many gaps are far from it. */
export function usualGap(
  gaps: Map<number, number>,
  areDates: boolean,
): { gap: number; uneven: number } {
  const sorted = [...gaps].sort(([a], [b]) => a - b);
  let toMiddle = sum(gaps.values()) / 2;
  const [gap] = sorted.find(([, count]) => (toMiddle -= count) <= 0) ?? sorted[0];
  const uneven = sum(
    sorted.map(([one, count]) => (Math.abs(one / gap - 1) > (areDates ? 0.2 : 0.05) ? count : 0)),
  );
  // Appointments drift by days around whole months.
  const months = Math.round(gap / (365 / 12));
  const isMonthly =
    areDates && months > 0 && Math.abs(gap / ((months * 365) / 12) - 1) < 0.1 && gap !== 28;
  return { gap: isMonthly ? (months * 365) / 12 : gap, uneven };
}
