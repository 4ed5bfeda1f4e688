import type { Chain, Moves } from '../chain.ts';
import { maxScenarios, printedCount } from '../limits.ts';
import { ModelError } from '../place.ts';
import type { Counting, Model } from '../types.ts';
import { Expander } from './expander.ts';
import { createNumbers } from './scenarioNumbers.ts';
import { chancesPerScenario, type Shape } from './shape.ts';

const MOST_REPLACED_SHARE = 0.05;

export interface Expansion {
  chain: Chain;
  /** Per decision period. */
  stageOf: Int32Array;
  /** Draws that made a row impossible, and were drawn again. */
  replacedDraws: number;
}

/** Throws a ModelError if this many scenarios of this shape pass a limit. */
export function checkSize(model: Model, shape: Shape, count: number): void {
  const { stateCount, careCount, stagePeriods, moves } = shape;
  const most = maxScenarios(stateCount, model.periods, chancesPerScenario(shape));
  if (count <= most) return;
  const size =
    most === maxScenarios(stateCount, model.periods)
      ? `${stateCount} states and ${model.periods} periods`
      : `${printedCount(moves.count)} possible moves, ${careCount} kinds of care and ` +
        `${stagePeriods.length} distinct period${stagePeriods.length === 1 ? '' : 's'}`;
  const path = model.recipe ? ['recipe', 'count'] : ['scenarios'];
  throw new ModelError(model, path, `with ${size} the limit is ${most} scenarios, not ${count}`);
}

function checkReplaced(model: Model, replaced: ModelError[], count: number): void {
  if (replaced.length <= MOST_REPLACED_SHARE * count) return;
  const [{ path, reason, occasion }] = replaced;
  const advice =
    `More than 5% of the draws are impossible like this one. ` +
    `Narrow the intervals, or use a distribution or a formula that stays within 0 to 1`;
  throw new ModelError(model, path, `${reason}. ${advice}`, occasion);
}

/** What a period earns one person under the counting convention, with what their move earns. */
function count(
  stated: { perState: Float64Array; perMove: Float64Array; chances: Float64Array },
  { first, target, count: moveCount }: Moves,
  counting: Counting,
  discount: number,
  counted: Float64Array,
): void {
  const { perState, perMove, chances } = stated;
  if (counting === 'start' && perMove.length === 0) return counted.set(perState);
  const stateCount = first.length - 1;
  for (let cell = 0; cell < perState.length; cell++) {
    const state = cell % stateCount;
    const row = ((cell - state) / stateCount) * moveCount;
    let atEnd = 0;
    let moving = 0;
    for (let move = first[state]; move < first[state + 1]; move++) {
      const to = target[move];
      if (to < stateCount) atEnd += chances[row + move] * perState[cell - state + to];
      if (perMove.length > 0) moving += chances[row + move] * perMove[row + move];
    }
    let amount = perState[cell];
    if (counting !== 'start') amount = counting === 'end' ? discount * atEnd : (amount + atEnd) / 2;
    counted[cell] = amount + discount * moving;
  }
}

/** The numbers of `scenarioCount` scenarios from `first` on. Throws a ModelError. */
export function expand(model: Model, first: number, scenarioCount: number): Expansion {
  const expander = new Expander(model);
  const { shape } = expander;
  checkSize(model, shape, scenarioCount);
  const { moves, stageOf, stagePeriods, arrivalsByPeriod } = shape;
  const sizes = createNumbers(shape);
  const table = (one: Float64Array): Float64Array => new Float64Array(scenarioCount * one.length);
  const chain: Chain = {
    scenarioCount,
    moves,
    stageCount: stagePeriods.length,
    chances: table(sizes.chances),
    rewards: table(sizes.rewards),
    costs: table(sizes.costs),
    finalRewards: table(sizes.finalRewards),
    arrivals: table(sizes.arrivals),
    arrivalsByPeriod,
  };
  const counted = [
    ['rewards', 'moveRewards', 1 / (1 + model.discountRate)],
    ['costs', 'moveCosts', 1 / (1 + model.costDiscountRate)],
  ] as const;
  for (let at = 0; at < scenarioCount; at++) {
    const numbers = expander.scenario(first + at);
    // Fresh draws come in small batches, and the model has passed this test with its own.
    if (first === 0)
      checkReplaced(model, expander.replaced, Math.max(scenarioCount, model.recipe?.count ?? 0));
    for (const name of ['chances', 'finalRewards', 'arrivals'] as const) {
      chain[name].set(numbers[name], at * numbers[name].length);
    }
    for (const [name, moveName, discount] of counted) {
      const stated = {
        perState: numbers[name],
        perMove: numbers[moveName],
        chances: numbers.chances,
      };
      count(
        stated,
        moves,
        model.counting,
        discount,
        chain[name].subarray(at * numbers[name].length),
      );
    }
  }
  return { chain, stageOf, replacedDraws: expander.replaced.length };
}

/** The fields that `expand` reads, apart from names for its messages. */
const EXPANDED_FIELDS = [
  'estimates',
  'scenarios',
  'recipe',
  'parameters',
  'tables',
  'periods',
  'counting',
  'discountRate',
  'costDiscountRate',
] as const;

/** By identity, which edits keep for whatever they leave alone. */
export function expandsAlike(a: Model, b: Model): boolean {
  return (
    a.states.length === b.states.length && EXPANDED_FIELDS.every((field) => a[field] === b[field])
  );
}
