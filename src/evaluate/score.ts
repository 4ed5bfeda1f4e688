import { useOf } from '../model/flow.ts';
import { capacityLimit, type Problem } from '../model/problem.ts';
import type { AnyPlan } from './allocation.ts';
import { findBreaches } from './breaches.ts';
import { createVectors, followCohort } from './cohort.ts';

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
  const [watcher, vectors] = [{ onPeriod }, createVectors(problem)];
  const value = weights.reduce(
    (mean, weight, scenario) =>
      mean + weight * followCohort(problem, scenario, plan, watcher, vectors).total,
    0,
  );
  return { value, feasible };
}
