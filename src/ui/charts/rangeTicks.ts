import { roundStep } from '../../model/roundStep.ts';
import { formatCompact, formatNumber } from '../../formats/numbers/display.ts';
import { range } from '../../model/vectors.ts';

/** Up to about `count` round numbers within a stretch. */
export function ticksBetween(from: number, to: number, count: number = 6): number[] {
  const step = roundStep((to - from) / count);
  const first = Math.ceil(from / step - 1e-9);
  return range(Math.floor(to / step + 1e-9) - first + 1).map((tick) => (first + tick) * step);
}

/** Round numbers from just below a stretch to just above it. */
export function ticksAround(from: number, to: number, count: number = 6): number[] {
  const step = roundStep((to - from) / count || Math.abs(to) / 100);
  const first = Math.floor(from / step);
  return range(Math.max(1, Math.ceil(to / step) - first) + 1).map((tick) => (first + tick) * step);
}

/** One style for an axis that reaches `most`, so that 5,000 never stands beside 10K. */
export function tickFormat(most: number): (tick: number) => string {
  return most < 80_000 ? (tick) => formatNumber(tick) : formatCompact;
}
