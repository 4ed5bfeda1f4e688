import { useOf } from '../model/flow.ts';
import { capacityLimit, type Problem } from '../model/problem.ts';
import type { AnyPlan } from './allocation.ts';
import { findBreaches } from './breaches.ts';
import { followCohort } from './cohort.ts';

export interface Score {
  value: number;
  feasible: boolean;
}

/** The evaluator's verdict without its summaries, for searches that ask often. */
export function score(problem: Problem, plan: AnyPlan): Score {
  const { capacity, weights } = problem;
  let feasible = findBreaches(problem, plan).length === 0;
  const onPeriod = (period: number, _people: Float64Array, served: Float64Array): void => {
    for (let resource = 0; resource < capacity.length; resource++) {
      feasible &&= useOf(problem, resource, served) <= capacityLimit(capacity[resource][period]);
    }
  };
  const value = weights.reduce(
    (mean, weight, scenario) =>
      mean + weight * followCohort(problem, scenario, plan, { onPeriod }).total,
    0,
  );
  return { value, feasible };
}
