import { rowOf, type Problem } from '../model/problem.ts';

/** Combines what one person is worth under each kind of care into their worth in that cell. */
export type Decide = (period: number, state: number, regular: number, special: number) => number;

/**
 * Backward induction in one scenario. Returns the cohort's total, arrivals included.
 * The worths passed to `decide` are discounted to the first period.
 */
export function induceBackward(problem: Problem, scenario: number, decide: Decide): number {
  const { stateCount, decisionCount, transitions, rewards, absorbingReward } = problem;
  const width = stateCount + 1;
  let later = new Float64Array(width);
  let now = new Float64Array(width);
  let discount = problem.discount ** decisionCount;
  for (let state = 0; state < stateCount; state++) {
    later[state] = discount * problem.finalRewards[scenario * stateCount + state];
  }
  later[stateCount] = discount * absorbingReward;
  const worth = (action: number, state: number): number => {
    const row = rowOf(problem, scenario, action, state);
    let value = discount * rewards[row];
    for (let to = 0; to < width; to++) value += transitions[row * width + to] * later[to];
    return value;
  };

  let total = 0;
  for (let period = decisionCount - 1; period >= 0; period--) {
    discount = problem.discount ** period;
    for (let state = 0; state < stateCount; state++) {
      total += problem.arrivals[state] * later[state];
      now[state] = decide(period, state, worth(0, state), worth(1, state));
    }
    now[stateCount] = discount * absorbingReward + later[stateCount];
    [now, later] = [later, now];
  }
  return problem.initial.reduce((value, people, state) => value + people * later[state], total);
}

/** The mean over the scenarios of their best totals under the rules alone. No plan can beat it. */
export function boundWithoutCapacity(problem: Problem): number {
  const decide: Decide = (period, state, regular, special) =>
    [regular, special][problem.forced[period * problem.stateCount + state]] ??
    Math.max(regular, special);
  return problem.weights.reduce(
    (mean, weight, at) => mean + weight * induceBackward(problem, at, decide),
    0,
  );
}
