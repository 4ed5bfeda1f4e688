import { distributionFault } from '../distributions.ts';
import { defined } from '../file/fields.ts';
import { nameFault, nameKey, replaceName } from '../formula/names.ts';
import { isEmptyLayer } from '../inheritance.ts';
import { InputError } from '../inputError.ts';
import { LIMITS } from '../limits.ts';
import { quoted } from '../place.ts';
import { roundStep } from '../roundStep.ts';
import { withRecipe } from '../scenarios.ts';
import type { Distribution, Model, Parameter, Scenario, Table, Value } from '../types.ts';
import { mapped, patched, tidy } from './lists.ts';
import { mapFormulas, mapLayers } from './places.ts';
import { usualRecipe } from './recipes.ts';
import { findParameter, isLink, usageOf, withoutParameter, withParameter } from './usage.ts';

/** A value with the 95% interval or the standard error that came with it. */
export type Evidence = Pick<Parameter, 'value' | 'low' | 'high' | 'sd'>;

/** What a number stands for, where its place tells. */
export type Quality = 'chance' | 'ratio' | 'amount';

const LONGEST_NAME = 40;

export function isUncertain({ low, sd }: Evidence): boolean {
  return low !== undefined || sd !== undefined;
}

/** The distribution that health economists would usually give it. */
export function usualDistribution(evidence: Evidence, quality?: Quality): Distribution {
  const value = Number(evidence.value);
  const { low = value, high = value } = evidence;
  // A published ratio lies midway between its ends on a log scale.
  const isLogCentred = Math.abs(Math.sqrt(low * high) - value) < Math.abs((low + high) / 2 - value);
  const isRatio = quality === 'ratio' || (!quality && isLogCentred && high > 0.5);
  const candidates: Distribution[] = [
    ...(isRatio ? (['lognormal'] as const) : []),
    ...(quality !== 'ratio' && low >= 0 && high <= 1 ? (['beta'] as const) : []),
    ...(low >= 0 ? (['gamma'] as const) : []),
  ];
  const fits = (distribution: Distribution): boolean =>
    !distributionFault({ name: '', ...evidence, distribution });
  return candidates.find(fits) ?? 'normal';
}

function isTaken({ parameters, tables }: Model, name: string): boolean {
  return [...parameters, ...tables].some((other) => nameKey(other.name) === nameKey(name));
}

/** Such as `stableToFrail` for "Stable to Frail", with a number if that is taken. */
export function freshParameterName(model: Model, words: string): string {
  const parts = words.normalize().match(/[\p{L}\p{M}\p{Nd}]+/gu) ?? [];
  const joined = parts
    .map((part, at) =>
      at === 0 ? part.toLowerCase() : part.replace(/^./u, (c) => c.toUpperCase()),
    )
    .join('');
  const short = Array.from(joined).slice(0, LONGEST_NAME).join('');
  const stem = nameFault(short) ? `_${short}` : short;
  let name = stem;
  for (let number = 2; isTaken(model, name); number++) name = `${stem}_${number}`;
  return name;
}

/** An interval would have no effect in a model that draws nothing. */
function withDraws(model: Model): Model {
  const { recipe, scenarios = [] } = model;
  const saysNothing = (own: Scenario): boolean =>
    own.parameters.length === 0 && isEmptyLayer(own.estimates);
  if (recipe || scenarios.length > 1 || !scenarios.every(saysNothing)) return model;
  return withRecipe(model, usualRecipe(model));
}

export function updateParameter(model: Model, name: string, change: Partial<Parameter>): Model {
  const old = findParameter(model, name);
  const parameters = old
    ? model.parameters.map((other) => (other === old ? defined({ ...old, ...change }) : other))
    : [...model.parameters, defined({ name, value: 0, ...change })];
  return change.distribution ? withDraws({ ...model, parameters }) : { ...model, parameters };
}

/** Gives a parameter, new or not, this value and spread. Its distribution stays while that fits. */
export function setEvidence(model: Model, name: string, given: Evidence, quality?: Quality): Model {
  const { value, low, high, sd } = given;
  const evidence = { value, low, high, sd };
  const old = findParameter(model, name);
  const kept = old?.distribution && !distributionFault({ ...old, ...evidence });
  const chosen = kept ? old.distribution : usualDistribution(evidence, quality);
  const slider =
    old?.slider && typeof value === 'number'
      ? { min: Math.min(old.slider.min, value), max: Math.max(old.slider.max, value) }
      : undefined;
  const distribution = isUncertain(evidence) ? chosen : undefined;
  return updateParameter(model, name, { ...evidence, distribution, slider });
}

