import type { Problem } from '../model/problem.ts';
import { range } from '../model/vectors.ts';

/** A policy as one number: a bit per state, state 0 highest, so that numeric order is tie order. */
export function policyToBits(policy: ArrayLike<number>): number {
  let bits = 0;
  for (let state = 0; state < policy.length; state++) bits = 2 * bits + policy[state];
  return bits;
}

export function bitsToPolicy(bits: number, stateCount: number): number[] {
  return range(stateCount).map((state) => Math.floor(bits / 2 ** (stateCount - 1 - state)) % 2);
}

/** Per period, the bits of the states on which `forced` imposes this action. */
export function forcedBits(problem: Problem, forced: Int8Array, action: number): Float64Array {
  const { stateCount, decisionCount } = problem;
  return Float64Array.from(range(decisionCount), (period) => {
    const cells = forced.subarray(period * stateCount, (period + 1) * stateCount);
    return policyToBits(cells.map((cell) => Number(cell === action)));
  });
}
