import * as v from 'valibot';
import { LIMITS } from './limits.ts';
import { CARES, COUNTINGS } from './types.ts';

const limit = (value: number): string => value.toLocaleString('en-US');

function between(least: number, most: number = LIMITS.magnitude): v.GenericSchema<number> {
  return v.pipe(
    v.number('must be a number'),
    v.minValue(least, least === 0 ? 'cannot be negative' : `must be at least ${limit(least)}`),
    v.maxValue(most, `must be at most ${limit(most)}`),
  );
}

function whole(least: number, most: number): v.GenericSchema<number> {
  return v.pipe(between(least, most), v.integer('must be a whole number'));
}

function text(most: number): v.GenericSchema<string> {
  return v.pipe(
    v.string('must be text'),
    v.maxLength(most, `may have at most ${limit(most)} characters`),
  );
}

function list<Input, Output>(
  item: v.GenericSchema<Input, Output>,
  most: number,
): v.GenericSchema<Input[], Output[]> {
  return v.pipe(
    v.array(item, 'must be a list'),
    v.maxLength(most, `may have at most ${limit(most)} entries`),
  );
}

function oneOf<const Options extends readonly string[]>(
  options: Options,
): v.GenericSchema<Options[number]> {
  return v.picklist(options, `must be ${options.map((option) => `"${option}"`).join(' or ')}`);
}

const name = text(LIMITS.nameLength);
const prose = text(LIMITS.textLength);
const amount = between(0);
const reward = between(-LIMITS.magnitude);
const rate = between(0, 1000);
const period = whole(1, LIMITS.periods);
const amounts = list(amount, LIMITS.states);
const rewards = list(reward, LIMITS.states);

/** A remainder that a program works out, such as 1 − 0.9 − 0.1, can miss 0 or 1 by rounding. */
function withoutRoundingError(value: number): number {
  const nearest = Math.min(1, Math.max(0, value));
  return Math.abs(value - nearest) <= 1e-12 ? nearest : value;
}

const probability = v.pipe(
  v.number('must be a number'),
  v.transform(withoutRoundingError),
  v.minValue(0, 'cannot be negative'),
  v.maxValue(1, 'must be at most 1'),
);

const careEffects = v.strictObject({
  transitions: list(list(probability, LIMITS.states + 1), LIMITS.states + 1),
  rewards,
});

const dynamics = { regular: careEffects, special: careEffects, finalRewards: v.optional(rewards) };

const recipe = v.strictObject({
  kind: oneOf(['noise', 'dirichlet']),
  nominal: v.strictObject(dynamics),
  count: whole(1, LIMITS.scenarios),
  seed: whole(0, 2 ** 32 - 1),
  noise: v.optional(between(0, 1), 0),
  finalRewards: v.optional(oneOf(['nominal', 'mean']), 'nominal'),
  sampleSizes: v.optional(v.strictObject({ regular: amounts, special: amounts })),
});

const scenario = v.strictObject({
  ...dynamics,
  weight: v.optional(amount, 1),
  name: v.optional(name),
});

const rule = v.strictObject({
  state: name,
  action: oneOf(CARES),
  from: v.optional(period),
  to: v.optional(period),
});

const quantity = v.strictObject({ care: oneOf(CARES), state: name, to: v.optional(name) });

const expertRule = v.strictObject({
  left: quantity,
  relation: oneOf(['<=', '=', '>=']),
  right: v.union([reward, quantity], 'must be a number or name a probability or a reward'),
  label: v.optional(name),
});

/** The shape of a model file. What one field requires of another is in consistency.ts. */
export const modelFileSchema = v.strictObject({
  $schema: v.optional(prose),
  format: v.literal('headroom-model', 'must be "headroom-model"'),
  version: v.literal(1, 'must be 1'),
  title: v.optional(name, 'Untitled model'),
  states: list(name, LIMITS.states),
  absorbingState: v.optional(name, 'Death'),
  population: amount,
  initialMix: amounts,
  periods: whole(2, LIMITS.periods),
  capacity: v.union([amount, list(amount, LIMITS.periods)], 'must be a number or a list of them'),
  laterCapacity: v.optional(list(amount, LIMITS.periods)),
  scenarios: v.optional(list(scenario, LIMITS.scenarios)),
  recipe: v.optional(recipe),
  absorbingReward: v.optional(reward, 0),
  discountRate: v.optional(rate, 0),
  counting: v.optional(oneOf(COUNTINGS), 'start'),
  arrivals: v.optional(amounts),
  resourceUse: v.optional(amounts),
  rules: v.optional(list(rule, LIMITS.rules), []),
  neverWithdraw: v.optional(v.boolean('must be true or false'), false),
  costs: v.optional(
    v.strictObject({ regular: rewards, special: rewards, discountRate: v.optional(rate, 0) }),
  ),
  units: v.optional(
    v.partial(
      v.strictObject({ reward: name, period: name, people: name, capacity: name, cost: name }),
    ),
  ),
  priority: v.optional(list(name, LIMITS.states)),
  expertRules: v.optional(list(expertRule, LIMITS.expertRules)),
  notes: v.optional(prose),
  source: v.optional(prose),
  question: v.optional(prose),
});

export type ModelFile = v.InferInput<typeof modelFileSchema>;
