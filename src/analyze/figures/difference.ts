import { refutation } from '../../solve/claims.ts';
import { isBetter } from '../../solve/tolerance.ts';

/** A total that an unfinished solve knows only to lie between `low` and `high`. */
export interface Bracket {
  /** The best guess, which for a solve is its plan's total. */
  value: number;
  low: number;
  /** Infinite without a bound. */
  high: number;
}

export function exactly(value: number): Bracket {
  return { value, low: value, high: value };
}

/** The optimum lies between a solver's plan and its bound. */
export function optimumOf({ value, bound }: { value: number; bound: number | null }): Bracket {
  return { value, low: value, high: bound ?? Infinity };
}

/** The true amount lies between these. */
export interface Span {
  low: number;
  high: number;
}

/** How much more one total is than another. */
export interface Difference extends Span {
  /** Between the best guesses. Unless it is proven, only `low` and `high` may be shown. */
  absolute: number;
  /** Null where the total that it is a share of is not positive. */
  percent: number | null;
  proven: boolean;
}

/**
 * `more` is never truly below `less`, as when it is the optimum of a wider choice. So a `less` above
 * its bound refutes that bound, and then nothing is known.
 */
export function difference(more: Bracket, less: Bracket, base: number): Difference {
  const lead = (a: number, b: number): number => (isBetter(a, b) ? a - b : 0);
  const absolute = lead(more.value, less.value);
  const guess = { absolute, percent: base > 0 ? (100 * absolute) / base : null };
  if (refutation(more.high, less.low)) return { ...guess, low: 0, high: Infinity, proven: false };
  const [low, high] = [lead(more.low, less.high), lead(more.high, less.low)];
  return { ...guess, low, high, proven: low === high };
}
