import { describe, expect, it } from 'vitest';
import { CHRONIC_CARE } from './examples/chronicCare.ts';
import { drawScenario, scenariosOf, withRecipe } from './scenarios.ts';
import type { Recipe } from './types.ts';
import { filled, range, sum } from './vectors.ts';

const recipe = CHRONIC_CARE.recipe!;
const mean = (values: number[]) => sum(values) / values.length;
const variance = (values: number[]) => mean(values.map((x) => x * x)) - mean(values) ** 2;

describe('drawn scenarios', () => {
  it('keeps the earlier ones when the count rises', () => {
    const more = scenariosOf(withRecipe(CHRONIC_CARE, { ...recipe, count: 150 }));
    expect(more.slice(0, 100)).toEqual(scenariosOf(CHRONIC_CARE));
  });

  it('spreads rewards uniformly within ±ε, keeps zeros and scales rows to 1', () => {
    const drawn = range(4000).map((index) => drawScenario(recipe, index));
    const factors = drawn.map((s) => s.special.rewards[2] / recipe.nominal.special.rewards[2]);
    expect(Math.max(...factors.map((factor) => Math.abs(factor - 1)))).toBeLessThan(0.25);
    expect(mean(factors)).toBeCloseTo(1, 2);
    expect(variance(factors) / (0.25 ** 2 / 3)).toBeCloseTo(1, 1);
    for (const { regular, special, finalRewards } of drawn.slice(0, 50)) {
      expect(sum(regular.transitions[0])).toBeCloseTo(1, 12);
      expect(regular.transitions[0][2]).toBe(0);
      expect(finalRewards[1]).toBe((regular.rewards[1] + special.rewards[1]) / 2);
    }
  });

  it.each([1.5, 200])('gives a Dirichlet row of %s people its mean and variance', (size) => {
    const sampleSizes = { regular: filled(6, size), special: filled(6, 0) };
    const counted: Recipe = { ...recipe, kind: 'dirichlet', sampleSizes };
    const chances = range(4000).map(
      (index) => drawScenario(counted, index).regular.transitions[0][1],
    );
    expect(mean(chances)).toBeCloseTo(0.459, 1);
    expect(variance(chances) / ((0.459 * 0.541) / (size + 1))).toBeCloseTo(1, 1);
  });
});
