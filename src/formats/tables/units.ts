import { InputError } from '../../model/inputError.ts';
import { quoted } from '../../model/place.ts';
import { wholeUnits, YEARS_IN, type TimeUnit } from '../../model/time.ts';
import { parseNumber } from '../numbers/number.ts';

const UNIT = `(${Object.keys(YEARS_IN).join('|')})`;
const AMOUNT = '(\\d+(?:\\.\\d+)?|one|two|three|four|five|six|ten|twelve)';
const SPELLED = { one: 1, two: 2, three: 3, four: 4, five: 5, six: 6, ten: 10, twelve: 12 };

function plainWords(words: string): string {
  return words
    .slice(0, 400)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/_/g, ' ')
    .replace(/\b(yrs?|annum)\b/g, 'year');
}

function years(amount: string | undefined, unit: string): number {
  const count = SPELLED[amount as keyof typeof SPELLED] ?? Number(amount ?? 1);
  return count * YEARS_IN[unit as TimeUnit];
}

/** The time, in years, that words such as "annual", "per month" or "6-month chance" refer to. */
export function timeSaidBy(words: string): number | undefined {
  const text = plainWords(words);
  const counted = [
    `\\b${AMOUNT}[ -]${UNIT}ly\\b`,
    `\\b${AMOUNT}[ -]${UNIT}(?:ly)? (?:transition|prob|chance|risk|rate|cycle|cost)`,
    `(?:\\bper|\\bevery|\\bcycle(?: length)?(?: of| is|:| =)?) (?:${AMOUNT}|a) ${UNIT}`,
  ]
    .map((pattern) => new RegExp(pattern).exec(text))
    .find(Boolean);
  if (counted) return years(counted[1], counted[2]);
  const per = new RegExp(`(?:\\bper |/ ?|\\b(?:person|patient)[ -])${UNIT}`).exec(text);
  if (per) return years(undefined, per[1]);
  if (/\b(semi[ -]?annual|half[ -]yearly)/.test(text)) return 1 / 2;
  // "Bi-annual" and "bi-weekly" mean twice as often to some, and half as often to others.
  if (/\b(bi|semi|twice)[ -](annual|\w+ly)/.test(text)) return undefined;
  if (/\b(annual|yearly)\b/.test(text)) return 1;
  const adverb = /\b(quarter|month|week)ly\b|\bdaily\b/.exec(text);
  return adverb ? years(undefined, adverb[1] ?? 'day') : undefined;
}

/** The length in years of the unit that a heading such as "Month" or "t_days" names. */
export function timeUnitIn(words: string): number | undefined {
  const unit = new RegExp(`(?<![a-z])${UNIT}s?(?![a-z])`).exec(plainWords(words));
  return unit ? years(undefined, unit[1]) : undefined;
}

/** Reads `quarter`, `3 months` or a number of years. Throws an InputError. */
export function parseDuration(text: string): number {
  const [, amount, unit] =
    new RegExp(`^(.*?)[ -]*(?:${UNIT}s?)?$`).exec(plainWords(text).trim()) ?? [];
  const count =
    /^(an?|one)?$/.test(amount) && unit ? 1 : /^[\d.,/ ]+$/.test(amount) && parseNumber(amount);
  if (count && count > 0) return count * YEARS_IN[(unit ?? 'year') as TimeUnit];
  throw new InputError(`${quoted(text)} is not a length of time, such as "1 year" or "3 months".`);
}

export function durationText(length: number): string {
  const [count, unit] = wholeUnits(length) ?? [Number(length.toPrecision(4)), 'year'];
  return `${count} ${unit}${count === 1 ? '' : 's'}`;
}

/** The model's word for a period of this length, such as "quarter" or "6-month period". */
export function periodName(length: number): string {
  const [count, unit] = durationText(length).split(' ');
  return count === '1' ? unit : `${count}-${unit.slice(0, -1)} period`;
}

/** What words such as "(%)" or "per 1,000" say that the numbers are out of. */
export function scaleSaidBy(words: string): number | undefined {
  const text = plainWords(words);
  const per = /\bper (10{2,6}|1(?:0|00)?(?:[, .]000){1,2})\b/.exec(text)?.[1];
  if (per) return Number(per.replace(/\D/g, ''));
  if (/‰|per mille/.test(text)) return 1000;
  // "95% CI" and "discounted at 3%" say nothing about the cells.
  return /%|\bper ?cent|\bpct\b/.test(text.replace(/\d ?(%|per ?cent)/g, '')) ? 100 : undefined;
}

export function saysRates(words: string): boolean {
  return /\b(rates?|hazards?(?! ratio)|intensit(y|ies)|generator|(person|patient)[ -]years?|q[ -]?matrix)\b/.test(
    plainWords(words).replace(/discount(ing)? rates?/g, ''),
  );
}

export function saysCounts(words: string): boolean {
  return /\b(counts?|observed moves|numbers? of|freq|frequenc(y|ies))\b/.test(plainWords(words));
}
