import type { Problem } from '../model/problem.ts';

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
