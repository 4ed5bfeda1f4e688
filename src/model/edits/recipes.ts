import { maxScenarios } from '../limits.ts';
import type { Model, Recipe } from '../types.ts';

const USUAL_COUNT = 100;

/** What a model that had no recipe starts with. */
export function usualRecipe({ states, periods }: Model): Recipe {
  const count = Math.min(USUAL_COUNT, maxScenarios(states.length, periods));
  return { kind: 'noise', count, seed: 1, noise: 0, paired: true, finalRewards: 'nominal' };
}
