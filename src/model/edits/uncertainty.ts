import { emptyEstimates } from '../inheritance.ts';
import { InputError } from '../inputError.ts';
import { centralNumbers, scenariosOf, type PeriodNumbers } from '../numbers.ts';
import { withRecipe, withScenarios } from '../scenarios.ts';
import type { Model, Parameter, Recipe, Scenario } from '../types.ts';
import { filled, normalized, range, sum } from '../vectors.ts';
import { effectParameters } from './effects.ts';
import { freshName, replaced, tidy, without } from './lists.ts';
import { chanceAt, eachValue, isFormula, valueAt } from './places.ts';
import type { Change, Place } from './places.ts';
import { usualRecipe } from './recipes.ts';
import { findParameter, withParameter } from './usage.ts';
import { setByState, written } from './values.ts';
import { updateRecipe } from './whatIf.ts';

export type UncertaintyKind = Recipe['kind'] | 'listed';

const USUAL = { noise: 0.1, sampleSize: 100 };

export function uncertaintyKind(model: Model): UncertaintyKind {
  return model.recipe?.kind ?? 'listed';
}

/** The plain numbers in which later cares differ from the first, with that difference stretched. */
function stretchedCells(model: Model, { cares }: PeriodNumbers, strength: number): Change[] {
  const stretch = (from: number[], to: number[]): number[] =>
    from.map((value, at) => value + strength * (to[at] - value));
  return range(cares.length)
    .slice(1)
    .flatMap((care) => {
      const rewards = stretch(cares[0].rewards, cares[care].rewards);
      return cares[0].transitions.flatMap((first, state) => {
        const row = stretch(first, cares[care].transitions[state]).map((p) => Math.max(0, p));
        const chances = normalized(row).flatMap((value, to) =>
          to === state ? [] : { place: chanceAt(care, { state, to }), value },
        );
        const place: Place = { field: 'rewards', care, state };
        return [...chances, { place, value: rewards[state] }];
      });
    })
    .map(({ place, value }) => ({ place, value: tidy(value) }))
    .filter(({ place, value }) => {
      const given = valueAt(model.estimates, place);
      return typeof given === 'number' && given !== value;
    });
}

/** A ratio at the end of its interval where it has one, or else to the power of `strength`. */
function stretchedRatio({ name, value, low, high }: Parameter, strength: number): Parameter[] {
  if (typeof value !== 'number') return [];
  const end = value < 1 === strength > 1 ? low : high;
  return [{ name, value: end ?? Number((value ** strength).toPrecision(3)) }];
}

/** Three scenarios, in which the later cares make less, all and more of their difference. */
function namedScenarios(model: Model): Scenario[] {
  const numbers = centralNumbers(model).at(0);
  const ratios = effectParameters(model).flatMap((name) => findParameter(model, name) ?? []);
  const plain = { parameters: [], estimates: emptyEstimates(model.cares.length) };
  const stretched = (name: string, strength: number): Scenario => ({
    name,
    weight: 1,
    parameters: ratios.flatMap((ratio) => stretchedRatio(ratio, strength)),
    estimates: written(model, plain, stretchedCells(model, numbers, strength)).estimates,
  });
  const expected = { name: 'Expected', weight: 2, ...plain };
  return [stretched('Pessimistic', 0.5), expected, stretched('Optimistic', 1.5)];
}

/** The model with the mean of its listed scenarios wherever they give something of their own. */
function folded(model: Model, scenarios: Scenario[]): Model {
  const weights = normalized(scenarios.map(({ weight }) => weight));
  const meanOf = (values: (number | string | undefined)[]): number | string | undefined => {
    const heaviest = values[weights.indexOf(Math.max(...weights))];
    if (values.some(isFormula) || values.every((value) => value === heaviest)) return heaviest;
    return tidy(sum(values.map((value, at) => weights[at] * Number(value ?? 0))));
  };
  const { scenarios: _listed, ...alone } = model;
  let { parameters } = model;
  for (const name of new Set(
    scenarios.flatMap((own) => own.parameters.map((entry) => entry.name)),
  )) {
    const values = scenarios.map((scenario) => findParameter(scenario, name)?.value);
    // A value that some scenario leaves alone is the author's central one.
    const value = !values.includes(undefined) && meanOf(values);
    if (value === false || value === undefined || findParameter(model, name)?.distribution)
      continue;
    parameters = withParameter({ ...model, parameters }, { name, value });
  }
  const places = new Map<string, Place>();
  for (const { estimates } of scenarios) {
    eachValue(estimates, (_, place) => places.set(Object.values(place).join(), place));
  }
  const changes = [...places.values()]
    .filter(({ field, state, to }) => field !== 'transitions' || to !== state)
    .map((place) => {
      const layers = (scenario: Scenario): (number | string | undefined)[] =>
        [place, { ...place, care: 0 }].flatMap((at) =>
          [scenario, model].map(({ estimates }) => valueAt(estimates, at)),
        );
      const held = scenarios.map((own) => layers(own).find((value) => value !== undefined));
      return { place, value: meanOf(held) };
    });
  const central = { ...alone, parameters };
  return { ...central, ...written(central, central, changes) };
}

/** Leaving the rule of the mean keeps the final rewards that it gave. */
export function setFinalRewardsRule(model: Model, finalRewards: Recipe['finalRewards']): Model {
  if (!model.recipe || model.recipe.finalRewards === finalRewards) return model;
  const kept = centralNumbers(model).at(0).finalRewards.map(tidy);
  return updateRecipe(setByState(model, 'finalRewards', 0, kept), { finalRewards });
}

/** Switches the kind of uncertainty around the same central estimates. */
export function setUncertaintyKind(model: Model, kind: UncertaintyKind): Model {
  if (kind === model.recipe?.kind || (kind === 'listed' && model.scenarios)) return model;
  if (kind === 'listed') {
    return withScenarios(setFinalRewardsRule(model, 'nominal'), namedScenarios(model));
  }
  const central = model.scenarios ? folded(model, model.scenarios) : model;
  const recipe = model.recipe ?? usualRecipe(model);
  if (kind === 'noise') {
    const hasIntervals = model.parameters.some(({ distribution }) => distribution);
    const noise = recipe.noise || (hasIntervals ? 0 : USUAL.noise);
    return withRecipe(central, { ...recipe, kind, noise });
  }
  const sizes = model.cares.map(() => filled(model.states.length, USUAL.sampleSize));
  return withRecipe(central, { ...recipe, kind, sampleSizes: recipe.sampleSizes ?? sizes });
}

/** Lists the scenarios that the recipe draws, so that each can be edited. It draws them all. */
export function listScenarios(model: Model): Model {
  return withScenarios(model, scenariosOf(model));
}

export function copyScenario(model: Model, index: number): Model {
  const scenarios = scenariosOf(model);
  const taken = scenarios.map((scenario) => scenario.name ?? '');
  const name = freshName('Scenario', scenarios.length + 1, taken);
  return withScenarios(model, [...scenarios, { ...scenarios[index], name }]);
}

export function removeScenario(model: Model, index: number): Model {
  const scenarios = without(scenariosOf(model), index);
  if (scenarios.some((scenario) => scenario.weight > 0)) return withScenarios(model, scenarios);
  throw new InputError('A model needs at least one scenario with a weight above 0.');
}

export function updateScenario(model: Model, index: number, change: Partial<Scenario>): Model {
  const scenarios = scenariosOf(model);
  return withScenarios(model, replaced(scenarios, index, { ...scenarios[index], ...change }));
}
