import { createRandom, drawDirichletSizes, type Random } from './random.ts';
import { CARES } from './types.ts';
import type { Care, CareEffects, Dynamics, Model, Recipe, Scenario } from './types.ts';
import { normalized, range, sum } from './vectors.ts';

function noiseFactor(random: Random, noise: number): number {
  return 1 + noise * (2 * random() - 1);
}

function drawRow(recipe: Recipe, care: Care, state: number, random: Random): number[] {
  const row = recipe.nominal[care].transitions[state];
  if (recipe.kind === 'noise') {
    // The absorbing state draws first, so that a state added at the end disturbs no other draw.
    const absorbingFactor = noiseFactor(random, recipe.noise);
    const last = row.length - 1;
    return normalized(
      row.map((p, to) => p * (to === last ? absorbingFactor : noiseFactor(random, recipe.noise))),
    );
  }
  const sampleSize = recipe.sampleSizes?.[care][state] ?? 0;
  if (sampleSize === 0) return normalized(row);
  const counts = row.map((p) => p * sampleSize);
  return normalized(drawDirichletSizes(random, counts));
}

function drawCare(recipe: Recipe, index: number, care: Care): CareEffects {
  const drawn: CareEffects = { transitions: [], rewards: [] };
  recipe.nominal[care].rewards.forEach((reward, state) => {
    const random = createRandom(recipe.seed, index, CARES.indexOf(care), state);
    drawn.rewards.push(reward * noiseFactor(random, recipe.noise));
    drawn.transitions.push(drawRow(recipe, care, state, random));
  });
  return drawn;
}

export function meanOfRewards(regular: CareEffects, special: CareEffects): number[] {
  return regular.rewards.map((reward, state) => (reward + special.rewards[state]) / 2);
}

/** The recipe's scenario at `index`, whatever its count. Indices from `count` on are fresh draws. */
export function drawScenario(recipe: Recipe, index: number): Scenario {
  const regular = drawCare(recipe, index, 'regular');
  const special = drawCare(recipe, index, 'special');
  const finalRewards =
    recipe.finalRewards === 'mean' ? meanOfRewards(regular, special) : recipe.nominal.finalRewards;
  return { regular, special, finalRewards, weight: 1 };
}

const drawnScenarios = new WeakMap<Recipe, Scenario[]>();

export function scenariosOf(model: Model): Scenario[] {
  const { recipe } = model;
  if (!recipe) return model.scenarios;
  let scenarios = drawnScenarios.get(recipe);
  if (!scenarios) {
    scenarios = range(recipe.count).map((index) => drawScenario(recipe, index));
    drawnScenarios.set(recipe, scenarios);
  }
  return scenarios;
}

export function scenarioCount(model: Model): number {
  return model.recipe ? model.recipe.count : model.scenarios.length;
}

export function scenarioName(model: Model, index: number): string {
  return model.scenarios?.[index].name || `Scenario ${index + 1}`;
}

/** The same model with these scenarios listed, in place of its own or its recipe. */
export function withScenarios(model: Model, scenarios: Scenario[]): Model {
  const { recipe: _recipe, ...settings } = model;
  return { ...settings, scenarios };
}

export function withRecipe(model: Model, recipe: Recipe): Model {
  const { scenarios: _scenarios, ...settings } = model;
  return { ...settings, recipe };
}

/** The recipe's nominal model, or the weighted mean of the listed scenarios. */
export function nominalOf(model: Model): Dynamics {
  if (model.recipe) {
    const { nominal, finalRewards } = model.recipe;
    if (finalRewards === 'nominal') return nominal;
    return { ...nominal, finalRewards: meanOfRewards(nominal.regular, nominal.special) };
  }
  const { scenarios } = model;
  const weights = normalized(scenarios.map((scenario) => scenario.weight));
  const mean = (pick: (scenario: Scenario) => number[]): number[] =>
    pick(scenarios[0]).map((_, at) => sum(scenarios.map((s, w) => weights[w] * pick(s)[at])));
  const meanCare = (care: Care): CareEffects => ({
    transitions: model.states.map((_, state) => mean((s) => s[care].transitions[state])),
    rewards: mean((s) => s[care].rewards),
  });
  return {
    regular: meanCare('regular'),
    special: meanCare('special'),
    finalRewards: mean((s) => s.finalRewards),
  };
}
