import { capacityProfile, statedUse } from '../resources.ts';
import { USUAL_RESOURCE, type Model, type Resource, type Value } from '../types.ts';
import { freshName, without, type ByState } from './lists.ts';
import { capacityLevel, mapResource } from './whatIf.ts';

/** The model's word for capacity serves only a sole resource, so that one takes it along. */
function namedByUnit(model: Model): Resource[] {
  const [sole] = model.resources;
  const unit = model.units?.capacity;
  if (model.resources.length !== 1 || sole.fromCosts || sole.unit || !unit) return model.resources;
  const name = sole.name === USUAL_RESOURCE ? unit[0].toUpperCase() + unit.slice(1) : sole.name;
  return [{ ...sole, name, unit }];
}

/** A name that is taken gets a number. */
export function addResource(model: Model, resource: Resource): Model {
  const others = namedByUnit(model);
  const taken = others.map(({ name }) => name);
  const name = taken.includes(resource.name) ? freshName(resource.name, 2, taken) : resource.name;
  return { ...model, resources: [...others, { ...resource, name }] };
}

export function removeResource(model: Model, index: number): Model {
  const { capacity: _word, ...units } = model.units ?? {};
  const resources = without(model.resources, index);
  // The model's word must not pass to a resource that it was never about.
  return { ...model, resources, ...(model.units && { units }) };
}

/** An empty unit brings back the usual one. */
export function describeResource(
  model: Model,
  index: number,
  change: Partial<Pick<Resource, 'name' | 'unit'>>,
): Model {
  return mapResource(model, index, (old) => {
    const { unit, ...rest } = { ...old, ...change };
    return unit ? { ...rest, unit } : rest;
  });
}

/** Sets what one person takes under a care. */
export function setUse(model: Model, index: number, care: number, values: ByState<Value>): Model {
  return mapResource(model, index, (old) => {
    const own = model.states.map((_, state) => values[state] ?? statedUse(old, care, state) ?? 0);
    const given = own.every((value) => value === own[0]) ? own[0] : own;
    return { ...old, use: model.cares.map((_, at) => (at === care ? given : old.use[at])) };
  });
}

/** Sets the capacity of some decision periods. A gap leaves that period as it is. */
export function setCapacities(model: Model, index: number, values: ByState<number>): Model {
  const capacity = capacityProfile(model, index).map((old, at) => values[at] ?? old);
  return mapResource(model, index, (old) => ({ ...old, capacity }));
}

/** Replaces a profile by its highest capacity in every period. */
export function flattenCapacity(model: Model, index: number): Model {
  return mapResource(model, index, ({ laterCapacity: _later, ...old }) => ({
    ...old,
    capacity: capacityLevel(model, index),
  }));
}
