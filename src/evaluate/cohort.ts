import { rowOf, type Problem } from '../model/problem.ts';
import type { Strategy } from '../model/types.ts';

/** One scenario under one strategy, period by period. */
export interface CohortPath {
  total: number;
  /** By period × (S + 1) + state, over all T periods; the absorbing state is last and cumulative. */
  people: Float64Array;
  /** Per decision period. */
  capacityUse: Float64Array;
}

/**
 * The paper's forward equations. A strategy cell between 0 and 1 is the share in special care.
 * Pass the previous scenario's path as `reused` to overwrite its arrays.
 */
export function followCohort(
  problem: Problem,
  scenario: number,
  strategy: Strategy,
  reused?: CohortPath,
): CohortPath {
  const { stateCount, decisionCount, transitions, rewards, absorbingReward } = problem;
  const width = stateCount + 1;
  const people = reused?.people ?? new Float64Array((decisionCount + 1) * width);
  const capacityUse = reused?.capacityUse ?? new Float64Array(decisionCount);
  people.set(problem.initial);
  let total = 0;
  let discount = 1;

  for (let period = 0; period < decisionCount; period++) {
    const now = period * width;
    const next = now + width;
    for (let state = 0; state < stateCount; state++) people[next + state] = problem.arrivals[state];
    people[next + stateCount] = people[now + stateCount];
    let reward = people[now + stateCount] * absorbingReward;
    let use = 0;
    for (let state = 0; state < stateCount; state++) {
      const share = strategy[period][state];
      use += share * people[now + state] * problem.resourceUse[state];
      for (let action = 0; action < 2; action++) {
        const cared = people[now + state] * (action === 1 ? share : 1 - share);
        if (cared === 0) continue;
        const row = rowOf(problem, scenario, action, state);
        reward += cared * rewards[row];
        for (let to = 0; to < width; to++)
          people[next + to] += cared * transitions[row * width + to];
      }
    }
    capacityUse[period] = use;
    total += discount * reward;
    discount *= problem.discount;
  }

  const last = decisionCount * width;
  let finalReward = people[last + stateCount] * absorbingReward;
  for (let state = 0; state < stateCount; state++) {
    finalReward += people[last + state] * problem.finalRewards[scenario * stateCount + state];
  }
  return { total: total + discount * finalReward, people, capacityUse };
}
