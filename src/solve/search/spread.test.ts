import { expect, it } from 'vitest';
import { evaluate } from '../../evaluate/evaluate.ts';
import { compileProblem, type Problem } from '../../model/problem.ts';
import { filled, range } from '../../model/vectors.ts';
import { enumerateOptimum } from '../../testing/enumerate.ts';
import { relativeError } from '../../testing/fixtures.ts';
import { randomModel2 } from '../../testing/randomModel2.ts';
import { finishErrand } from '../../testing/searchAlone.ts';
import { chronicCareVariant } from '../../testing/variants.ts';
import { Kernel } from '../kernel/kernel.ts';
import { Searcher, type Errand } from './searcher.ts';
import { solveBest } from './solveBest.ts';

async function plansBy(problem: Problem, errands: Errand[]) {
  const kernel = await Kernel.acquire(true);
  const searcher = new Searcher(kernel, problem);
  finishErrand(searcher, { kind: 'prices' });
  const plans = errands.map((errand) => finishErrand(searcher, errand).plan);
  kernel.release();
  return plans;
}

it('finds better plans than a beam of twice the width that goes by score alone', async () => {
  let gain = 0;
  for (const seed of [139, 271, 421]) {
    const problem = compileProblem(chronicCareVariant(seed).model);
    const followed = (await solveBest(problem, { prove: false })).strategy!;
    const [spread, plain] = await plansBy(problem, [
      { kind: 'spread', width: 256, reach: 0.5, followed },
      { kind: 'beam', outlook: 'bound', width: 512, incumbent: undefined },
    ]);
    gain += spread!.value / plain!.value - 1;
    expect(evaluate(problem, spread!.strategy)).toMatchObject({
      feasible: true,
      value: spread!.value,
    });
  }
  expect(gain).toBeGreaterThan(0.002);
});

it('finds the optimum of nearly every small model, whatever its fields', async () => {
  let [solvable, optimal] = [0, 0];
  for (const seed of range(100)) {
    const problem = compileProblem(randomModel2(seed, { scenarios: 6 }));
    const optimum = enumerateOptimum(problem)?.value;
    if (optimum === undefined) continue;
    const followed = range(problem.decisionCount).map(() => filled(problem.stateCount, 0));
    const [plan] = await plansBy(problem, [{ kind: 'spread', width: 64, reach: 1, followed }]);
    solvable++;
    optimal += Number(relativeError(plan?.value ?? null, optimum) < 1e-9);
  }
  expect(solvable).toBeGreaterThan(60);
  expect(optimal).toBeGreaterThan(0.9 * solvable);
});
