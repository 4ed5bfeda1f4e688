import { InputError } from '../inputError.ts';
import { maxScenarios } from '../limits.ts';
import { nominalOf, scenariosOf, withRecipe, withScenarios } from '../scenarios.ts';
import type { Dynamics, Model, Recipe, Scenario } from '../types.ts';
import { filled, normalized } from '../vectors.ts';
import { freshName, replaced, tidy, without } from './lists.ts';

export type UncertaintyKind = Recipe['kind'] | 'listed';

const USUAL = { count: 100, noise: 0.1, sampleSize: 100 };

export function uncertaintyKind(model: Model): UncertaintyKind {
  return model.recipe?.kind ?? 'listed';
}

/** The estimates with the difference that special care makes multiplied by `strength`. */
function withEffect(dynamics: Dynamics, strength: number): Dynamics {
  const { regular, special } = dynamics;
  const stretch = (from: number[], to: number[]): number[] =>
    from.map((value, at) => value + strength * (to[at] - value));
  const transitions = regular.transitions.map((row, state) =>
    normalized(stretch(row, special.transitions[state]).map((p) => Math.max(0, p))).map(tidy),
  );
  const rewards = stretch(regular.rewards, special.rewards).map(tidy);
  return { ...dynamics, special: { transitions, rewards } };
}

/** Three scenarios in which special care makes half, all and one and a half of its difference. */
function namedScenarios(nominal: Dynamics): Scenario[] {
  return [
    { ...withEffect(nominal, 0.5), name: 'Pessimistic', weight: 1 },
    { ...nominal, name: 'Expected', weight: 2 },
    { ...withEffect(nominal, 1.5), name: 'Optimistic', weight: 1 },
  ];
}

/** Switches the kind of uncertainty around the same nominal estimates. */
export function setUncertaintyKind(model: Model, kind: UncertaintyKind): Model {
  if (kind === uncertaintyKind(model)) return model;
  if (kind === 'listed') return withScenarios(model, namedScenarios(nominalOf(model)));
  const recipe: Recipe = model.recipe ?? {
    kind,
    nominal: nominalOf(model),
    count: Math.min(USUAL.count, maxScenarios(model.states.length, model.periods)),
    seed: 1,
    noise: 0,
    finalRewards: 'nominal',
  };
  if (kind === 'noise') {
    return withRecipe(model, { ...recipe, kind, noise: recipe.noise || USUAL.noise });
  }
  const sizes = filled(model.states.length, USUAL.sampleSize);
  const sampleSizes = recipe.sampleSizes ?? { regular: sizes, special: sizes };
  return withRecipe(model, { ...recipe, kind, sampleSizes });
}

/** Lists the scenarios that the recipe draws, so that each can be edited. */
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

/** Leaving the rule of the mean keeps the final rewards that it gave. */
export function setFinalRewardsRule(model: Model, finalRewards: Recipe['finalRewards']): Model {
  if (!model.recipe) return model;
  return withRecipe(model, { ...model.recipe, nominal: nominalOf(model), finalRewards });
}
