import { isGiven } from '../inheritance.ts';
import { resourceUse } from '../resources.ts';
import type { Model } from '../types.ts';
import { filled, sum } from '../vectors.ts';
import { withoutLeftovers } from './parameters.ts';
import { layersOf, mapCells } from './places.ts';
import { addResource } from './resources.ts';
import { headcounts } from './states.ts';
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

/** Adds a budget that stays linked to the costs. It starts at half of the dearest care for all. */
export function limitSpending(model: Model): Model {
  const budget = { name: 'Budget', capacity: 0, use: [], fromCosts: true };
  const [use] = resourceUse({ ...model, resources: [budget] });
  const counts = headcounts(model);
  const most = Math.max(...use.map((own) => sum(own.map((cost, state) => cost * counts[state]))));
  return addResource(startCosts(model), { ...budget, capacity: Number((most / 2).toPrecision(2)) });
}

export function setWillingnessToPay(model: Model, willingnessToPay: number | undefined): Model {
  const { willingnessToPay: _before, ...rest } = model;
  return willingnessToPay === undefined ? rest : { ...rest, willingnessToPay };
}
