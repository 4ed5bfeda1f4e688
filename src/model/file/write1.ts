import { eachFormula, isGiven, layEstimates, restOf, wholeEstimates } from '../inheritance.ts';
import { statedUse } from '../resources.ts';
import {
  REST,
  USUAL_CARES,
  USUAL_RESOURCE,
  type Estimates,
  type Model,
  type Scenario,
  type Value,
  type Values,
} from '../types.ts';
import { range, sum } from '../vectors.ts';
import { openingFields, settingFields } from './commonOutput.ts';
import { withCaresAs } from './fields.ts';
import { CARE_KEYS, type Dynamics1, type ModelFile1 } from './schema1.ts';

/** Version 1 would hold a copy of what special care inherits, and lose the link. */
function inheritsNothing(first: Values = [], later: Values = [], rest = -1): boolean {
  return first.every((value, at) => !value || later[at] !== undefined || at === rest);
}

function isPlainLayer(layer: Estimates): boolean {
  let hasFormula = false;
  eachFormula(layer, () => (hasFormula = true));
  const restsOnStaying = (row: Values = [], state: number): boolean =>
    [-1, state].includes(row.indexOf(REST));
  return (
    !hasFormula &&
    layer.cares.every(
      ({ transitions, moveRewards, moveCosts }) =>
        transitions.every(restsOnStaying) && !moveRewards.some(isGiven) && !moveCosts.some(isGiven),
    )
  );
}

function statesBothCares({ cares: [first, later] }: Estimates): boolean {
  return (
    inheritsNothing(first.rewards, later.rewards) &&
    inheritsNothing(first.costs, later.costs) &&
    first.transitions.every((row, state) => inheritsNothing(row, later.transitions[state], state))
  );
}

function holdsEstimates({ estimates, scenarios = [] }: Model): boolean {
  const layers = scenarios.map((scenario) => scenario.estimates);
  const isShared =
    isGiven(estimates.finalRewards) ||
    estimates.cares.some(
      ({ transitions, rewards }) => transitions.some(isGiven) || isGiven(rewards),
    );
  const differsOutside = (layer: Estimates): boolean =>
    isGiven(layer.arrivals) || layer.cares.some(({ costs }) => isGiven(costs));
  return (
    !(isShared && layers.length > 1) &&
    !layers.some(differsOutside) &&
    scenarios.every(({ parameters }) => parameters.length === 0) &&
    [estimates, ...layers].every(isPlainLayer) &&
    (layers.length > 0 ? layers.map((layer) => layEstimates(estimates, layer)) : [estimates]).every(
      statesBothCares,
    )
  );
}

function hasCosts({ estimates }: Model): boolean {
  return estimates.cares.some(({ costs }) => isGiven(costs));
}

/** Version 1 can hold the model with nothing lost: no name, no formula and no link between cells. */
export function fitsVersion1(model: Model): boolean {
  const { cares, resources, parameters, tables, rules } = model;
  const [resource] = resources;
  return (
    cares.length === USUAL_CARES.length &&
    cares.every((care, at) => care === USUAL_CARES[at]) &&
    resources.length === 1 &&
    resource.name === USUAL_RESOURCE &&
    !resource.fromCosts &&
    resource.unit === undefined &&
    resource.use.flat().every((use) => typeof use !== 'string') &&
    parameters.length + tables.length === 0 &&
    !model.recipe?.paired &&
    model.willingnessToPay === undefined &&
    (model.costDiscountRate === 0 || hasCosts(model)) &&
    model.reviewEvery === 1 &&
    model.planKind === 'groups' &&
    rules.every((rule) => rule.cares.length === 1) &&
    holdsEstimates(model)
  );
}

function numbers(length: number, read: (at: number) => Value | undefined): number[] {
  return range(length).map((at) => Number(read(at) ?? 0));
}

function unlessAll(values: number[], usual: number): number[] | undefined {
  return values.every((value) => value === usual) ? undefined : values;
}

function writeRow(row: Values, state: number, width: number): number[] {
  const rest = restOf(row, state);
  const chances = numbers(width, (to) => (to === rest ? 0 : row[to]));
  return rest < 0
    ? chances
    : chances.with(rest, Math.max(0, Number((1 - sum(chances)).toFixed(15))));
}

function writeDynamics(model: Model, scenario?: Scenario): Dynamics1 {
  const { length } = model.states;
  const { cares, finalRewards } = wholeEstimates(model, scenario);
  const [regular, special] = cares.map(({ transitions, rewards }) => ({
    transitions: range(length).map((state) =>
      writeRow(transitions[state] ?? [], state, length + 1),
    ),
    rewards: numbers(length, (state) => rewards[state]),
  }));
  return {
    regular,
    special,
    finalRewards: unlessAll(
      numbers(length, (state) => finalRewards[state]),
      0,
    ),
  };
}

function writeUncertainty(model: Model): Pick<ModelFile1, 'recipe' | 'scenarios'> {
  if (!model.recipe) {
    const scenarios = model.scenarios?.map((scenario) => ({
      ...writeDynamics(model, scenario),
      weight: scenario.weight === 1 ? undefined : scenario.weight,
      name: scenario.name,
    }));
    return { scenarios: scenarios ?? [writeDynamics(model)] };
  }
  const { kind, count, seed, noise, finalRewards, sampleSizes: sizes } = model.recipe;
  const sampleSizes = sizes && { regular: sizes[0], special: sizes[1] };
  return {
    recipe: { kind, nominal: writeDynamics(model), count, seed, noise, finalRewards, sampleSizes },
  };
}

/** For a model that `fitsVersion1`. Fields at their defaults are undefined. */
export function writeVersion1(model: Model): ModelFile1 {
  const { length } = model.states;
  const [resource] = model.resources;
  const [regular, special] = wholeEstimates(model).cares.map(({ costs }) =>
    numbers(length, (state) => costs[state]),
  );
  const rules = model.rules.map(({ state, cares, from, to }) => ({
    state,
    action: CARE_KEYS[cares[0]],
    from,
    to,
  }));
  return {
    format: 'headroom-model',
    version: 1,
    ...openingFields(model),
    capacity: resource.capacity,
    laterCapacity: resource.laterCapacity,
    arrivals: unlessAll(
      numbers(length, (state) => model.estimates.arrivals[state]),
      0,
    ),
    resourceUse: unlessAll(
      numbers(length, (state) => statedUse(resource, 1, state)),
      1,
    ),
    rules: rules.length > 0 ? rules : undefined,
    costs: hasCosts(model) ? { regular, special, discountRate: model.costDiscountRate } : undefined,
    ...settingFields(model),
    expertRules: model.expertRules?.map((rule) => withCaresAs(rule, (care) => CARE_KEYS[care])),
    ...writeUncertainty(model),
  };
}
