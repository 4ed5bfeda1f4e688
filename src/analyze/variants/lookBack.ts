import { addExpected, arrivalsWorth, createCells, type Decide } from '../../model/flow.ts';
import type { Problem } from '../../model/problem.ts';

/**
 * The sum of `figure`, one number per person by state, over the people who are there in `period`.
 * `decide` picks each earlier period's care, knowing what each cell leads to. It overwrites `figure`.
 */
export function expectedIn(
  problem: Problem,
  scenario: number,
  period: number,
  figure: Float64Array,
  decide: Decide,
): number {
  const cells = createCells(problem);
  let total = 0;
  for (let at = period - 1; at >= 0; at--) {
    total += arrivalsWorth(problem, scenario, at, figure);
    decide(at, addExpected(problem, scenario, at, figure, cells.fill(0)), figure);
  }
  return problem.initial.reduce((sum, people, state) => sum + people * figure[state], total);
}
