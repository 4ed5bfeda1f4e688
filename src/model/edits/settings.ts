import { capacityProfile } from '../problem.ts';
import type { Care, Costs, Model, Units } from '../types.ts';
import { filled } from '../vectors.ts';
import type { ByState } from './dynamics.ts';
import { capacityLevel } from './whatIf.ts';

function overlaid(values: number[], changes: readonly (number | undefined)[]): number[] {
  return values.map((value, at) => changes[at] ?? value);
}

export function setPerState(
  model: Model,
  field: 'arrivals' | 'resourceUse',
  values: ByState<number>,
): Model {
  return { ...model, [field]: overlaid(model[field], values) };
}

/** Sets the capacity of some decision periods. A gap leaves that period as it is. */
export function setCapacities(model: Model, values: readonly (number | undefined)[]): Model {
  return { ...model, capacity: overlaid(capacityProfile(model), values) };
}

/** Replaces a profile by its highest capacity in every period. */
export function flattenCapacity(model: Model): Model {
  const { laterCapacity: _laterCapacity, ...rest } = model;
  return { ...rest, capacity: capacityLevel(model) };
}

/** An empty text removes the field. */
export function setText(model: Model, field: 'notes' | 'source' | 'question', text: string): Model {
  const edited = { ...model, [field]: text };
  if (!text.trim()) delete edited[field];
  return edited;
}

/** An empty word brings back the usual one. */
export function setUnit(model: Model, unit: keyof Units, word: string): Model {
  const units = { ...model.units, [unit]: word.trim() };
  if (!units[unit]) delete units[unit];
  return { ...model, units };
}

/** Starts tracking costs if the model has none. */
export function updateCosts(model: Model, change: Partial<Costs>): Model {
  const zeros = filled(model.states.length, 0);
  const costs = model.costs ?? { regular: zeros, special: zeros, discountRate: model.discountRate };
  return { ...model, costs: { ...costs, ...change } };
}

export function setCosts(model: Model, care: Care, values: ByState<number>): Model {
  const before = model.costs?.[care] ?? filled(model.states.length, 0);
  return updateCosts(model, { [care]: overlaid(before, values) });
}

export function removeCosts(model: Model): Model {
  const { costs: _costs, ...rest } = model;
  return rest;
}
