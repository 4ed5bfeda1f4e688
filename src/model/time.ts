import { InputError } from './inputError.ts';
import type { Model } from './types.ts';

/** Longest first. */
export const YEARS_IN = {
  year: 1,
  'half-year': 1 / 2,
  quarter: 1 / 4,
  month: 1 / 12,
  fortnight: 1 / 26,
  week: 1 / 52,
  day: 1 / 365,
};
export type TimeUnit = keyof typeof YEARS_IN;
export const TIME_UNITS = Object.keys(YEARS_IN) as TimeUnit[];

const LENGTH = new RegExp(
  String.raw`^(?:(\d+(?:\.\d+)?)[ -]?)?(${TIME_UNITS.join('|')})s?(?: period| cycle)?$`,
);

/** The years in "quarter", "5 years" or "6-month period". Undefined for any other words. */
export function yearsIn(words: string): number | undefined {
  const [, count = 1, unit] = LENGTH.exec(words.trim().toLowerCase()) ?? [];
  return (unit && Number(count) * YEARS_IN[unit as TimeUnit]) || undefined;
}

/** A period has a length when the model's word for it names one. */
export function periodYears({ units }: Pick<Model, 'units'>): number | undefined {
  return yearsIn(units?.period ?? '');
}

/** Whether this many periods make one year. */
export function isOneYear(model: Model, periods: number): boolean {
  return Math.abs(periods * (periodYears(model) ?? 0) - 1) < 1e-9;
}

/** The periods in this many years. Throws an InputError. */
export function periodsIn(model: Model, years: number): number {
  const length = periodYears(model);
  if (length) return years / length;
  throw new InputError(
    'First say how long one period is, beside the groups: a month, say, or a quarter.',
  );
}

/** The rewards are years of life, adjusted or not. */
export function countsYears({ units }: Model): boolean {
  return /qaly|life.?years?/i.test(units?.reward ?? '');
}

export function isWhole(count: number): boolean {
  return count > 0.5 && Math.abs(count - Math.round(count)) < 1e-9;
}

/** A length of time as a whole number of the longest unit that allows it. */
export function wholeUnits(years: number): [count: number, unit: TimeUnit] | undefined {
  const isUsual = (unit: TimeUnit): boolean => ['year', 'month', 'week', 'day'].includes(unit);
  const unit =
    TIME_UNITS.find((name) => Math.abs(years / YEARS_IN[name] - 1) < 1e-9) ??
    TIME_UNITS.find((name) => isUsual(name) && isWhole(years / YEARS_IN[name]));
  return unit && [Math.round(years / YEARS_IN[unit]), unit];
}

/** A discount rate for a period `factor` times as long. */
export function compounded(rate: number, factor: number): number {
  return Number(Math.expm1(factor * Math.log1p(rate)).toPrecision(14));
}
