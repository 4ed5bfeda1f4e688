import type { Problem } from '../model/problem.ts';

/** Above this many cells a plan comes before the prices, and what needs several tables more is left out. */
export const LARGE_CELLS = 1_000_000;

/** Scenarios × states × decision periods, which sizes the solvers' tables. */
export function cellCount({ scenarioCount, stateCount, decisionCount }: Problem): number {
  return scenarioCount * stateCount * decisionCount;
}
