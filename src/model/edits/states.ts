import { InputError } from '../inputError.ts';
import type { ByCare, CareEffects, Model, Quantity } from '../types.ts';
import { filled, normalized, range, sum } from '../vectors.ts';
import { mapDynamics, type ByState } from './dynamics.ts';
import { freshName, moved, replaced, tidy, without } from './lists.ts';
import { updateRecipe } from './whatIf.ts';

/** Each state's index before the edit. A new state has none. */
type Origins = (number | undefined)[];

function rearrangeRows(rows: number[][], origins: Origins): number[][] {
  const absorbing = rows.length;
  const dropped = range(rows.length).filter((state) => !origins.includes(state));
  return origins.map((origin, state) => {
    if (origin === undefined) return replaced(filled(origins.length + 1, 0), state, 1);
    const old = rows[origin];
    const row = [...origins, absorbing].map((to) => (to === undefined ? 0 : old[to]));
    const freed = sum(dropped.map((to) => old[to]));
    return freed > 0 ? replaced(row, state, Math.min(1, tidy(row[state] + freed))) : row;
  });
}

/** Brings every list that has one entry per state into the new order. */
function rearrange(model: Model, origins: Origins, states: string[]): Model {
  const pick = (values: number[], fresh = 0): number[] =>
    origins.map((origin) => (origin === undefined ? fresh : values[origin]));
  const pickRewards = (rewards: number[]): number[] => pick(rewards, rewards.at(-1));
  const pickBoth = ({ regular, special }: ByCare<number[]>): ByCare<number[]> => ({
    regular: pick(regular),
    special: pick(special),
  });
  const effects = ({ transitions, rewards }: CareEffects): CareEffects => ({
    transitions: rearrangeRows(transitions, origins),
    rewards: pickRewards(rewards),
  });
  const edited = mapDynamics(
    {
      ...model,
      states,
      initialMix: pick(model.initialMix),
      arrivals: pick(model.arrivals),
      resourceUse: pick(model.resourceUse, 1),
      ...(model.costs && { costs: { ...model.costs, ...pickBoth(model.costs) } }),
    },
    ({ regular, special, finalRewards }) => ({
      regular: effects(regular),
      special: effects(special),
      finalRewards: pickRewards(finalRewards),
    }),
  );
  const sampleSizes = model.recipe?.sampleSizes;
  return sampleSizes ? updateRecipe(edited, { sampleSizes: pickBoth(sampleSizes) }) : edited;
}

/** Appends an empty state that nobody enters or leaves, with the rewards of the one before it. */
export function addState(model: Model, name?: string): Model {
  const { states, absorbingState, priority } = model;
  const added = name ?? freshName('Group', states.length + 1, [...states, absorbingState]);
  const edited = rearrange(model, [...range(states.length), undefined], [...states, added]);
  return priority ? { ...edited, priority: [...priority, added] } : edited;
}

/** Its people leave the model with it, and those who would have moved to it stay where they are. */
export function removeState(model: Model, index: number): Model {
  const { states, priority, expertRules } = model;
  if (states.length === 1) throw new InputError('A model needs at least one group.');
  const name = states[index];
  const mentions = (side: Quantity | number): boolean =>
    typeof side !== 'number' && (side.state === name || side.to === name);
  const edited = rearrange(model, without(range(states.length), index), without(states, index));
  const remaining = sum(edited.initialMix) / sum(model.initialMix);
  return {
    ...edited,
    ...(remaining > 0
      ? { population: tidy(model.population * remaining) }
      : { initialMix: filled(states.length - 1, 1) }),
    rules: model.rules.filter((rule) => rule.state !== name),
    ...(priority && { priority: priority.filter((state) => state !== name) }),
    ...(expertRules && {
      expertRules: expertRules.filter(({ left, right }) => !mentions(left) && !mentions(right)),
    }),
  };
}

export function moveState(model: Model, from: number, to: number): Model {
  const { states } = model;
  return rearrange(model, moved(range(states.length), from, to), moved(states, from, to));
}

/** Renames states all at once, so that two can swap names. The absorbing state comes last. */
export function renameStates(model: Model, names: ByState<string>): Model {
  const { states, absorbingState, priority, expertRules } = model;
  const before = [...states, absorbingState];
  const rename = (name: string): string => names[before.indexOf(name)] ?? name;
  const renameIn = (quantity: Quantity): Quantity => ({
    ...quantity,
    state: rename(quantity.state),
    ...(quantity.to !== undefined && { to: rename(quantity.to) }),
  });
  return {
    ...model,
    states: states.map(rename),
    absorbingState: rename(absorbingState),
    rules: model.rules.map((rule) => ({ ...rule, state: rename(rule.state) })),
    ...(priority && { priority: priority.map(rename) }),
    ...(expertRules && {
      expertRules: expertRules.map((rule) => ({
        ...rule,
        left: renameIn(rule.left),
        right: typeof rule.right === 'number' ? rule.right : renameIn(rule.right),
      })),
    }),
  };
}

/** People per state in the first period. */
export function headcounts({ population, initialMix }: Model): number[] {
  return normalized(initialMix).map((share) => tidy(share * population));
}

/** Sets people per state. The population follows, and so the other states keep theirs. */
export function setHeadcounts(model: Model, counts: ByState<number>): Model {
  const initialMix = headcounts(model).map((count, state) => counts[state] ?? count);
  const population = Number(sum(initialMix).toPrecision(11));
  return population > 0 ? { ...model, population, initialMix } : { ...model, population };
}
