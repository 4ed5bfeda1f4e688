import { formatNumber, formatSigned } from '../../formats/display.ts';
import type { Strategy } from '../../model/types.ts';
import { policyToBits } from '../../solve/policyBits.ts';

/** Up to two decimals, so that a sum can be checked with a pencil. */
export function pencil(value: number): string {
  return formatNumber(value, 2).replace(/\.?0+$/, '');
}

export function signed(value: number): string {
  return formatSigned(value, pencil);
}

/** A number inside a formula. */
export function tex(value: number): string {
  const text = pencil(value).replaceAll(',', '{,}');
  return text.startsWith('−') ? `(-${text.slice(1)})` : text;
}

/** "60 × 0.6 + 40 × 0.1", for a formula. */
export function products(left: readonly number[], right: readonly number[]): string {
  return left.map((value, at) => `${tex(value)} \\times ${tex(right[at])}`).join(' + ');
}

/** The small clinic's policies, by who gets special care, in the order of `policyToBits`. */
export const POLICY_NAMES = ['Nobody', 'Sick', 'Well', 'Both'];

export function pathName(strategy: Strategy): string {
  return strategy.map((policy) => POLICY_NAMES[policyToBits(policy)]).join(' → ');
}

export const USUAL_QUESTION = 'Which plan earns most without overrunning the capacity?';
