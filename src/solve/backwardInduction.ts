import { FREE, rowOf, type Problem } from '../model/problem.ts';
import type { Strategy } from '../model/types.ts';
import { range, sum } from '../model/vectors.ts';

export interface Induction {
  /** By period (all T) and state: one person's worth from then on. The absorbing state is last. */
  values: number[][];
  /** By decision period, state and action: the worth of that care now and the best care after. */
  actionValues: number[][][];
  strategy: Strategy;
  total: number;
}

/** Solves one scenario as a plain MDP: under the rules, but without capacity or `neverWithdraw`. */
export function backwardInduction(problem: Problem, scenario: number): Induction {
  const { stateCount, decisionCount, discount, absorbingReward } = problem;
  const finals = problem.finalRewards.subarray(scenario * stateCount, (scenario + 1) * stateCount);
  const values = [[...finals, absorbingReward]];
  const actionValues: number[][][] = [];
  const strategy: Strategy = [];
  const worthOf = (people: Float64Array, offset = 0, length = stateCount): number =>
    sum(range(length).map((state) => people[offset + state] * values[0][state]));
  let laterArrivals = 0;

  for (let period = decisionCount - 1; period >= 0; period--) {
    const options = range(stateCount).map((state) =>
      range(2).map((action) => {
        const row = rowOf(problem, scenario, action, state);
        const later = worthOf(problem.transitions, row * (stateCount + 1), stateCount + 1);
        return problem.rewards[row] + discount * later;
      }),
    );
    const policy = options.map(([regular, special], state) => {
      const forced = problem.forced[period * stateCount + state];
      return forced === FREE ? Number(special - regular > 1e-12 * Math.abs(regular)) : forced;
    });
    laterArrivals = discount * (laterArrivals + worthOf(problem.arrivals));
    const absorbed = absorbingReward + discount * values[0][stateCount];
    values.unshift([...policy.map((action, state) => options[state][action]), absorbed]);
    actionValues.unshift(options);
    strategy.unshift(policy);
  }
  return { values, actionValues, strategy, total: worthOf(problem.initial) + laterArrivals };
}
