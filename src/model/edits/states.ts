import { isGiven } from '../inheritance.ts';
import { InputError } from '../inputError.ts';
import { REST, type Model, type Quantity, type Value } from '../types.ts';
import type { ValueMatrix, Values } from '../types.ts';
import { filled, normalized, range, sum } from '../vectors.ts';
import { freshName, moved, tidy, without, type ByState } from './lists.ts';
import { withoutLeftovers } from './parameters.ts';
import { mapLayers } from './places.ts';
import { updateRecipe } from './whatIf.ts';

/** Each state's index before the edit. A new state has none. */
type Origins = (number | undefined)[];

/** What staying holds once those who moved to the `dropped` states stay too. */
function stayingWithout(row: Values, state: number, dropped: number[]): Value | undefined {
  const staying = row[state];
  const rest = row.indexOf(REST);
  if (dropped.includes(rest)) return REST;
  if (dropped.length === 0 || staying === undefined || rest >= 0) return staying;
  const freed = dropped.map((to) => row[to]);
  const isPlain = typeof staying === 'number' && freed.every((value) => typeof value === 'number');
  if (!isPlain) return REST;
  return sum(freed) > 0 ? Math.min(1, tidy(staying + sum(freed))) : staying;
}

/** Brings every list that has one entry per state into the new order. */
function rearrange(model: Model, origins: Origins, states: string[]): Model {
  const absorbing = model.states.length;
  const dropped = range(absorbing).filter((state) => !origins.includes(state));
  const pick = <T>(values: T[], fresh: T): T[] =>
    origins.map((origin) => (origin === undefined ? fresh : values[origin]));
  const pickValues = (values: Values, fresh?: Value): Values =>
    isGiven(values) ? pick(values, fresh) : [];
  const pickRewards = (rewards: Values): Values => pickValues(rewards, rewards[absorbing - 1]);
  const pickMoves = (matrix: ValueMatrix): ValueMatrix =>
    matrix.some(isGiven)
      ? pick(matrix, undefined).map((row) => row && [...pick(row, undefined), row[absorbing]])
      : [];
  const withStaying = (row: Values | undefined, state: number): Values | undefined =>
    row && Object.assign([...row], { [state]: stayingWithout(row, state, dropped) });

  const resources = model.resources.map((resource) => ({
    ...resource,
    use: resource.use.map((use, care) =>
      Array.isArray(use) ? pickValues(use, care > 0 ? 1 : undefined) : use,
    ),
  }));
  const edited = mapLayers(
    { ...model, states, initialMix: pick(model.initialMix, 0), resources },
    ({ estimates }) => ({
      estimates: {
        cares: estimates.cares.map((given) => ({
          transitions: pickMoves(given.transitions.map(withStaying)),
          rewards: pickRewards(given.rewards),
          costs: pickValues(given.costs),
          moveRewards: pickMoves(given.moveRewards),
          moveCosts: pickMoves(given.moveCosts),
        })),
        finalRewards: pickRewards(estimates.finalRewards),
        arrivals: pickValues(estimates.arrivals),
      },
    }),
  );
  const sampleSizes = model.recipe?.sampleSizes?.map((sizes) => pick(sizes, 0));
  return withoutLeftovers(model, sampleSizes ? updateRecipe(edited, { sampleSizes }) : edited);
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
