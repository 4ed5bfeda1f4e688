import { LIMITS } from '../limits.ts';
import { scenarioCount, withRecipe } from '../scenarios.ts';
import type { Model, Recipe } from '../types.ts';
import { filled } from '../vectors.ts';
import { tidy } from './lists.ts';

/** The one number that stands for the capacity: the highest of a profile. */
export function capacityLevel({ capacity }: Model): number {
  return Array.isArray(capacity) ? Math.max(...capacity) : capacity;
}

/** Scales a profile, hidden periods included, so that its highest is `level`. Zeros alone go flat. */
export function setCapacity(model: Model, level: number): Model {
  const { capacity, laterCapacity } = model;
  if (!Array.isArray(capacity)) return { ...model, capacity: level };
  const before = capacityLevel(model);
  const scale = (value: number): number => {
    if (value === before) return level;
    return before === 0 ? value : tidy((value * level) / before);
  };
  return {
    ...model,
    capacity: capacity.map(scale),
    ...(laterCapacity && { laterCapacity: laterCapacity.map(scale) }),
  };
}

/** More periods repeat the last capacity. Fewer hide the later capacities and rules. */
export function setPeriods(model: Model, periods: number): Model {
  if (!Array.isArray(model.capacity)) return { ...model, periods };
  const { laterCapacity = [], ...rest } = model;
  const known = [...model.capacity, ...laterCapacity].slice(0, LIMITS.periods);
  const decisions = periods - 1;
  const repeats = filled(Math.max(0, decisions - known.length), known[known.length - 1]);
  const hidden = known.slice(decisions);
  // Repeats of the last capacity come back by themselves.
  while (hidden.length > 0 && hidden.at(-1) === known[decisions + hidden.length - 2]) hidden.pop();
  return {
    ...rest,
    periods,
    capacity: [...known.slice(0, decisions), ...repeats],
    ...(hidden.length > 0 && { laterCapacity: hidden }),
  };
}

/** The most periods that fit the memory limit with this many states and scenarios. */
export function maxPeriods(model: Model): number {
  const perPeriod = model.states.length * scenarioCount(model);
  return Math.min(LIMITS.periods, Math.floor(LIMITS.occupancyCells / perPeriod));
}

export function setPopulation(model: Model, population: number): Model {
  return { ...model, population };
}

/** Leaves a model whose scenarios are listed as it is. */
export function updateRecipe(model: Model, change: Partial<Recipe>): Model {
  return model.recipe ? withRecipe(model, { ...model.recipe, ...change }) : model;
}
