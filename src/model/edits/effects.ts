import { fill, match } from '../formula/templates.ts';
import type { Model, Value } from '../types.ts';
import { withLinks, withoutIdleLinks } from './links.ts';
import { setEvidence, withNewParameter, withoutLeftovers, type Evidence } from './parameters.ts';
import { chanceAt, eachValue, isFormula, layersOf, mapLayers, valueAt } from './places.ts';
import type { Change, Move, Place } from './places.ts';
import { findParameter, usageOf } from './usage.ts';
import { givenIn, written } from './values.ts';

export const MEASURES = ['relative risk', 'hazard ratio', 'odds ratio'] as const;
export type Measure = (typeof MEASURES)[number];

const TEMPLATES: Record<Measure, string> = {
  'relative risk': 'ratio * chance',
  'hazard ratio': 'RESCALE(chance, ratio)',
  'odds ratio': 'ratio * chance / (1 - chance + ratio * chance)',
};

/** How a care changes some of the first care's chances. */
export interface Effect {
  measure: Measure;
  /** A parameter's name, or a number. */
  ratio: Value;
  moves: Move[];
}

export function adjusted(measure: Measure, chance: Value, ratio: Value): Value {
  return fill(TEMPLATES[measure], { chance, ratio });
}

/** The effect in one of a later care's cells, if it builds on the first care's by name. */
export function effectAt(model: Model, place: Place): Omit<Effect, 'moves'> | undefined {
  if (place.field !== 'transitions' || place.care === 0) return undefined;
  const value = valueAt(model.estimates, place);
  const first = valueAt(model.estimates, { ...place, care: 0 });
  if (!isFormula(value) || !findParameter(model, first)) return undefined;
  for (const measure of MEASURES) {
    const { chance, ratio } = match(TEMPLATES[measure], value) ?? {};
    const isRatio = typeof ratio === 'number' || findParameter(model, ratio);
    if (isRatio && chance === first) return { measure, ratio: ratio! };
  }
  return undefined;
}

export function effectsOf(model: Model, care: number): Effect[] {
  const effects = new Map<string, Effect>();
  eachValue(model.estimates, (_, place) => {
    const effect = place.care === care && effectAt(model, place);
    if (!effect) return;
    const key = `${effect.measure} ${effect.ratio}`;
    if (!effects.has(key)) effects.set(key, { ...effect, moves: [] });
    effects.get(key)?.moves.push({ state: place.state, to: place.to! });
  });
  return [...effects.values()];
}

export interface EffectEdit extends Omit<Effect, 'ratio'> {
  evidence: Evidence;
  /** The parameter that holds the ratio already. */
  name?: string;
  /** What it acts on, such as "getting worse", for a new parameter's label. */
  subject: string;
}

/** Gives a later care's chances these values in every scenario. */
export function setEverywhere(model: Model, changes: readonly Change[]): Model {
  const cleared = changes.map(({ place }) => ({ place, value: undefined }));
  return mapLayers(model, (layer, scenario) =>
    written(model, layer, scenario === undefined ? changes : cleared),
  );
}

function withRatio(model: Model, care: number, effect: EffectEdit): [edited: Model, ratio: Value] {
  const { evidence, name, subject, measure } = effect;
  if (findParameter(model, evidence.value)) return [model, evidence.value];
  if (name) return [setEvidence(model, name, evidence, 'ratio'), name];
  const label = `${model.cares[care]}: ${measure} of ${subject}`;
  return withNewParameter(model, { name: `${model.cares[care]} effect`, label }, evidence, 'ratio');
}

/** A parameter's label names its measure, and so follows a change of it. */
function withMeasureInLabel(model: Model, ratio: Value, measure: Measure): Model {
  const parameter = findParameter(model, ratio);
  const label = parameter?.label?.replace(new RegExp(MEASURES.join('|')), measure);
  if (!parameter || label === parameter.label) return model;
  const parameters = model.parameters.with(model.parameters.indexOf(parameter), {
    ...parameter,
    label,
  });
  return { ...model, parameters };
}

/** The care's chances that it gives itself, in any scenario, other than through an effect. */
export function ownChances(model: Model, care: number): Place[] {
  const places = new Map<string, Place>();
  for (const layer of layersOf(model)) {
    layer.estimates.cares[care].transitions.forEach((row = [], state) =>
      row.forEach((value, to) => {
        if (value !== undefined) places.set(`${state} ${to}`, chanceAt(care, { state, to }));
      }),
    );
  }
  return [...places.values()].filter((place) => !effectAt(model, place));
}

/** Whether the cell only repeats the first care's, wherever it is given. */
export function isCopy(model: Model, place: Place): boolean {
  return layersOf(model).every((layer) => {
    const value = givenIn(model, layer, place);
    return value === undefined || value === (givenIn(model, layer, { ...place, care: 0 }) ?? 0);
  });
}

/**
 * Replaces the care's effects. Its other chances follow the first care's again: all of them or,
 * with `keepsOwn`, those that were only copies.
 */
export function setEffects(
  model: Model,
  care: number,
  effects: readonly EffectEdit[],
  keepsOwn: boolean = false,
): Model {
  const dropped = [
    ...ownChances(model, care).filter((place) => !keepsOwn || isCopy(model, place)),
    ...effectsOf(model, care).flatMap(({ moves }) => moves.map((move) => chanceAt(care, move))),
  ];
  const used = effects.filter(({ moves }) => moves.length > 0);
  const [linked, links] = withLinks(
    model,
    used.flatMap(({ moves }) => moves),
  );
  let edited = linked;
  const changes: Change[] = [];
  for (const effect of used) {
    const [withIt, ratio] = withRatio(edited, care, effect);
    edited = withMeasureInLabel(withIt, ratio, effect.measure);
    for (const move of effect.moves) {
      const value = adjusted(effect.measure, links[changes.length], ratio);
      changes.push({ place: chanceAt(care, move), value });
    }
  }
  edited = setEverywhere(edited, [
    ...dropped.map((place) => ({ place, value: undefined })),
    ...changes,
  ]);
  return withoutLeftovers(model, withoutIdleLinks(model, edited));
}

/** The ratios that are parameters, and that nothing but effects uses. */
export function effectParameters(model: Model): string[] {
  const ratios = model.cares.flatMap((_, care) => effectsOf(model, care).map(({ ratio }) => ratio));
  return [...new Set(ratios)]
    .filter(isFormula)
    .filter((name) => usageOf(model, name)?.places.every((place) => effectAt(model, place)));
}

export type MoveKind = 'worse' | 'better' | 'absorbed';

/** A move to less `worth` is worse or, at equal worth, one to a later state. */
export function moveKind(worth: readonly number[], { state, to }: Move): MoveKind {
  if (to === worth.length) return 'absorbed';
  return (worth[state] - worth[to] || to - state) > 0 ? 'worse' : 'better';
}
