import { describe, expect, it } from 'vitest';
import { evaluate } from '../../evaluate/evaluate.ts';
import { compileProblem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import { enumerateOptimum } from '../../testing/enumerate.ts';
import {
  fixtureModel,
  gridModel,
  gridRows,
  relativeError,
  smallCases,
} from '../../testing/fixtures.ts';
import { randomModel } from '../../testing/randomModel.ts';
import { inThreadLane } from '../lane.ts';
import type { Solution } from '../types.ts';
import { solveBest } from './solveBest.ts';

describe('solveBest', () => {
  it.each(smallCases())('proves the optimum of $name', async ({ model, optimum }) => {
    const { value, bound, status } = await solveBest(compileProblem(model));
    expect(relativeError(value, optimum)).toBeLessThan(1e-8);
    expect({ status, bound }).toEqual({ status: 'optimal', bound: value });
  });

  it.each(gridRows().filter((row) => row.scenarios <= 10 || row.periods === 5))(
    'proves the optimum of I($scenarios, $periods)',
    async ({ scenarios, periods, optimum }) => {
      const lanes = range(2).map(inThreadLane);
      const { value, status } = await solveBest(compileProblem(gridModel(scenarios, periods)), {
        lanes,
      });
      expect(relativeError(value, optimum)).toBeLessThan(1e-8);
      expect(status).toBe('optimal');
    },
  );

  it('equals enumeration on random models, ties included, and never understates a bound', async () => {
    for (const seed of range(600)) {
      const problem = compileProblem(randomModel(seed, { scenarios: 9 }));
      const optimum = enumerateOptimum(problem);
      const heard: Solution[] = [];
      const solution = await solveBest(problem, {
        simd: seed % 4 > 0,
        onProgress: (s) => heard.push(s),
      });
      expect(solution.status, `seed ${seed}`).toBe(optimum ? 'optimal' : 'infeasible');
      expect(solution.strategy, `seed ${seed}`).toEqual(optimum?.strategy ?? null);
      for (const { bound, strategy, value } of heard) {
        expect(bound, `seed ${seed}`).toBeGreaterThanOrEqual(optimum!.value - 1e-8);
        expect(evaluate(problem, strategy!)).toMatchObject({ value, feasible: true });
      }
    }
  });

  it('explains rules that cannot fit, naming the period', async () => {
    expect(await solveBest(compileProblem(fixtureModel('cases/rules-cannot-fit')))).toMatchObject({
      status: 'infeasible',
      reason: expect.stringContaining('period 3'),
    });
  });
});
