import { Expander } from './expand/expander.ts';
import { createNumbers, NUMBER_TABLES, type ScenarioNumbers } from './expand/scenarioNumbers.ts';
import { chancesPerScenario, type Shape } from './expand/shape.ts';
import { drawnParameters } from './expand/variants.ts';
import { Calculator, faultOf, termAt } from './formula/calculator.ts';
import { FormulaError } from './formula/parseFormula.ts';
import { emptyCare, emptyEstimates } from './inheritance.ts';
import { InputError } from './inputError.ts';
import { maxScenarios } from './limits.ts';
import { scenarioWeights } from './scenarios.ts';
import type { Estimates, Model, Scenario, Value } from './types.ts';
import { filled, normalized, range } from './vectors.ts';

export interface CareNumbers {
  /** One row per state: the chance of each next state, the absorbing state last. */
  transitions: number[][];
  rewards: number[];
  costs: number[];
}

/** One period's estimates with every formula worked out and every gap filled, for showing. */
export interface PeriodNumbers {
  cares: CareNumbers[];
  finalRewards: number[];
  /** Those who join at the start of the next period. */
  arrivals: number[];
}

export interface ModelNumbers {
  /** Some chance, reward, cost or arrival differs between periods. */
  variesByPeriod: boolean;
  /** The decision period counts from 0. */
  at: (period: number) => PeriodNumbers;
  /** One chance in each decision period, for a sparkline. */
  chanceOverTime: (care: number, from: number, to: number) => number[];
}

function readable(shape: Shape, numbers: ScenarioNumbers): ModelNumbers {
  const { stateCount, careCount, moves, stageOf, arrivalsByPeriod } = shape;
  const perState = (table: Float64Array, block: number): number[] =>
    range(stateCount).map((state) => table[block * stateCount + state] ?? 0);
  const row = (block: number, from: number): number[] => {
    const chances = filled(stateCount + 1, 0);
    for (let move = moves.first[from]; move < moves.first[from + 1]; move++) {
      chances[moves.target[move]] = numbers.chances[block * moves.count + move];
    }
    return chances;
  };
  const careAt = (block: number): CareNumbers => ({
    transitions: range(stateCount).map((from) => row(block, from)),
    rewards: perState(numbers.rewards, block),
    costs: perState(numbers.costs, block),
  });
  return {
    variesByPeriod: arrivalsByPeriod || shape.stagePeriods.length > 1,
    at: (period) => ({
      cares: range(careCount).map((care) => careAt(stageOf[period] * careCount + care)),
      finalRewards: perState(numbers.finalRewards, 0),
      arrivals: perState(numbers.arrivals, arrivalsByPeriod ? period : 0),
    }),
    chanceOverTime: (care, from, to) =>
      Array.from(stageOf, (stage) => row(stage * careCount + care, from)[to]),
  };
}

/** One drawn or listed scenario's numbers. Throws a ModelError. */
export function scenarioNumbers(model: Model, index: number): ModelNumbers {
  const expander = new Expander(model, model.scenarios ? [index] : []);
  return readable(expander.shape, expander.scenario(index));
}

/** The estimates with nothing drawn, or the weighted mean of the listed scenarios. */
export function centralNumbers(model: Model): ModelNumbers {
  const expander = new Expander(model);
  if (!model.scenarios) return readable(expander.shape, expander.central());
  const mean = createNumbers(expander.shape);
  normalized(scenarioWeights(model)).forEach((weight, index) => {
    const numbers = expander.scenario(index);
    for (const name of NUMBER_TABLES) {
      const [total, table] = [mean[name], numbers[name]];
      for (let at = 0; at < table.length; at++) total[at] += weight * table[at];
    }
  });
  return readable(expander.shape, mean);
}

/** Whether this care changes the group's chances or worth at all. */
export function hasEffect({ cares }: PeriodNumbers, care: number, state: number): boolean {
  const [first, later] = [cares[0], cares[care]];
  return (
    first.rewards[state] !== later.rewards[state] ||
    first.transitions[state].some((p, to) => Math.abs(p - later.transitions[state][to]) >= 1e-12)
  );
}

/** A layer that states these chances, rewards and final rewards outright. */
export function layerOf({ cares, finalRewards }: PeriodNumbers): Estimates {
  return {
    cares: cares.map(({ transitions, rewards }) => ({ ...emptyCare(), transitions, rewards })),
    finalRewards,
    arrivals: [],
  };
}

/** The model's scenarios as a list that gives the same numbers. Throws an InputError. */
export function scenariosOf(model: Model): Scenario[] {
  const { recipe, scenarios, cares } = model;
  if (!recipe)
    return scenarios ?? [{ weight: 1, parameters: [], estimates: emptyEstimates(cares.length) }];
  const expander = new Expander(model);
  const { shape } = expander;
  const hasNoise = recipe.kind === 'dirichlet' || recipe.noise > 0;
  if (hasNoise && shape.stagePeriods.length > 1) {
    throw new InputError('Scenarios with noise cannot be listed while the numbers vary by period.');
  }
  return range(recipe.count).map((index) => {
    const stated = layerOf(readable(shape, expander.scenario(index)).at(0));
    const estimates = hasNoise ? stated : emptyEstimates(cares.length);
    if (recipe.finalRewards === 'mean') estimates.finalRewards = stated.finalRewards;
    const parameters = drawnParameters(model).map(({ name }, at) => ({
      name,
      value: expander.draws[at],
    }));
    return { weight: 1, parameters, estimates };
  });
}

/** A value's results in periods 1 to T. It throws a FormulaError where it has none in `period`. */
export type ValueReader = (value: Value, period?: number) => number[];

/** Works out values at the central parameters, or at a listed scenario's. Keep it for a whole sheet. */
export function valueReader(model: Model, scenario?: number): ValueReader {
  const own = scenario === undefined ? [] : (model.scenarios?.[scenario].parameters ?? []);
  const calculator = new Calculator(model.periods, [...model.parameters, ...own], model.tables);
  return (value, period = 0) => {
    if (typeof value === 'number') return filled(model.periods, value);
    const term = calculator.term(value);
    if (Number.isNaN(termAt(term, period))) throw new FormulaError(faultOf(term, period));
    return range(model.periods).map((at) => termAt(term, at));
  };
}

/** The most scenarios that the memory limits allow a model like this one. */
export function mostScenarios(model: Model): number {
  const { shape } = new Expander(model);
  return maxScenarios(shape.stateCount, model.periods, chancesPerScenario(shape));
}
