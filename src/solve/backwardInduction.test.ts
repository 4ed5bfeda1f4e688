import { expect, it } from 'vitest';
import { compileProblem, singleScenario } from '../model/problem.ts';
import { range } from '../model/vectors.ts';
import { enumerateOptimum } from '../testing/enumerate.ts';
import { relativeError } from '../testing/fixtures.ts';
import { randomModel2 } from '../testing/randomModel2.ts';
import { boundWithoutCapacity } from './backwardInduction.ts';

it('equals enumeration when capacity is no limit', () => {
  for (const seed of range(60)) {
    const model = {
      ...randomModel2(seed, { strategies: 300 }),
      resources: [],
      neverWithdraw: false,
      reviewEvery: 1,
    };
    const problem = singleScenario(compileProblem(model), 0);
    const total = boundWithoutCapacity(problem);
    expect(relativeError(total, enumerateOptimum(problem)!.value)).toBeLessThan(1e-8);
  }
});
