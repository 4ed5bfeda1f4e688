import { isBetter } from '../../solve/tolerance.ts';

/** A total's share of the best plan's gain: 0 up to the baseline, and 100 for nothing less than the best. */
export function scoreOf(value: number, best: number, baseline: number): number {
  if (!isBetter(best, value)) return 100;
  return isBetter(value, baseline) ? Math.floor((100 * (value - baseline)) / (best - baseline)) : 0;
}
