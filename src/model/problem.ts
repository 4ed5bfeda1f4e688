import { meanOfChain, pickFromChain, type Chain } from './chain.ts';
import { expand, expandsAlike, type Expansion } from './expand/expand.ts';
import { capacityProfile, resourceUse } from './resources.ts';
import { scenarioCount, scenarioWeights } from './scenarios.ts';
import type { Model, Strategy, Units } from './types.ts';
import { normalized, range } from './vectors.ts';

/**
 * A model worked out into flat arrays, which the evaluator and the solvers share.
 * Periods, cares and resources count from 0. Read `chain` through `flow.ts`.
 */
export interface Problem {
  /** For messages: the model's own words. */
  stateNames: string[];
  careNames: string[];
  resourceNames: string[];
  resourceUnits: (string | undefined)[];
  units: Units;
  stateCount: number;
  careCount: number;
  resourceCount: number;
  scenarioCount: number;
  /** T − 1. */
  decisionCount: number;
  /** Per scenario; they sum to 1. */
  weights: Float64Array;
  /** People per state in the first period. */
  initial: Float64Array;
  /** Nearly all of the bytes. An edit that leaves the numbers alone keeps its identity. */
  chain: Chain;
  /** Per decision period. Periods of one stage have the same chances, rewards and costs. */
  stageOf: Int32Array;
  /** Decision periods that `laterPeriods` has cut from the front. */
  elapsed: number;
  absorbingReward: number;
  /** Per period, all T of them: what a unit of reward, or of cost, counts for. */
  discounts: Float64Array;
  costDiscounts: Float64Array;
  /** The reward that a unit of cost is worth: 1 / willingness to pay, or 0. */
  costWeight: number;
  /** Per resource, by care × S + state: what one person takes. */
  use: Float64Array[];
  /** Per resource, by decision period. */
  capacity: Float64Array[];
  /** By period × S + state: bit c is set if the rules allow care c. Never 0. */
  allowed: Uint8Array;
  neverWithdraw: boolean;
  /** Per decision period: 1 if the plan may change in it. */
  reviews: Uint8Array;
  /** Draws that made a row impossible, and were drawn again. */
  replacedDraws: number;
}

/** The most use that still counts as fitting this capacity. */
export function capacityLimit(capacity: number): number {
  return capacity + 1e-9 * Math.max(1, capacity);
}

export function careBits(cares: readonly number[]): number {
  return cares.reduce((bits, care) => bits | (1 << care), 0);
}

/** `Problem.allowed`, without the cost of compiling. */
export function allowedCells({ states, cares, periods, rules }: Model): Uint8Array {
  const allowed = new Uint8Array((periods - 1) * states.length).fill(2 ** cares.length - 1);
  for (const { state, cares: kept, from = 1, to = periods } of rules) {
    const [column, bits] = [states.indexOf(state), careBits(kept)];
    for (let period = from - 1; period < Math.min(to, periods - 1); period++) {
      allowed[period * states.length + column] &= bits;
    }
  }
  return allowed;
}

export function isAllowed(problem: Problem, period: number, state: number, care: number): boolean {
  return ((problem.allowed[period * problem.stateCount + state] >> care) & 1) === 1;
}

/** The least intensive of these cares, which are a bit each. */
export function lowestCare(cares: number): number {
  return 31 - Math.clz32(cares & -cares);
}

/** The least intensive care that the rules allow. */
export function startingCare(problem: Problem, period: number, state: number): number {
  return lowestCare(problem.allowed[period * problem.stateCount + state]);
}

export function allowedCares(problem: Problem, period: number, state: number): number[] {
  return range(problem.careCount).filter((care) => isAllowed(problem, period, state, care));
}

function discountsAt(rate: number, periods: number): Float64Array {
  return Float64Array.from(range(periods), (period) => (1 / (1 + rate)) ** period);
}

