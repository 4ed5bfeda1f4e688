import {
  absorbedEarning,
  costOf,
  createCells,
  createPeople,
  finalWorth,
  moveOn,
  rewardOf,
} from '../model/flow.ts';
import type { Problem } from '../model/problem.ts';
import { dot } from '../model/dot.ts';
import { serve, type AnyPlan, type LineTrace } from './allocation.ts';

export interface Totals {
  /** The reward, less the cost at the willingness to pay. */
  total: number;
  reward: number;
  cost: number;
}

export interface CohortWatcher {
  /** Sees each decision period before its move. The vectors are reused; `spend` is not discounted. */
  onPeriod?: (period: number, people: Float64Array, served: Float64Array, spend: number) => void;
  /** Sees the people of period T. */
  onEnd?: (people: Float64Array) => void;
  /** Holds a list's pass when `onPeriod` is called. */
  trace?: LineTrace;
}

export function totalsOf(problem: Problem, reward: number, cost: number): Totals {
  return { total: reward - problem.costWeight * cost, reward, cost };
}

/** What these people earn in period T. */
export function finalReward(
  problem: Problem,
  scenario: number,
  people: ArrayLike<number>,
  worth: Float64Array = createPeople(problem),
): number {
  return dot(finalWorth(problem, scenario, worth), people);
}

/** What `followCohort` works in. Making them costs as much as following a small scenario. */
export interface CohortVectors {
  people: Float64Array;
  served: Float64Array;
  worth: Float64Array;
}

export function createVectors(problem: Problem): CohortVectors {
  return {
    people: createPeople(problem),
    served: createCells(problem),
    worth: createPeople(problem),
  };
}

/** The forward equations, for one scenario under one plan. */
export function followCohort(
  problem: Problem,
  scenario: number,
  plan: AnyPlan,
  watcher: CohortWatcher = {},
  { people, served, worth }: CohortVectors = createVectors(problem),
): Totals {
  const { stateCount, decisionCount, discounts, costDiscounts } = problem;
  people.set(problem.initial);
  people[stateCount] = 0;
  let reward = 0;
  let cost = 0;
  for (let period = 0; period < decisionCount; period++) {
    serve(problem, plan, period, people, served, watcher);
    const spend = costOf(problem, scenario, period, served);
    reward += discounts[period] * rewardOf(problem, scenario, period, served);
    reward += people[stateCount] * absorbedEarning(problem, period);
    cost += costDiscounts[period] * spend;
    watcher.onPeriod?.(period, people, served, spend);
    moveOn(problem, scenario, period, served, people);
  }
  watcher.onEnd?.(people);
  return totalsOf(problem, reward + finalReward(problem, scenario, people, worth), cost);
}
