import { layRow, restOf } from '../inheritance.ts';
import { REST, type Model, type Scenario, type Value, type Values } from '../types.ts';
import { filled, normalized, range, sum } from '../vectors.ts';
import { tidy, type ByState } from './lists.ts';
import { chanceAt, mapLayers, valueAt, withValue } from './places.ts';
import type { Change, Field, Layer, Place } from './places.ts';
import { shiftRows, weightedMean, withRemainder } from './rows.ts';
import { findParameter, linkAt, withoutParameter, withParameter } from './usage.ts';

/**
 * The estimates that an edit applies to: the listed scenario at this index or, when undefined, the
 * model's. Listed scenarios with numbers of their own then all move, so that their mean follows.
 */
export type Scope = number | undefined;

export function scenarioIn(model: Model, scope: Scope): Scenario | undefined {
  return scope === undefined ? undefined : model.scenarios?.[scope];
}

/** What one of the model's layers gives a cell, looking through its link. */
export function givenIn(model: Model, layer: Layer, place: Place): Value | undefined {
  const [value, link] = [valueAt(layer.estimates, place), linkAt(model, place)];
  const isLinked = link && (value === undefined || value === valueAt(model.estimates, place));
  return isLinked ? findParameter(layer, link)?.value : value;
}

/** What this care's cell holds in the scope. Undefined if it is the first care's, or empty. */
export function givenAt(model: Model, place: Place, scope?: Scope): Value | undefined {
  const scenario = scenarioIn(model, scope);
  return (scenario && givenIn(model, scenario, place)) ?? givenIn(model, model, place);
}

export function differsByScenario(model: Model, place: Place): boolean {
  return model.scenarios?.some((layer) => givenIn(model, layer, place) !== undefined) ?? false;
}

/** A row of transitions once `layer` lies over the model's and the care has inherited. */
export function wholeRow(model: Model, layer: Layer, care: number, state: number): Values {
  const own = (at: number): Values | undefined => layer.estimates.cares[at].transitions[state];
  const laid = (at: number): Values | undefined =>
    layer.estimates === model.estimates
      ? own(at)
      : layRow(model.estimates.cares[at].transitions[state], own(at), state);
  return care === 0 ? (laid(0) ?? []) : layRow(laid(0), laid(care), state);
}

function byRow(changes: readonly Change[]): Change[][] {
  const rows = new Map<string, Change[]>();
  for (const change of changes) {
    const { field, care, state } = change.place;
    const key = `${field} ${care} ${state}`;
    rows.set(key, [...(rows.get(key) ?? []), change]);
  }
  return [...rows.values()];
}

/** Lets staying take the rest of a changed row, unless another cell does or all of it was given. */
function withRest(model: Model, layer: Layer, isOwn: boolean, row: Change[]): Layer {
  const { field, care, state } = row[0].place;
  if (field !== 'transitions') return layer;
  const restIn = (edited: Layer): number =>
    restOf(wholeRow(isOwn ? { ...model, ...edited } : model, edited, care, state), state);
  const staying = row.find(({ place }) => place.to === state)?.value;
  const rest = restIn(layer);
  if (staying !== REST && (staying !== undefined || (rest >= 0 && rest !== state))) return layer;
  const withStaying = (value?: Value): Layer => ({
    parameters: layer.parameters,
    estimates: withValue(layer.estimates, { place: chanceAt(care, { state, to: state }), value }),
  });
  return restIn(withStaying()) === state ? withStaying() : withStaying(REST);
}

/** Writes into one of the model's layers, through the links. */
export function written(model: Model, layer: Layer, changes: readonly Change[]): Layer {
  const isOwn = layer === model;
  let edited: Layer = { parameters: layer.parameters, estimates: layer.estimates };
  for (const { place, value } of changes) {
    const name = value !== REST && linkAt(model, place);
    if (!name) edited.estimates = withValue(edited.estimates, { place, value });
    else if (isOwn) edited.parameters = withParameter(edited, { name, value: value ?? 0 });
    else {
      edited.estimates = withValue(edited.estimates, { place, value: undefined });
      edited.parameters =
        value === undefined
          ? withoutParameter(edited, name)
          : withParameter(edited, { name, value });
    }
  }
  for (const row of byRow(changes)) edited = withRest(model, edited, isOwn, row);
  return edited;
}

/** Changes for the model's own layer, and then for each listed scenario's. */
type Spread = Change[][];

