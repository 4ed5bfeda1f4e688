import * as v from 'valibot';
import { LIMITS, withoutRoundingError } from '../limits.ts';
import {
  amounts,
  capacityFields,
  commonFields,
  envelopeFields,
  expertRulesOf,
  list,
  name,
  oneOf,
  rate,
  recipeFields,
  ruleSpan,
  scenarioFields,
  signed,
} from './fields.ts';

/** Version 1's keys for its two cares. */
export const CARE_KEYS = ['regular', 'special'] as const;

const rewards = list(signed, LIMITS.states);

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

const dynamics = v.strictObject({
  regular: careEffects,
  special: careEffects,
  finalRewards: v.optional(rewards),
});

const recipe = v.strictObject({
  ...recipeFields,
  nominal: dynamics,
  sampleSizes: v.optional(v.strictObject({ regular: amounts, special: amounts })),
});

const rule = v.strictObject({ state: name, action: oneOf(CARE_KEYS), ...ruleSpan });

export const fileSchema1 = v.strictObject({
  ...envelopeFields,
  version: v.literal(1, 'must be 1 or 2'),
  ...commonFields,
  ...capacityFields,
  scenarios: v.optional(
    list(v.strictObject({ ...dynamics.entries, ...scenarioFields }), LIMITS.scenarios),
  ),
  recipe: v.optional(recipe),
  arrivals: v.optional(amounts),
  resourceUse: v.optional(amounts),
  rules: v.optional(list(rule, LIMITS.rules), []),
  costs: v.optional(
    v.strictObject({ regular: rewards, special: rewards, discountRate: v.optional(rate, 0) }),
  ),
  expertRules: v.optional(expertRulesOf(oneOf(CARE_KEYS))),
});

export type ModelFile1 = v.InferInput<typeof fileSchema1>;
export type Dynamics1 = v.InferOutput<typeof dynamics>;
