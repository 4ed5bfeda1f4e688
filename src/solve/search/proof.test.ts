// The beams find the optimum of a small model on their own, which would hide a proof that prunes
// too much. Here the proof has to find it alone, with its target a hair below.

import { describe, expect, it } from 'vitest';
import { compileProblem, type Problem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import { enumerateOptimum } from '../../testing/enumerate.ts';
import { gridModel, gridRows, relativeError } from '../../testing/fixtures.ts';
import { randomModel } from '../../testing/randomModel.ts';
import { Kernel } from '../kernel/kernel.ts';
import { Searcher, type Errand } from './searcher.ts';

function searchAlone(problem: Problem, target: number, simd = true) {
  const kernel = Kernel.acquire(simd);
  const searcher = new Searcher(kernel, problem);
  const finish = (errand: Errand) => {
    let findings = searcher.advance(errand);
    while (!findings) findings = searcher.advance();
    return findings;
  };
  const rootBound = finish({ kind: 'prices' }).bound!;
  const queue: Uint8Array[] = [new Uint8Array()];
  let found;
  for (let isBusy = false; isBusy || queue.length > 0;) {
    const report = searcher.prove({
      prefix: isBusy ? undefined : queue.pop(),
      target,
      wantsWork: true,
    });
    isBusy = !report.isFinished;
    queue.push(...report.spareWork);
    found = report.improvement ?? found;
  }
  kernel.release();
  return { rootBound, found };
}

const hairBelow = (value: number) => value - 1e-9 * (1 + Math.abs(value));

describe('the proof on its own', () => {
  it.each([
    ['few states', 400, { cells: 11, scenarios: 24 }],
    ['enough states to price the knapsack', 40, { states: 11, cells: 11, scenarios: 12 }],
  ])('finds the enumerated optimum with %s', (_, count, size) => {
    for (const seed of range(count)) {
      const problem = compileProblem(randomModel(1000 + seed, size));
      const optimum = enumerateOptimum(problem)?.value;
      const { rootBound, found } = searchAlone(problem, hairBelow(optimum ?? -Infinity));
      expect(found === undefined, `seed ${seed}`).toBe(optimum === undefined);
      expect(relativeError(found?.value ?? 0, optimum ?? 0), `seed ${seed}`).toBeLessThan(1e-9);
      expect(rootBound).toBeGreaterThanOrEqual(hairBelow(optimum ?? -Infinity));
    }
  });

  it.each([
    ['deep', { cells: 24, scenarios: 40 }],
    ['wide', { states: 9, cells: 18, scenarios: 20 }],
    ['deeper than single precision goes', { states: 1, cells: 36, scenarios: 8 }],
  ])('agrees with the scalar kernel, which has no lookahead, on %s models', (_, size) => {
    for (const seed of range(40)) {
      const problem = compileProblem(randomModel(2000 + seed, size));
      const expected = searchAlone(problem, -Infinity, false).found;
      const { found } = searchAlone(problem, hairBelow(expected?.value ?? -Infinity));
      expect(relativeError(found?.value ?? 0, expected?.value ?? 0), `seed ${seed}`).toBeLessThan(
        1e-9,
      );
    }
  });

  it.each(gridRows().filter((row) => row.scenarios === 25))(
    'finds the optimum of I($scenarios, $periods), from a root bound close to the LP',
    ({ scenarios, periods, optimum, randomizedBound }) => {
      const problem = compileProblem(gridModel(scenarios, periods));
      const { rootBound, found } = searchAlone(problem, optimum - 0.01);
      expect(relativeError(found!.value, optimum)).toBeLessThan(1e-8);
      expect(rootBound).toBeGreaterThan(randomizedBound - 0.01);
      expect(rootBound).toBeLessThan(randomizedBound * 1.001);
    },
  );
});
