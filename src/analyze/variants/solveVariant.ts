import type { Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { solveBest } from '../../solve/search/solveBest.ts';
import type { Solution } from '../../solve/types.ts';

/** A what-if problem for the default solver, in a form that can be sent to a worker. */
export interface Variant {
  problem: Problem;
  warmStart?: Strategy;
  timeLimit?: number;
  /** False settles for a good plan. */
  prove?: boolean;
}

export function solveVariant({ problem, ...options }: Variant): Promise<Solution> {
  return solveBest(problem, options);
}