/** Adds a parameter that is named after its label, and gives that name. */
export function withNewParameter(
  model: Model,
  words: { name: string; label: string },
  evidence: Evidence,
  quality?: Quality,
): [edited: Model, name: string] {
  const name = freshParameterName(model, words.name);
  const label = words.label.slice(0, LIMITS.nameLength);
  return [updateParameter(setEvidence(model, name, evidence, quality), name, { label }), name];
}

/** Renames a parameter or a table, in every formula too. */
export function renameParameter(model: Model, from: string, to: string): Model {
  const fault = nameFault(to);
  if (fault) throw new InputError(`${fault[0].toUpperCase()}${fault.slice(1)}.`);
  if (nameKey(from) !== nameKey(to) && isTaken(model, to)) {
    throw new InputError(`${quoted(to)} is already taken, and names ignore case.`);
  }
  const rename = <Named extends { name: string }>(named: Named): Named =>
    nameKey(named.name) === nameKey(from) ? { ...named, name: to } : named;
  const renamed = mapFormulas(model, (formula) => replaceName(formula, from, to));
  return mapLayers({ ...renamed, tables: mapped(model.tables, rename) }, ({ parameters }) => ({
    parameters: mapped(parameters, rename),
  }));
}

/** Throws an InputError if the name is taken or unusable. */
export function addParameter(model: Model, name: string, evidence: Evidence): Model {
  const fresh = freshParameterName(model, 'new parameter');
  return renameParameter(setEvidence(model, fresh, evidence), fresh, name);
}

/** Removes a parameter or a table. The model is invalid if a formula still uses it. */
export function removeParameter(model: Model, name: string): Model {
  const tables = model.tables.filter((table) => nameKey(table.name) !== nameKey(name));
  return mapLayers({ ...model, tables }, (layer) => ({
    parameters: withoutParameter(layer, name),
  }));
}

/** Drops what a control made and the edit left unused. A source or a slider makes it the user's. */
export function withoutLeftovers(before: Model, after: Model): Model {
  const leftovers = before.parameters.filter(
    ({ name, label, source, slider }) =>
      !source &&
      !slider &&
      findParameter(after, name) &&
      !usageOf(after, name) &&
      usageOf(before, name) &&
      (label || isLink(before, name)),
  );
  if (leftovers.length === 0) return after;
  return withoutLeftovers(before, leftovers.map(({ name }) => name).reduce(removeParameter, after));
}

/** Round ends that take in the interval, or half the value on either side. */
export function usualSlider({
  value,
  low,
  high,
  sd,
  distribution,
}: Parameter): Parameter['slider'] {
  const centre = Number(value);
  const reach = sd === undefined ? Math.abs(centre) / 2 || 1 : 2 * sd;
  const [least, most] = [low ?? centre - reach, high ?? centre + reach];
  const step = roundStep((most - least || reach || 1) / 8);
  const [min, max] = [Math.floor(least / step), Math.floor(most / step) + 1].map((steps) =>
    tidy(steps * step),
  );
  const isPositive = centre > 0 && distribution !== 'normal' && distribution !== 'uniform';
  const isChance = distribution === 'beta' || (!distribution && centre > 0 && centre < 1);
  return {
    min: isPositive && min <= 0 ? Math.min(centre, step / 2) : min,
    max: isChance && max >= 1 ? tidy((1 + Math.min(1, high ?? centre)) / 2) : max,
  };
}

/** Without a value, the scenario takes the model's again. */
export function setScenarioParameter(
  model: Model,
  scenario: number,
  name: string,
  value: Value | undefined,
): Model {
  return mapLayers(model, (layer, at) => {
    if (at !== scenario) return layer;
    if (value === undefined) return { parameters: withoutParameter(layer, name) };
    return { parameters: withParameter(layer, { name, value }) };
  });
}

export function setTable(model: Model, table: Table): Model {
  const at = model.tables.findIndex(({ name }) => nameKey(name) === nameKey(table.name));
  return patched(model, {
    tables: at < 0 ? [...model.tables, table] : model.tables.with(at, table),
  });
}
