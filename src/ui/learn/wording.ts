import { valueOf, type Amount } from '../../analyze/course/sum.ts';
import { formatNumber, formatSigned } from '../../formats/numbers/display.ts';
import type { Strategy } from '../../model/types.ts';
import { policyToBits } from '../../solve/policyBits.ts';

/** Few decimals, so that a sum can be checked with a pencil. */
export function pencil(amount: Amount, decimals = 2): string {
  const text = formatNumber(valueOf(amount), decimals);
  return decimals > 0 ? text.replace(/\.?0+$/, '') : text;
}

export function signed(amount: Amount): string {
  return formatSigned(valueOf(amount), (size) => pencil(size));
}

/** The small clinic's policies, by who gets special care, in the order of `policyToBits`. */
export const POLICY_NAMES = ['Nobody', 'Sick', 'Well', 'Both'];

export function pathName(strategy: Strategy): string {
  return strategy.map((policy) => POLICY_NAMES[policyToBits(policy)]).join(' → ');
}

export const USUAL_QUESTION = 'Which plan earns most without overrunning the capacity?';
