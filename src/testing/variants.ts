import { CHRONIC_CARE, CHRONIC_CARE_AS_PUBLISHED } from '../model/examples/chronicCare.ts';
import { createRandom } from '../model/random.ts';
import type { Model, Recipe } from '../model/types.ts';
import { withArrivals } from './hardModels.ts';

export interface Variant {
  name: string;
  model: Model;
}

/**
 * The chronic care model off the paper's grid: 30 to 250 scenarios, 8 to 32 periods, noise of 0.1 to
 * 0.4 and 200 to 600 places. Every fourth has 12 arrivals per state.
 */
export function chronicCareVariant(seed: number): Variant {
  const random = createRandom(seed, 0x7a71);
  const between = (low: number, high: number): number =>
    low + Math.floor(random() * (high - low + 1));
  const [count, periods, noise, capacity] = [
    between(30, 250),
    between(8, 32),
    between(10, 40) / 100,
    10 * between(20, 60),
  ];
  const source = random() < 0.5 ? CHRONIC_CARE : CHRONIC_CARE_AS_PUBLISHED;
  const model = {
    ...source,
    periods,
    recipe: { ...source.recipe, count, noise, seed } as Recipe,
    resources: [{ ...source.resources[0], capacity }],
  };
  const name = `I(${count},${periods}), ε ${noise}, ${capacity} places`;
  return seed % 4 === 0
    ? { name: `${name}, arrivals`, model: withArrivals(model, 12) }
    : { name, model };
}
