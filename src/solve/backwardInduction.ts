import { induceBackward, type Decide } from '../model/flow.ts';
import { isAllowed, type Problem } from '../model/problem.ts';

/** Gives each state the worth of the best care that the rules allow it. */
export function bestAllowed(problem: Problem): Decide {
  const { stateCount, careCount } = problem;
  return (period, cells, worth) => {
    for (let state = 0; state < stateCount; state++) {
      worth[state] = -Infinity;
      for (let care = 0; care < careCount; care++) {
        if (isAllowed(problem, period, state, care))
          worth[state] = Math.max(worth[state], cells[care * stateCount + state]);
      }
    }
  };
}

/** The mean over the scenarios of their best totals under the rules alone. No plan can beat it. */
export function boundWithoutCapacity(problem: Problem): number {
  const decide = bestAllowed(problem);
  return problem.weights.reduce(
    (mean, weight, at) => mean + weight * induceBackward(problem, at, decide),
    0,
  );
}
