import * as v from 'valibot';
import { LIMITS, printedCount } from '../limits.ts';
import { COUNTINGS } from '../types.ts';

export function between(least: number, most: number = LIMITS.magnitude): v.GenericSchema<number> {
  return v.pipe(
    v.number('must be a number'),
    v.minValue(
      least,
      least === 0 ? 'cannot be negative' : `must be at least ${printedCount(least)}`,
    ),
    v.maxValue(most, `must be at most ${printedCount(most)}`),
  );
}

export function whole(least: number, most: number): v.GenericSchema<number> {
  return v.pipe(between(least, most), v.integer('must be a whole number'));
}

export function text(most: number): v.GenericSchema<string> {
  return v.pipe(
    v.string('must be text'),
    v.maxLength(most, `may have at most ${printedCount(most)} characters`),
  );
}

export function list<Input, Output>(
  item: v.GenericSchema<Input, Output>,
  most: number,
): v.GenericSchema<Input[], Output[]> {
  return v.pipe(
    v.array(item, 'must be a list'),
    v.maxLength(most, `may have at most ${printedCount(most)} entries`),
  );
}

export function oneOf<const Options extends readonly string[]>(
  options: Options,
): v.GenericSchema<Options[number]> {
  return v.picklist(options, `must be ${options.map((option) => `"${option}"`).join(' or ')}`);
}

export const name = text(LIMITS.nameLength);
export const prose = text(LIMITS.textLength);
export const flag = v.boolean('must be true or false');
export const amount = between(0);
export const signed = between(-LIMITS.magnitude);
export const rate = between(0, 1000);
export const amounts = list(amount, LIMITS.states);

const period = whole(1, LIMITS.periods);
export const ruleSpan = { from: v.optional(period), to: v.optional(period) };

export const capacityFields = {
  capacity: v.union([amount, list(amount, LIMITS.periods)], 'must be a number or a list of them'),
  laterCapacity: v.optional(list(amount, LIMITS.periods)),
};

export const recipeFields = {
  kind: oneOf(['noise', 'dirichlet']),
  count: whole(1, LIMITS.scenarios),
  seed: whole(0, 2 ** 32 - 1),
  noise: v.optional(between(0, 1), 0),
  finalRewards: v.optional(oneOf(['nominal', 'mean']), 'nominal'),
};

export const scenarioFields = { weight: v.optional(amount, 1), name: v.optional(name) };

interface QuantityOf<Care> {
  care: Care;
  state: string;
  to?: string;
}

export interface ExpertRuleOf<Care> {
  left: QuantityOf<Care>;
  relation: '<=' | '=' | '>=';
  right: QuantityOf<Care> | number;
  label?: string;
}

export function expertRulesOf<Care>(
  care: v.GenericSchema<Care>,
): v.GenericSchema<ExpertRuleOf<Care>[]> {
  const quantity = v.strictObject({ care, state: name, to: v.optional(name) });
  const rule = v.strictObject({
    left: quantity,
    relation: oneOf(['<=', '=', '>=']),
    right: v.union([signed, quantity], 'must be a number or name a probability or a reward'),
    label: v.optional(name),
  });
  return list(rule as v.GenericSchema<ExpertRuleOf<Care>>, LIMITS.expertRules);
}

/** A model numbers the cares that its files name. */
export function withCaresAs<From, To>(
  { left, right, ...rule }: ExpertRuleOf<From>,
  convert: (care: From, side: 'left' | 'right') => To,
): ExpertRuleOf<To> {
  return {
    left: { ...left, care: convert(left.care, 'left') },
    relation: rule.relation,
    right: typeof right === 'number' ? right : { ...right, care: convert(right.care, 'right') },
    ...(rule.label !== undefined && { label: rule.label }),
  };
}

/** What both versions of the file and the model itself say in the same way. */
export const commonFields = {
  title: v.optional(name, 'Untitled model'),
  states: list(name, LIMITS.states),
  absorbingState: v.optional(name, 'Death'),
  population: amount,
  initialMix: amounts,
  periods: whole(2, LIMITS.periods),
  absorbingReward: v.optional(signed, 0),
  discountRate: v.optional(rate, 0),
  counting: v.optional(oneOf(COUNTINGS), 'start'),
  neverWithdraw: v.optional(flag, false),
  units: v.optional(
    v.partial(
      v.strictObject({ reward: name, period: name, people: name, capacity: name, cost: name }),
    ),
  ),
  priority: v.optional(list(name, LIMITS.states)),
  notes: v.optional(prose),
  source: v.optional(prose),
  question: v.optional(prose),
};

export const envelopeFields = {
  $schema: v.optional(prose),
  format: v.literal('headroom-model', 'must be "headroom-model"'),
};

/** The object without its undefined fields, so that a model equals itself read back. */
export function defined<T extends object>(fields: T): T {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;
}
