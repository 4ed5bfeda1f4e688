import { formatCount, formatList, unitsOf } from '../formats/numbers/display.ts';
import type { Model, Rule } from '../model/types.ts';
import { range } from '../model/vectors.ts';
import { careName } from './cares.ts';
import { pluralOf } from './units.ts';

const LETTERS_PER_NAME = 24;

/** "A, B and 4 other groups". Long names leave room for fewer than `most`. */
export function groupList(names: readonly string[], most: number): string {
  const fits = (shown: readonly string[]): boolean =>
    shown.length <= 1 || shown.join('').length <= most * LETTERS_PER_NAME;
  if (names.length <= most && fits(names)) return formatList(names);
  let shown = names.slice(0, Math.min(most, names.length) - 1);
  while (!fits(shown)) shown = shown.slice(0, -1);
  return formatList([...shown, formatCount(names.length - shown.length, 'other group')]);
}

/** Periods from 0, in order, as "1–3, 5 and 8". */
export function periodRanges(periods: readonly number[], most: number = 5): string {
  const starts = periods.filter((period, at) => periods[at - 1] !== period - 1);
  const ends = periods.filter((period, at) => periods[at + 1] !== period + 1);
  const ranges = starts.map((start, at) =>
    start === ends[at] ? `${start + 1}` : `${start + 1}–${ends[at] + 1}`,
  );
  return ranges.length > most
    ? `${ranges.slice(0, most - 1).join(', ')} and later`
    : formatList(ranges);
}

/** "quarter 3" or "quarters 1–3 and 5". */
export function periodsPhrase(model: Model, periods: readonly number[]): string {
  const { period } = unitsOf(model);
  return `${periods.length === 1 ? period : pluralOf(period)} ${periodRanges(periods)}`;
}

/** The cares that a rule allows: "usual care or phone coaching". */
export function allowedText(model: Model, cares: readonly number[]): string {
  return cares.map((care) => careName(model, care)).join(' or ');
}

/** The rules that the horizon reaches, each with its periods in words. */
export function rulesInForce(model: Model): (Rule & { when: string })[] {
  return model.rules.flatMap((rule) => {
    const { from = 1, to = model.periods } = rule;
    const periods = range(Math.min(to, model.periods - 1)).slice(from - 1);
    return periods.length > 0 ? { ...rule, when: periodsPhrase(model, periods) } : [];
  });
}
