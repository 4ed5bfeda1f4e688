import { capacityLimit, FREE, type Problem } from '../model/problem.ts';
import type { Strategy } from '../model/types.ts';
import { range } from '../model/vectors.ts';
import { followCohort, type CohortPath } from './cohort.ts';

/** Capacity use in one decision period, over the scenarios. */
export interface PeriodUse {
  least: number;
  /** Weighted by scenario. */
  mean: number;
  most: number;
  /** The scenario that uses `most`, and so limits the plan. */
  limitingScenario: number;
  scenariosOver: number;
}

/** A cell that breaks a rule or withdraws care. Both indices count from 0. */
export interface Breach {
  period: number;
  state: number;
  kind: 'rule' | 'withdrawal';
}

export interface Evaluation {
  /** The weighted mean of `totals`. */
  value: number;
  /** It fits the capacity in every scenario and has no breach. */
  feasible: boolean;
  /** Per scenario. */
  totals: Float64Array;
  capacityUse: PeriodUse[];
  /** Weighted mean per period (all T) and state; the absorbing state is last and cumulative. */
  people: number[][];
  breaches: Breach[];
}

function findBreaches(problem: Problem, strategy: Strategy): Breach[] {
  const breaches: Breach[] = [];
  strategy.forEach((policy, period) => {
    policy.forEach((share, state) => {
      const forced = problem.forced[period * problem.stateCount + state];
      if (forced !== FREE && share !== forced) breaches.push({ period, state, kind: 'rule' });
      else if (problem.neverWithdraw && period > 0 && share < strategy[period - 1][state]) {
        breaches.push({ period, state, kind: 'withdrawal' });
      }
    });
  });
  return breaches;
}

/** Scores a strategy, or a grid of coverage shares, in every scenario. */
export function evaluate(problem: Problem, strategy: Strategy): Evaluation {
  const width = problem.stateCount + 1;
  const totals = new Float64Array(problem.scenarioCount);
  const meanPeople = new Float64Array((problem.decisionCount + 1) * width);
  const capacityUse = range(problem.decisionCount).map((): PeriodUse => ({
    least: Infinity,
    mean: 0,
    most: 0,
    limitingScenario: 0,
    scenariosOver: 0,
  }));
  let value = 0;
  let path: CohortPath | undefined;

  for (let scenario = 0; scenario < problem.scenarioCount; scenario++) {
    path = followCohort(problem, scenario, strategy, path);
    const weight = problem.weights[scenario];
    totals[scenario] = path.total;
    value += weight * path.total;
    for (let cell = 0; cell < meanPeople.length; cell++) {
      meanPeople[cell] += weight * path.people[cell];
    }
    for (let period = 0; period < problem.decisionCount; period++) {
      const use = path.capacityUse[period];
      const summary = capacityUse[period];
      summary.least = Math.min(summary.least, use);
      summary.mean += weight * use;
      if (use > summary.most) {
        summary.most = use;
        summary.limitingScenario = scenario;
      }
      if (use > capacityLimit(problem.capacity[period])) summary.scenariosOver++;
    }
  }

  const breaches = findBreaches(problem, strategy);
  const feasible = breaches.length === 0 && capacityUse.every((use) => use.scenariosOver === 0);
  const people = range(problem.decisionCount + 1).map((period) =>
    Array.from(meanPeople.subarray(period * width, (period + 1) * width)),
  );
  return { value, feasible, totals, capacityUse, people, breaches };
}
