import { usualRecipe } from '../../../model/edits/recipes.ts';
import { isEmptyLayer } from '../../../model/inheritance.ts';
import { mostScenarios } from '../../../model/numbers.ts';
import type { Model } from '../../../model/types.ts';
import { filled } from '../../../model/vectors.ts';
import { formatList } from '../../numbers/display.ts';
import { OptionError } from '../options.ts';
import type { Job } from './job.ts';
import type { Matrix } from './readMatrix.ts';

/** An import's model, and what the moves offer to draw scenarios from. */
export interface Built {
  model: Model;
  offer?: { from: 'counts' | 'intervals'; isTaken: boolean };
}

/** A model of one scenario gets a recipe that draws nothing yet but its parameters. */
export function drawable(model: Model): Model {
  if (model.recipe || (model.scenarios?.length ?? 1) > 1) return model;
  const { scenarios: [lone] = [], ...others } = model;
  if (lone && (lone.parameters.length > 0 || !isEmptyLayer(lone.estimates))) return model;
  const recipe = usualRecipe(model);
  return { ...others, recipe: { ...recipe, count: Math.min(recipe.count, mostScenarios(model)) } };
}

/**
 * Draws what the tables give a spread for: always the parameters, and the moves if the user wishes.
 * `matrices` has, by care, the one matrix that was read for it.
 */
export function withDraws(
  given: Model,
  matrices: (Matrix | undefined)[],
  { options, notes }: Job,
  byDefault: boolean,
): Built {
  const model = given.parameters.some(({ distribution }) => distribution) ? drawable(given) : given;
  const from = matrices.find((matrix) => matrix?.sizesAreFrom)?.sizesAreFrom;
  const isListed = (model.scenarios?.length ?? 1) > 1;
  if (options.uncertainty && (!from || isListed)) {
    const fault = from
      ? 'The model lists its scenarios, so none can be drawn.'
      : 'The moves have no counts, sample sizes or intervals to draw scenarios from.';
    throw new OptionError(fault, ['uncertainty'], { kind: 'fault' });
  }
  if (!from || isListed) return { model };
  const isTaken =
    options.uncertainty ?? (byDefault || (from === 'counts' && model.recipe?.kind === 'dirichlet'));
  const sizes = formatList(
    matrices
      .flatMap((matrix) => matrix?.sampleSizes ?? [])
      .filter(Boolean)
      .map(String),
    8,
  );
  const { recipe, ...others } = drawable(model);
  if (!isTaken || !recipe) {
    if (from === 'intervals')
      notes.add('The intervals were left out, since no scenarios are drawn from them.');
    else if (matrices.some((matrix) => matrix?.table.layout === 'records'))
      notes.add(`The rows rest on ${sizes} moves.`);
    return { model, offer: { from, isTaken: false } };
  }
  const before = recipe.kind === 'dirichlet' ? recipe.sampleSizes : undefined;
  const sampleSizes = model.cares.map(
    (_, care) => matrices[care]?.sampleSizes ?? before?.[care] ?? filled(model.states.length, 0),
  );
  if (recipe.kind !== 'dirichlet')
    notes.add(
      `Scenarios are drawn as from samples of ${sizes}${recipe.noise > 0 ? ', in place of the noise on the moves' : ''}.`,
    );
  return {
    model: { ...others, recipe: { ...recipe, kind: 'dirichlet', sampleSizes } },
    offer: { from, isTaken },
  };
}
