import { addExpected, arrivalsWorth, createCells, type Decide } from '../../model/flow.ts';
import type { Problem } from '../../model/problem.ts';

export interface Start {
  period: number;
  people: ArrayLike<number>;
}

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
  start: Start = { period: 0, people: problem.initial },
): number {
  const cells = createCells(problem);
  let total = 0;
  for (let at = period - 1; at >= start.period; at--) {
    total += arrivalsWorth(problem, scenario, at, figure);
    decide(at, addExpected(problem, scenario, at, figure, cells.fill(0)), figure);
  }
  for (let state = 0; state < problem.stateCount; state++)
    total += start.people[state] * figure[state];
  return total;
}

/** Takes the highest cell (`sign` 1) or the lowest (−1) among the cares whose bits `open` sets, by cell. */
export function extremeOf(
  { stateCount, careCount }: Problem,
  open: Uint8Array,
  sign: 1 | -1,
): Decide {
  return (period, cells, worth) => {
    for (let state = 0; state < stateCount; state++) {
      const bits = open[period * stateCount + state];
      let extreme = -Infinity;
      for (let care = 0; care < careCount; care++) {
        if ((bits >> care) & 1)
          extreme = Math.max(extreme, sign * cells[care * stateCount + state]);
      }
      worth[state] = sign * extreme;
    }
  };
}
