import { isGiven } from '../inheritance.ts';
import type { Model } from '../types.ts';
import { filled } from '../vectors.ts';
import { withoutLeftovers } from './parameters.ts';
import { layersOf, mapCells } from './places.ts';
import { addResource } from './resources.ts';
import { setByState } from './values.ts';

export function tracksCosts(model: Model): boolean {
  return layersOf(model).some(({ estimates }) =>
    estimates.cares.some(({ costs, moveCosts }) => isGiven(costs) || moveCosts.some(isGiven)),
  );
}

export function startCosts(model: Model): Model {
  if (tracksCosts(model)) return model;
  const priced = setByState(model, 'costs', 0, filled(model.states.length, 0));
  return { ...priced, costDiscountRate: model.discountRate };
}

/** The budget and the willingness to pay go with them. */
export function removeCosts(model: Model): Model {
  const unpriced = mapCells(setWillingnessToPay(model, undefined), (value, { field }) =>
    field === 'costs' || field === 'moveCosts' ? undefined : value,
  );
  const resources = model.resources.filter(({ fromCosts }) => !fromCosts);
  return withoutLeftovers(model, { ...unpriced, resources, costDiscountRate: 0 });
}

/** Adds a budget that stays linked to the costs. */
export function limitSpending(model: Model, capacity: number): Model {
  return addResource(startCosts(model), { name: 'Budget', capacity, use: [], fromCosts: true });
}

export function setWillingnessToPay(model: Model, willingnessToPay: number | undefined): Model {
  const { willingnessToPay: _before, ...rest } = model;
  return willingnessToPay === undefined ? rest : { ...rest, willingnessToPay };
}