/** For a row that every scenario gives in full, as numbers. */
function spreadRow(model: Model, scenarios: Scenario[], row: Change[]): Spread | undefined {
  const { field, care, state } = row[0].place;
  const isPlain = row.every(({ value }) => typeof value === 'number' || value === REST);
  if (field !== 'transitions' || !isPlain) return undefined;
  const places = range(model.states.length + 1).map((to) => chanceAt(care, { state, to }));
  const rows: number[][] = [];
  for (const scenario of scenarios) {
    const given = places.map((place) => givenIn(model, scenario, place));
    if (given.some((value, to) => to !== state && typeof value !== 'number')) return undefined;
    rows.push(withRemainder(given.with(state, 0) as number[], state).map((p) => Math.max(0, p)));
  }
  const weights = normalized(scenarios.map(({ weight }) => weight));
  const typed = weightedMean(rows, weights);
  for (const { place, value } of row) if (typeof value === 'number') typed[place.to!] = value;
  const target = withRemainder(typed, row.find(({ value }) => value === REST)?.place.to ?? state);
  if (target.some((chance) => chance < 0)) return undefined;
  const shifted = shiftRows(rows, weights, target);
  return [[], ...shifted.map((own) => places.map((place, to) => ({ place, value: own[to] })))];
}

/** Chances keep their ratios between scenarios, and amounts their differences. */
function spreadCell(model: Model, scenarios: Scenario[], { place, value }: Change): Spread {
  const given = [model, ...scenarios].map((layer) => givenIn(model, layer, place));
  const held = given.slice(1).map((own) => own ?? given[0]);
  const differs = given.slice(1).some((own) => own !== undefined);
  if (!differs || typeof value !== 'number' || !held.every((own) => typeof own === 'number')) {
    return given.map((own, at) =>
      at === 0 ? [{ place, value }] : own === undefined ? [] : [{ place, value: undefined }],
    );
  }
  const weights = normalized(scenarios.map(({ weight }) => weight));
  const mean = sum(held.map((own, at) => own * weights[at]));
  const follow = (old: number): number =>
    tidy(place.field === 'transitions' && mean > 0 ? (old * value) / mean : old - mean + value);
  return given.map((own) => (typeof own === 'number' ? [{ place, value: follow(own) }] : []));
}

export function setValues(model: Model, changes: readonly Change[], scope?: Scope): Model {
  const { scenarios } = model;
  if (!scenarios || scope !== undefined) {
    const target = scenarioIn(model, scope) && scope;
    return mapLayers(model, (layer, at) =>
      at === target ? written(model, layer, changes) : layer,
    );
  }
  const spreads = byRow(changes).flatMap((row) => {
    const whole = spreadRow(model, scenarios, row);
    if (whole) return [whole];
    // Cells that move one by one keep their sum only with a rest.
    const hasRest = row.some(({ value }) => value === REST);
    return row.map(({ place, value }) => {
      const isStaying = place.field === 'transitions' && place.to === place.state;
      return spreadCell(model, scenarios, { place, value: isStaying && !hasRest ? REST : value });
    });
  });
  return mapLayers(model, (layer, at = -1) =>
    written(
      model,
      layer,
      spreads.flatMap((spread) => spread[at + 1]),
    ),
  );
}

/** Replaces whole rows, which may hold formulas and a rest. */
export function setTransitions(
  model: Model,
  care: number,
  rows: ByState<readonly Value[]>,
  scope?: Scope,
): Model {
  const changes = rows.flatMap((row = [], state) =>
    row.map((value, to) => ({ place: chanceAt(care, { state, to }), value })),
  );
  return setValues(model, changes, scope);
}

/** Sets rewards or costs under one care, or final rewards or arrivals. */
export function setByState(
  model: Model,
  field: Field,
  care: number,
  values: ByState<Value>,
  scope?: Scope,
): Model {
  const changes = values.flatMap((value, state) =>
    value === undefined ? [] : { place: { field, care, state }, value },
  );
  return setValues(model, changes, scope);
}

/** Sets how many people were observed behind each row of a recipe. */
export function setSampleSizes(model: Model, care: number, sizes: ByState<number>): Model {
  const { recipe, cares, states } = model;
  if (!recipe) return model;
  const before = recipe.sampleSizes ?? cares.map(() => filled(states.length, 0));
  const after = before[care].map((size, state) => sizes[state] ?? size);
  return { ...model, recipe: { ...recipe, sampleSizes: before.with(care, after) } };
}

/** Sets rows from observed counts. A row of zeros keeps its chances, which then do not vary. */
export function setCounts(model: Model, care: number, counts: ByState<number[]>): Model {
  const rows = counts.map((row) => (row && sum(row) > 0 ? normalized(row) : undefined));
  const sizes = counts.map((row) => row && tidy(sum(row)));
  return setSampleSizes(setTransitions(model, care, rows), care, sizes);
}
