import { scenariosOf } from './scenarios.ts';
import {
  CARES,
  type CareEffects,
  type Counting,
  type Model,
  type Strategy,
  type Units,
} from './types.ts';
import { normalized, range } from './vectors.ts';

/** In `Problem.forced`: no rule covers the cell. */
export const FREE = -1;

/**
 * A model as flat arrays, which the evaluator and the solvers share and workers copy cheaply.
 * Periods count from 0, and an action is 0 for regular care or 1 for special care.
 */
export interface Problem {
  stateNames: string[];
  /** For messages: the model's own words for a period and for capacity. */
  units: Units;
  stateCount: number;
  scenarioCount: number;
  /** T − 1. */
  decisionCount: number;
  /** Per scenario; they sum to 1. */
  weights: Float64Array;
  /** People per state in the first period. */
  initial: Float64Array;
  /** Rows of S + 1 probabilities, the absorbing state last. Row `rowOf(…)` starts at that × (S + 1). */
  transitions: Float64Array;
  /** By `rowOf`, already rewritten for the counting convention. */
  rewards: Float64Array;
  /** By scenario × S + state. */
  finalRewards: Float64Array;
  absorbingReward: number;
  /** The factor per period, 1 / (1 + rate). */
  discount: number;
  arrivals: Float64Array;
  resourceUse: Float64Array;
  /** Per decision period. */
  capacity: Float64Array;
  /** By period × S + state: the action that the rules force, or FREE. */
  forced: Int8Array;
  neverWithdraw: boolean;
}

export function rowOf(problem: Problem, scenario: number, action: number, state: number): number {
  return (scenario * 2 + action) * problem.stateCount + state;
}

/** The most use that still counts as fitting this capacity. */
export function capacityLimit(capacity: number): number {
  return capacity + 1e-9 * Math.max(1, capacity);
}

/** The capacity of each decision period. */
export function capacityProfile({ capacity, periods }: Model): number[] {
  return range(periods - 1).map((t) => (Array.isArray(capacity) ? capacity[t] : capacity));
}

function countedRewards(effects: CareEffects, counting: Counting, discount: number): number[] {
  const { rewards, transitions } = effects;
  if (counting === 'start') return rewards;
  return rewards.map((reward, state) => {
    const atEnd = rewards.reduce((total, next, to) => total + transitions[state][to] * next, 0);
    return counting === 'end' ? discount * atEnd : (reward + atEnd) / 2;
  });
}

/** The action that the rules force in each cell, by period × S + state, or FREE. */
export function forcedCells({ states, periods, rules }: Model): Int8Array {
  const forced = new Int8Array((periods - 1) * states.length).fill(FREE);
  for (const { state, action, from = 1, to = periods } of rules) {
    const column = states.indexOf(state);
    for (let period = from - 1; period < Math.min(to, periods - 1); period++) {
      forced[period * states.length + column] = CARES.indexOf(action);
    }
  }
  return forced;
}

export function compileProblem(model: Model): Problem {
  const scenarios = scenariosOf(model);
  const stateCount = model.states.length;
  const rowCount = scenarios.length * 2 * stateCount;
  const problem: Problem = {
    stateNames: model.states,
    units: model.units ?? {},
    stateCount,
    scenarioCount: scenarios.length,
    decisionCount: model.periods - 1,
    weights: Float64Array.from(normalized(scenarios.map((scenario) => scenario.weight))),
    initial: Float64Array.from(normalized(model.initialMix), (share) => share * model.population),
    transitions: new Float64Array(rowCount * (stateCount + 1)),
    rewards: new Float64Array(rowCount),
    finalRewards: new Float64Array(scenarios.length * stateCount),
    absorbingReward: model.absorbingReward,
    discount: 1 / (1 + model.discountRate),
    arrivals: Float64Array.from(model.arrivals),
    resourceUse: Float64Array.from(model.resourceUse),
    capacity: Float64Array.from(capacityProfile(model)),
    forced: forcedCells(model),
    neverWithdraw: model.neverWithdraw,
  };
  scenarios.forEach((scenario, index) => {
    problem.finalRewards.set(scenario.finalRewards, index * stateCount);
    CARES.forEach((care, action) => {
      const first = rowOf(problem, index, action, 0);
      problem.rewards.set(countedRewards(scenario[care], model.counting, problem.discount), first);
      scenario[care].transitions.forEach((row, state) => {
        problem.transitions.set(row, (first + state) * (stateCount + 1));
      });
    });
  });
  return problem;
}

/** Scenarios `first` to `end` − 1 alone. They keep their weights, which then sum to less than 1. */
export function scenarioBlock(problem: Problem, first: number, end: number): Problem {
  const slice = (values: Float64Array): Float64Array => {
    const perScenario = values.length / problem.scenarioCount;
    return values.slice(first * perScenario, end * perScenario);
  };
  return {
    ...problem,
    scenarioCount: end - first,
    weights: slice(problem.weights),
    transitions: slice(problem.transitions),
    rewards: slice(problem.rewards),
    finalRewards: slice(problem.finalRewards),
  };
}

/** The problem of someone who knows that this scenario is the true one. */
export function singleScenario(problem: Problem, scenario: number): Problem {
  return { ...scenarioBlock(problem, scenario, scenario + 1), weights: Float64Array.of(1) };
}

/** The strategy that gives `choose`'s action in every cell that the rules leave free. */
export function strategyUnderRules(
  problem: Problem,
  choose: (period: number, state: number) => number,
): Strategy {
  return range(problem.decisionCount).map((period) =>
    range(problem.stateCount).map((state) => {
      const forced = problem.forced[period * problem.stateCount + state];
      return forced === FREE ? choose(period, state) : forced;
    }),
  );
}

/** It has a 0 or a 1 for each of the problem's cells, whether or not it fits. */
export function isStrategyFor(problem: Problem, strategy: Strategy): boolean {
  const isPolicy = (policy: number[]): boolean =>
    policy.length === problem.stateCount && policy.every((action) => action === 0 || action === 1);
  return strategy.length === problem.decisionCount && strategy.every(isPolicy);
}
