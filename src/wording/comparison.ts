import { isBetter } from '../solve/tolerance.ts';
import { formatPercent } from '../formats/display.ts';
import type { Model } from '../model/types.ts';
import { rewardText } from './units.ts';

export function isSame(value: number, other: number): boolean {
  return !isBetter(value, other) && !isBetter(other, value);
}

/** A percentage of a total that is not positive means nothing, so those get the amount. */
export function sizeOfDifference(model: Model, value: number, base: number): string {
  const amount = Math.abs(value - base);
  return base > 0 ? formatPercent(amount / base) : rewardText(model, amount);
}

/** "4.2% more than sickest first". */
export function comparedWith(model: Model, value: number, base: number, baseName: string): string {
  if (isSame(value, base)) return `the same as ${baseName}`;
  return `${sizeOfDifference(model, value, base)} ${value > base ? 'more' : 'less'} than ${baseName}`;
}
