// The beams find the optimum of a small model on their own, which would hide a proof that prunes
// too much. Here the proof has to find it alone, with its target a hair below.

import { describe, expect, it } from 'vitest';
import { compileProblem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import { enumerateOptimum } from '../../testing/enumerate.ts';
import { gridModel, gridRows, relativeError } from '../../testing/fixtures.ts';
import { randomModel } from '../../testing/randomModel.ts';
import { randomModel2 } from '../../testing/randomModel2.ts';
import { hairBelow, searchAlone } from '../../testing/searchAlone.ts';

describe('the proof on its own', () => {
  it.each([
    ['few states', 400, (seed: number) => randomModel(seed, { cells: 11, scenarios: 24 })],
    [
      'enough states to price the knapsack',
      40,
      (seed: number) => randomModel(seed, { states: 11, cells: 11, scenarios: 12 }),
    ],
    ['every version 2 field', 300, (seed: number) => randomModel2(seed, { scenarios: 12 })],
    ['eight cares', 20, (seed: number) => randomModel2(seed, { cares: 8, scenarios: 9 })],
    [
      'four resources to price',
      20,
      (seed: number) => randomModel2(seed, { states: 10, cares: 2, resources: 4, scenarios: 9 }),
    ],
  ])('finds the enumerated optimum with %s', async (_, count, modelOf) => {
    for (const seed of range(count)) {
      const problem = compileProblem(modelOf(1000 + seed));
      const optimum = enumerateOptimum(problem)?.value;
      const { rootBound, found } = await searchAlone(problem, hairBelow(optimum ?? -Infinity));
      expect(found === undefined, `seed ${seed}`).toBe(optimum === undefined);
      expect(relativeError(found?.value ?? 0, optimum ?? 0), `seed ${seed}`).toBeLessThan(1e-9);
      expect(rootBound).toBeGreaterThanOrEqual(hairBelow(optimum ?? -Infinity));
    }
  });

  it.each([
    ['deep', (seed: number) => randomModel(seed, { cells: 24, scenarios: 40 })],
    ['wide', (seed: number) => randomModel(seed, { states: 9, cells: 18, scenarios: 20 })],
    [
      'deeper than single precision goes',
      (seed: number) => randomModel(seed, { states: 1, cells: 36, scenarios: 8 }),
    ],
    ['deep version 2', (seed: number) => randomModel2(seed, { strategies: 1e8, scenarios: 30 })],
    [
      'wide version 2',
      (seed: number) => randomModel2(seed, { states: 9, cares: 3, decisions: 2, scenarios: 12 }),
    ],
  ])('agrees with the scalar kernel, which has no lookahead, on %s models', async (_, modelOf) => {
    for (const seed of range(40)) {
      const problem = compileProblem(modelOf(2000 + seed));
      const expected = (await searchAlone(problem, -Infinity, { simd: false })).found;
      const { found } = await searchAlone(problem, hairBelow(expected?.value ?? -Infinity));
      expect(relativeError(found?.value ?? 0, expected?.value ?? 0), `seed ${seed}`).toBeLessThan(
        1e-9,
      );
    }
  });

  it.each(gridRows().filter((row) => row.scenarios === 25))(
    'finds the optimum of I($scenarios, $periods), from a root bound close to the LP',
    async ({ scenarios, periods, optimum, randomizedBound }) => {
      const problem = compileProblem(gridModel(scenarios, periods));
      const { rootBound, found } = await searchAlone(problem, optimum - 0.01);
      expect(relativeError(found!.value, optimum)).toBeLessThan(1e-8);
      expect(rootBound).toBeGreaterThan(randomizedBound - 0.01);
      expect(rootBound).toBeLessThan(randomizedBound * 1.001);
    },
  );
});
