import { emptyCare } from '../inheritance.ts';
import { InputError } from '../inputError.ts';
import type { Model, Quantity } from '../types.ts';
import { range } from '../vectors.ts';
import { withoutIdleLinks } from './links.ts';
import { freshName, moved, without, type ByState } from './lists.ts';
import { withoutLeftovers } from './parameters.ts';
import { mapLayers } from './places.ts';
import { updateRecipe } from './whatIf.ts';

/** `origins` gives each care's index before the edit. A new care has none. */
function rearrange(model: Model, origins: (number | undefined)[], cares: string[]): Model {
  if (origins[0] !== 0) {
    throw new InputError('The first kind of care stays first, since the others build on it.');
  }
  const pick = <T>(values: T[], fresh: T): T[] =>
    origins.map((origin) => (origin === undefined ? fresh : values[origin]));
  const remains = (side: Quantity | number): boolean =>
    typeof side === 'number' || origins.includes(side.care);
  const follow = (side: Quantity): Quantity => ({ ...side, care: origins.indexOf(side.care) });
  const rules = model.rules.flatMap((rule) => {
    const allowed = range(cares.length).filter((care) => rule.cares.includes(origins[care] ?? -1));
    return allowed.length > 0 ? { ...rule, cares: allowed } : [];
  });
  const expertRules = model.expertRules
    ?.filter(({ left, right }) => remains(left) && remains(right))
    .map(({ left, right, ...rule }) => ({
      ...rule,
      left: follow(left),
      right: typeof right === 'number' ? right : follow(right),
    }));
  const resources = model.resources.map((resource) => ({
    ...resource,
    use: pick(resource.use, resource.use[model.cares.length - 1]),
  }));
  const edited = mapLayers(
    { ...model, cares, rules, resources, ...(expertRules && { expertRules }) },
    ({ estimates }) => ({ estimates: { ...estimates, cares: pick(estimates.cares, emptyCare()) } }),
  );
  const sizes = model.recipe?.sampleSizes;
  return sizes ? updateRecipe(edited, { sampleSizes: pick(sizes, sizes[0]) }) : edited;
}

/** Appends a care that works like the first, and takes as much of each resource as the last. */
export function addCare(model: Model, name?: string): Model {
  const { cares } = model;
  const added = name ?? freshName('Care', cares.length + 1, cares);
  return rearrange(model, [...range(cares.length), undefined], [...cares, added]);
}

export function removeCare(model: Model, index: number): Model {
  const { cares } = model;
  if (cares.length === 2) throw new InputError('A model needs at least two kinds of care.');
  const edited = rearrange(model, without(range(cares.length), index), without(cares, index));
  return withoutLeftovers(model, withoutIdleLinks(model, edited));
}

export function moveCare(model: Model, from: number, to: number): Model {
  const { cares } = model;
  return rearrange(model, moved(range(cares.length), from, to), moved(cares, from, to));
}

/** The labels of parameters follow, where they speak of a care by name. */
export function renameCares(model: Model, names: ByState<string>): Model {
  const cares = model.cares.map((name, care) => names[care] ?? name);
  const parameters = model.parameters.map((parameter) => {
    const { label } = parameter;
    const care = model.cares.findIndex((name) => label?.startsWith(`${name}: `));
    if (!label || care < 0) return parameter;
    return { ...parameter, label: cares[care] + label.slice(model.cares[care].length) };
  });
  return { ...model, cares, parameters };
}
