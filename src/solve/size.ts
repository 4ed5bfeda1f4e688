import type { Problem } from '../model/problem.ts';

/** Above this many cells, what needs several tables more is left out. */
export const LARGE_CELLS = 1_000_000;

/** Scenarios × states × decision periods, which sizes the solvers' tables. */
export function cellCount({ scenarioCount, stateCount, decisionCount }: Problem): number {
  return scenarioCount * stateCount * decisionCount;
}

/** Roughly the multiplications in one pass of pricing. */
export function pricingWork(problem: Problem): number {
  const { careCount, resourceCount } = problem;
  return 6 * cellCount(problem) * careCount * Math.max(1, resourceCount);
}
