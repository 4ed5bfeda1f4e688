import { nameKey, namesIn } from '../formula/names.ts';
import type { Model, Parameter, Value } from '../types.ts';
import { eachValue, isFormula, isSameCell, layersOf, valueAt } from './places.ts';
import type { Layer, Place } from './places.ts';

/** Where formulas mention a name. */
export interface Usage {
  places: Place[];
  parameters: string[];
  resources: string[];
}

const indexes = new WeakMap<Model, Map<string, Usage>>();

function indexOf(model: Model): Map<string, Usage> {
  const index = new Map<string, Usage>();
  const mentionedBy = (value: Value | undefined): Usage[] =>
    [...(isFormula(value) ? namesIn(value) : [])].map((key) => {
      if (!index.has(key)) index.set(key, { places: [], parameters: [], resources: [] });
      return index.get(key)!;
    });
  for (const { parameters, estimates } of layersOf(model)) {
    eachValue(estimates, (value, place) => {
      if (isFormula(value)) for (const usage of mentionedBy(value)) usage.places.push(place);
    });
    for (const { name, value } of parameters) {
      for (const usage of mentionedBy(value)) usage.parameters.push(name);
    }
  }
  for (const { name, use, fromCosts } of model.resources) {
    if (!fromCosts) for (const usage of use.flat().flatMap(mentionedBy)) usage.resources.push(name);
  }
  return index;
}

/** Undefined if no formula mentions it. */
export function usageOf(model: Model, name: string): Usage | undefined {
  if (!indexes.has(model)) indexes.set(model, indexOf(model));
  return indexes.get(model)?.get(nameKey(name));
}

export function findParameter(
  { parameters }: Layer,
  name: Value | undefined,
): Parameter | undefined {
  if (typeof name !== 'string') return undefined;
  const key = nameKey(name);
  return parameters.find((parameter) => nameKey(parameter.name) === key);
}

/** Sets some fields of a parameter, or adds it at the end. */
export function withParameter(layer: Layer, parameter: Parameter): Parameter[] {
  const old = findParameter(layer, parameter.name);
  if (!old) return [...layer.parameters, parameter];
  return layer.parameters.map((other) => (other === old ? { ...old, ...parameter } : other));
}

export function withoutParameter(layer: Layer, name: string): Parameter[] {
  const old = findParameter(layer, name);
  return old ? layer.parameters.filter((other) => other !== old) : layer.parameters;
}

/** The cares whose formulas mention the name in this cell, if nothing else does. */
export function soleUsers(model: Model, name: string, place: Place): number[] | undefined {
  const { places = [], parameters = [], resources = [] } = usageOf(model, name) ?? {};
  const isSole = parameters.length + resources.length === 0;
  if (!isSole || !places.every((other) => isSameCell(other, place))) return undefined;
  return places.map(({ care }) => care);
}

/**
 * A formula cannot refer to a cell. So a chance that later cares build on is kept in a parameter,
 * its link, which the first care's cell only names. Editors show and change it as that cell's own.
 */
export function linkAt(model: Model, place: Place): string | undefined {
  if (place.field !== 'transitions' || place.care > 0) return undefined;
  const parameter = findParameter(model, valueAt(model.estimates, place));
  if (!parameter || parameter.distribution || parameter.slider) return undefined;
  if (parameter.label || parameter.source) return undefined;
  const isBuiltOn = soleUsers(model, parameter.name, place)?.some((care) => care > 0);
  return isBuiltOn ? parameter.name : undefined;
}

export function isLink(model: Model, name: string): boolean {
  const [place] = usageOf(model, name)?.places ?? [];
  return place !== undefined && linkAt(model, { ...place, care: 0 }) === name;
}
