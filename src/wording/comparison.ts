import type { Model } from '../model/types.ts';
import { isBetter } from '../solve/tolerance.ts';
import { sizeOf } from './amounts.ts';
import { plainText } from './sentence.ts';

export function isSame(value: number, other: number): boolean {
  return !isBetter(value, other) && !isBetter(other, value);
}

/** "12 QALYs (8% of the gain)", or the amount alone where there is no gain to take a share of. */
export function sizeAgainstGain(model: Model, amount: number, gain: number): string {
  return plainText(sizeOf(model, { low: amount, high: amount }, gain));
}
