import { formatCount, formatNumber, unitsOf } from '../formats/display.ts';
import type { Model } from '../model/types.ts';

export function pluralOf(noun: string): string {
  if (/[^aeiou]y$/.test(noun)) return `${noun.slice(0, -1)}ies`;
  return noun.endsWith('s') ? noun : `${noun}s`;
}

/** A model's units are plural. One with a less regular ending is left as it is. */
export function unitFor(amount: number, plural: string): string {
  if (formatNumber(amount) !== '1' || /(ch|sh|ss|x|i)es$/.test(plural)) return plural;
  return plural.replace(/(?<![su])s$/, '');
}

export function rewardText(model: Model, amount: number): string {
  return `${formatNumber(amount)} ${unitFor(amount, unitsOf(model).reward)}`;
}

export function capacityText(model: Model, amount: number): string {
  return `${formatNumber(amount)} ${unitFor(amount, unitsOf(model).capacity)}`;
}

export function horizonText(model: Model, periods: number): string {
  const { period } = unitsOf(model);
  return formatCount(periods, period, pluralOf(period));
}
