import { nameKey } from './formula/names.ts';
import type { Model, Parameter, Recipe, Scenario } from './types.ts';
import { filled } from './vectors.ts';

export function scenarioCount({ recipe, scenarios }: Model): number {
  return recipe?.count ?? scenarios?.length ?? 1;
}

/** Relative, as the model gives them. */
export function scenarioWeights(model: Model): number[] {
  return model.scenarios?.map(({ weight }) => weight) ?? filled(scenarioCount(model), 1);
}

export function scenarioName(model: Model, index: number): string {
  return model.scenarios?.[index].name || `Scenario ${index + 1}`;
}

/** The same model with these scenarios listed, in place of its own or its recipe. */
export function withScenarios(model: Model, scenarios: Scenario[]): Model {
  const { recipe: _recipe, ...settings } = model;
  return { ...settings, scenarios };
}

/** The recipe draws around the model's estimates, which must then be whole. */
export function withRecipe(model: Model, recipe: Recipe): Model {
  const { scenarios: _scenarios, ...settings } = model;
  return { ...settings, recipe };
}

/** The same model with one parameter at this value in every scenario. The others keep their draws. */
export function withParameterFixed(model: Model, name: string, value: number): Model {
  const isOther = (parameter: Parameter): boolean => nameKey(parameter.name) !== nameKey(name);
  const parameters = [...model.parameters.filter(isOther), { name, value }];
  const scenarios = model.scenarios?.map((scenario) => ({
    ...scenario,
    parameters: scenario.parameters.filter(isOther),
  }));
  return { ...model, parameters, ...(scenarios && { scenarios }) };
}

/** The model with at most this many of its listed scenarios, evenly spread, for a quick look. */
export function someScenarios(model: Model, most: number): Model {
  if (!model.scenarios || model.scenarios.length <= most) return model;
  const likely = model.scenarios.filter(({ weight }) => weight > 0);
  const step = Math.ceil(likely.length / most);
  return withScenarios(
    model,
    likely.filter((_, at) => at % step === 0),
  );
}
