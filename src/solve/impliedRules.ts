import type { Problem } from '../model/problem.ts';

/** The least intensive of these cares, which are a bit each. */
export function lowestCare(cares: number): number {
  return 31 - Math.clz32(cares & -cares);
}

/** The first decision period after `period` in which the plan may change, or the end. */
export function nextReview({ reviews }: Problem, period: number): number {
  const next = reviews.indexOf(1, period + 1);
  return next < 0 ? reviews.length : next;
}

/**
 * `Problem.allowed`, less the cares that reviews and never withdrawing care rule out before and
 * after. A cell with none left means that no strategy follows the rules.
 */
export function impliedRules({ allowed, stateCount, reviews, neverWithdraw }: Problem): Uint8Array {
  const cares = allowed.slice();
  const isHeld = (cell: number): boolean => !reviews[Math.floor(cell / stateCount)];
  for (let cell = stateCount; cell < cares.length; cell++) {
    const before = cares[cell - stateCount];
    if (isHeld(cell)) cares[cell] &= before;
    else if (neverWithdraw) cares[cell] &= -(before & -before);
  }
  if (cares.includes(0)) return cares;
  for (let cell = cares.length - 1; cell >= stateCount; cell--) {
    if (isHeld(cell)) cares[cell - stateCount] &= cares[cell];
    else if (neverWithdraw) cares[cell - stateCount] &= (1 << (32 - Math.clz32(cares[cell]))) - 1;
  }
  return cares;
}
