import { LIMITS } from '../limits.ts';
import { scenarioCount, withRecipe } from '../scenarios.ts';
import type { Model, Parameter, Recipe, Resource } from '../types.ts';
import { filled } from '../vectors.ts';
import { mapped, tidy } from './lists.ts';
import { mapLayers } from './places.ts';
import { findParameter } from './usage.ts';

export function mapResource(
  model: Model,
  index: number,
  change: (resource: Resource) => Resource,
): Model {
  return { ...model, resources: model.resources.with(index, change(model.resources[index])) };
}

/** The one number that stands for a resource's capacity: the highest of a profile. */
export function capacityLevel({ resources }: Model, resource: number = 0): number {
  const { capacity } = resources[resource];
  return Array.isArray(capacity) ? Math.max(...capacity) : capacity;
}

/** Scales a profile, hidden periods included, so that its highest is `level`. Zeros alone go flat. */
export function setCapacity(model: Model, level: number, resource: number = 0): Model {
  const before = capacityLevel(model, resource);
  const scale = (value: number): number => {
    if (value === before) return level;
    return before === 0 ? value : tidy((value * level) / before);
  };
  return mapResource(model, resource, (old) => ({
    ...old,
    capacity: Array.isArray(old.capacity) ? old.capacity.map(scale) : level,
    ...(old.laterCapacity && { laterCapacity: old.laterCapacity.map(scale) }),
  }));
}

function withDecisions(resource: Resource, decisions: number): Resource {
  if (!Array.isArray(resource.capacity)) return resource;
  const { laterCapacity = [], ...rest } = resource;
  const known = [...resource.capacity, ...laterCapacity].slice(0, LIMITS.periods);
  const repeats = filled(Math.max(0, decisions - known.length), known[known.length - 1]);
  const hidden = known.slice(decisions);
  // Repeats of the last capacity come back by themselves.
  while (hidden.length > 0 && hidden.at(-1) === known[decisions + hidden.length - 2]) hidden.pop();
  return {
    ...rest,
    capacity: [...known.slice(0, decisions), ...repeats],
    ...(hidden.length > 0 && { laterCapacity: hidden }),
  };
}

/** More periods repeat the last capacity. Fewer hide the later capacities and rules. */
export function setPeriods(model: Model, periods: number): Model {
  const resources = mapped(model.resources, (resource) => withDecisions(resource, periods - 1));
  return { ...model, periods, resources };
}

/** The most periods that fit the memory limit with this many states and scenarios. */
export function maxPeriods(model: Model): number {
  const perPeriod = model.states.length * scenarioCount(model);
  return Math.min(LIMITS.periods, Math.floor(LIMITS.occupancyCells / perPeriod));
}

export function setPopulation(model: Model, population: number): Model {
  return { ...model, population };
}

/** Leaves a model without a recipe as it is. */
export function updateRecipe(model: Model, change: Partial<Recipe>): Model {
  return model.recipe ? withRecipe(model, { ...model.recipe, ...change }) : model;
}

/** How the numbers around a central value move with it, so that each stays possible. */
function carrier({ value, distribution }: Parameter, after: number): (old: number) => number {
  const before = Number(value);
  if (distribution === 'beta' && before > 0 && before < 1) {
    const spread = Math.sqrt((after * (1 - after)) / (before * (1 - before)));
    return (old) => after + (old - before) * spread;
  }
  const isShifted = distribution === 'normal' || distribution === 'uniform';
  if (isShifted || !(before > 0 && after >= 0)) return (old) => old - before + after;
  return (old) => (old * after) / before;
}

/** Moves a parameter's central value. Its interval and its values in listed scenarios go along. */
export function setParameterValue(model: Model, name: string, value: number): Model {
  const parameter = findParameter(model, name);
  if (!parameter || parameter.value === value) return model;
  const carry = carrier(parameter, value);
  const { low, high, sd } = parameter;
  const central: Parameter = {
    ...parameter,
    value,
    ...(low !== undefined && { low: Math.min(value, tidy(carry(low))) }),
    ...(high !== undefined && { high: Math.max(value, tidy(carry(high))) }),
    ...(sd !== undefined && { sd: tidy(Math.abs(carry(sd) - carry(0))) }),
  };
  return mapLayers(model, (layer) => {
    const own = findParameter(layer, name);
    if (!own || (own !== parameter && typeof own.value !== 'number')) return layer;
    const moved = own === parameter ? central : { ...own, value: tidy(carry(Number(own.value))) };
    return { parameters: layer.parameters.map((other) => (other === own ? moved : other)) };
  });
}
