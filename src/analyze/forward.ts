import { rowOf, type Problem } from '../model/problem.ts';
import { range } from '../model/vectors.ts';

/** The people in each state of each scenario in one period, by scenario × S + state. */
export type Cohorts = Float64Array;

export function initialCohorts(problem: Problem): Cohorts {
  const cohorts = new Float64Array(problem.scenarioCount * problem.stateCount);
  for (const scenario of range(problem.scenarioCount)) {
    cohorts.set(problem.initial, scenario * problem.stateCount);
  }
  return cohorts;
}

/** Moves every scenario on by one period. `policy` holds each state's share in special care. */
export function advance(problem: Problem, cohorts: Cohorts, policy: number[]): Cohorts {
  const { stateCount, transitions, arrivals } = problem;
  const next = new Float64Array(cohorts.length);
  for (let scenario = 0; scenario < problem.scenarioCount; scenario++) {
    const first = scenario * stateCount;
    for (let state = 0; state < stateCount; state++) {
      next[first + state] += arrivals[state];
      for (let action = 0; action < 2; action++) {
        const cared = cohorts[first + state] * (action === 1 ? policy[state] : 1 - policy[state]);
        if (cared === 0) continue;
        const row = rowOf(problem, scenario, action, state) * (stateCount + 1);
        for (let to = 0; to < stateCount; to++) next[first + to] += cared * transitions[row + to];
      }
    }
  }
  return next;
}

/** The scenario in which `policy` takes most capacity, and how much. */
export function peakUse(
  { scenarioCount, stateCount, resourceUse }: Problem,
  cohorts: Cohorts,
  policy: number[],
): { scenario: number; use: number } {
  const peak = { scenario: 0, use: 0 };
  for (let scenario = 0; scenario < scenarioCount; scenario++) {
    let use = 0;
    for (let state = 0; state < stateCount; state++) {
      use += policy[state] * cohorts[scenario * stateCount + state] * resourceUse[state];
    }
    if (use <= peak.use) continue;
    peak.scenario = scenario;
    peak.use = use;
  }
  return peak;
}
