import * as v from 'valibot';
import { LIMITS, printedCount } from '../limits.ts';
import { DISTRIBUTIONS, PLAN_KINDS } from '../types.ts';
import {
  amount,
  amounts,
  between,
  capacityFields,
  commonFields,
  envelopeFields,
  expertRulesOf,
  flag,
  list,
  name,
  oneOf,
  prose,
  rate,
  recipeFields,
  ruleSpan,
  scenarioFields,
  signed,
  text,
  whole,
} from './fields.ts';

/** For each schema that `byName` made, the schema of its entries, which the JSON Schema needs. */
export const ENTRY_SCHEMAS = new WeakMap<object, v.GenericSchema>();

/** An object keyed by the user's names. valibot's own record would drop one called "constructor". */
function byName<Input, Output>(
  entry: v.GenericSchema<Input, Output>,
  most: number,
): v.GenericSchema<Record<string, Input>, Map<string, Output>> {
  const isObject = (data: unknown): boolean =>
    typeof data === 'object' && !!data && !Array.isArray(data);
  const object = v.custom<Record<string, Input>>(isObject, 'must be an object with named fields');
  ENTRY_SCHEMAS.set(object, entry);
  return v.pipe(
    object,
    v.transform(
      (fields) => new Map(Object.entries(fields).filter(([, field]) => field !== undefined)),
    ),
    v.maxSize(most, `may have at most ${printedCount(most)} entries`),
    v.map(name, entry),
  );
}

const formula = text(LIMITS.formulaLength);
const value = v.union([signed, formula], 'must be a number or a formula');
const byState = byName(value, LIMITS.states + 1);
const byMove = byName(byState, LIMITS.states + 1);

const estimates = v.partial(
  v.strictObject({
    cares: byName(
      v.partial(
        v.strictObject({
          transitions: byMove,
          rewards: byState,
          costs: byState,
          moveRewards: byMove,
          moveCosts: byMove,
        }),
      ),
      LIMITS.cares,
    ),
    finalRewards: byState,
    arrivals: byState,
  }),
);

export const parameterFields = {
  value,
  distribution: v.optional(oneOf(DISTRIBUTIONS)),
  sd: v.optional(amount),
  low: v.optional(signed),
  high: v.optional(signed),
  label: v.optional(name),
  source: v.optional(prose),
  slider: v.optional(v.strictObject({ min: signed, max: signed })),
};

const parameters = byName(
  v.union(
    [signed, formula, v.strictObject(parameterFields)],
    'must be a number, a formula or an object with a "value"',
  ),
  LIMITS.parameters,
);

export const tableRows = list(
  v.strictTuple([signed, signed], 'must be a key and a number'),
  LIMITS.tableRows,
);

export const resourceFields = {
  name,
  ...capacityFields,
  fromCosts: v.optional(flag),
  unit: v.optional(name),
};

const resource = v.strictObject({
  ...resourceFields,
  use: v.optional(
    byName(
      v.union([signed, formula, byState], 'must be a number, a formula or values by state'),
      LIMITS.cares,
    ),
  ),
});

const recipe = v.strictObject({
  ...recipeFields,
  paired: v.optional(flag, false),
  sampleSizes: v.optional(
    byName(
      v.union([amounts, byName(amount, LIMITS.states)], 'must give a number per state'),
      LIMITS.cares,
    ),
  ),
});

/** What version 2 adds that the model holds in the same way. */
export const addedFields = {
  cares: list(name, LIMITS.cares),
  costDiscountRate: v.optional(rate, 0),
  willingnessToPay: v.optional(v.pipe(between(0), v.minValue(1e-9, 'must be above 0'))),
  reviewEvery: v.optional(whole(1, LIMITS.periods), 1),
  planKind: v.optional(oneOf(PLAN_KINDS), 'groups'),
};

export const fileSchema2 = v.strictObject({
  ...envelopeFields,
  version: v.literal(2),
  ...commonFields,
  ...addedFields,
  resources: v.optional(list(resource, LIMITS.resources), []),
  parameters: v.optional(parameters),
  tables: v.optional(byName(tableRows, LIMITS.tables)),
  estimates: v.optional(estimates),
  scenarios: v.optional(
    list(
      v.strictObject({
        ...scenarioFields,
        parameters: v.optional(parameters),
        estimates: v.optional(estimates),
      }),
      LIMITS.scenarios,
    ),
  ),
  recipe: v.optional(recipe),
  rules: v.optional(
    list(
      v.strictObject({ state: name, cares: list(name, LIMITS.cares), ...ruleSpan }),
      LIMITS.rules,
    ),
    [],
  ),
  expertRules: v.optional(expertRulesOf(name)),
});

export type ModelFile2 = v.InferInput<typeof fileSchema2>;
export type ParsedFile2 = v.InferOutput<typeof fileSchema2>;