function assemble(model: Model, expansion: Expansion, weights: number[]): Problem {
  const { periods, resources, reviewEvery, willingnessToPay } = model;
  const soleUnit = resources.length === 1 ? model.units?.capacity : undefined;
  return {
    stateNames: model.states,
    careNames: model.cares,
    resourceNames: resources.map(({ name }) => name),
    resourceUnits: resources.map(
      ({ unit, fromCosts }) => unit ?? (fromCosts ? model.units?.cost : soleUnit),
    ),
    units: model.units ?? {},
    stateCount: model.states.length,
    careCount: model.cares.length,
    resourceCount: resources.length,
    scenarioCount: weights.length,
    decisionCount: periods - 1,
    weights: Float64Array.from(normalized(weights)),
    initial: Float64Array.from(normalized(model.initialMix), (share) => share * model.population),
    ...expansion,
    elapsed: 0,
    absorbingReward: model.absorbingReward,
    discounts: discountsAt(model.discountRate, periods),
    costDiscounts: discountsAt(model.costDiscountRate, periods),
    costWeight: willingnessToPay ? 1 / willingnessToPay : 0,
    use: resourceUse(model).map((byCare) => Float64Array.from(byCare.flat())),
    capacity: resources.map((_, resource) => Float64Array.from(capacityProfile(model, resource))),
    allowed: allowedCells(model),
    neverWithdraw: model.neverWithdraw,
    reviews: Uint8Array.from(range(periods - 1), (period) => Number(period % reviewEvery === 0)),
  };
}

/**
 * Throws a ModelError if a drawn or listed scenario is impossible. Given an earlier model with its
 * problem, it shares that one's chain unless the edit reached the numbers.
 */
export function compileProblem(
  model: Model,
  earlier?: { model: Model; problem: Problem },
): Problem {
  if (!earlier || !expandsAlike(earlier.model, model)) {
    return assemble(model, expand(model, 0, scenarioCount(model)), scenarioWeights(model));
  }
  const { chain, stageOf, replacedDraws } = earlier.problem;
  return assemble(model, { chain, stageOf, replacedDraws }, scenarioWeights(model));
}

/** The problem of a recipe's draws from `first` on. Past its own count they are fresh ones. */
export function compileDraws(model: Model, first: number, count: number): Problem {
  return assemble(model, expand(model, first, count), range(count).fill(1));
}

/** These scenarios alone. They keep their weights, which then sum to less than 1. */
export function pickScenarios(problem: Problem, scenarios: readonly number[]): Problem {
  return {
    ...problem,
    scenarioCount: scenarios.length,
    weights: Float64Array.from(scenarios, (scenario) => problem.weights[scenario]),
    chain: pickFromChain(problem.chain, scenarios),
  };
}

/** Scenarios `first` to `end` − 1 alone, as `pickScenarios` gives them. */
export function scenarioBlock(problem: Problem, first: number, end: number): Problem {
  return pickScenarios(problem, range(end).slice(first));
}

/** The problem of someone who knows that this scenario is the true one. */
export function singleScenario(problem: Problem, scenario: number): Problem {
  return { ...pickScenarios(problem, [scenario]), weights: Float64Array.of(1) };
}

/** One scenario, whose numbers are the weighted means of the problem's. */
export function meanScenario(problem: Problem): Problem {
  const chain = meanOfChain(problem.chain, problem.weights);
  return { ...problem, scenarioCount: 1, weights: Float64Array.of(1), chain };
}

/** What is left from period `first` on, for these people. Totals stay discounted to the old start. */
export function laterPeriods(problem: Problem, first: number, people: ArrayLike<number>): Problem {
  return {
    ...problem,
    decisionCount: problem.decisionCount - first,
    initial: Float64Array.from(people).slice(0, problem.stateCount),
    stageOf: problem.stageOf.slice(first),
    elapsed: problem.elapsed + first,
    discounts: problem.discounts.slice(first),
    costDiscounts: problem.costDiscounts.slice(first),
    capacity: problem.capacity.map((profile) => profile.slice(first)),
    allowed: problem.allowed.slice(first * problem.stateCount),
    reviews: problem.reviews.slice(first).fill(1, 0, 1),
  };
}

/** The strategy that gives `choose`'s care where the rules allow it, and else the first that they do. */
export function strategyUnderRules(
  problem: Problem,
  choose: (period: number, state: number) => number,
): Strategy {
  return range(problem.decisionCount).map((period) =>
    range(problem.stateCount).map((state) => {
      const care = choose(period, state);
      return isAllowed(problem, period, state, care) ? care : startingCare(problem, period, state);
    }),
  );
}

/** It has one of the cares in each of the problem's cells, whether or not it fits. */
export function isStrategyFor(problem: Problem, strategy: Strategy): boolean {
  const isCare = (care: number): boolean =>
    Number.isInteger(care) && care >= 0 && care < problem.careCount;
  const isPolicy = (policy: number[]): boolean =>
    policy.length === problem.stateCount && policy.every(isCare);
  return strategy.length === problem.decisionCount && strategy.every(isPolicy);
}
