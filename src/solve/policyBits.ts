import { range } from '../model/vectors.ts';

/** A policy as one number: a digit per state, state 0 highest, so that numeric order is tie order. */
export function policyToBits(policy: ArrayLike<number>, careCount = 2): number {
  let bits = 0;
  for (let state = 0; state < policy.length; state++) bits = careCount * bits + policy[state];
  return bits;
}

export function bitsToPolicy(bits: number, stateCount: number, careCount = 2): number[] {
  return range(stateCount).map(
    (state) => Math.floor(bits / careCount ** (stateCount - 1 - state)) % careCount,
  );
}

export interface PolicyShape {
  stateCount: number;
  careCount: number;
}

/** PADP and the linked bound list every policy, where there are at most this many. */
export const MOST_LISTED_POLICIES = 1024;

export function listsPolicies({ stateCount, careCount }: PolicyShape): boolean {
  return careCount ** stateCount <= MOST_LISTED_POLICIES;
}

export function allPolicies({ stateCount, careCount }: PolicyShape): number[][] {
  return range(careCount ** stateCount).map((bits) => bitsToPolicy(bits, stateCount, careCount));
}

/** A bit per state and step up in care. One policy withdraws nothing of another if it has all its bits. */
export function careSteps(policy: number[], careCount: number): number {
  return policy.reduce((bits, care) => (bits << (careCount - 1)) | ((1 << care) - 1), 0);
}
