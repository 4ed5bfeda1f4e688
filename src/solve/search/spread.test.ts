import { expect, it } from 'vitest';
import { evaluate } from '../../evaluate/evaluate.ts';
import { compileProblem, type Problem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import { enumerateOptimum } from '../../testing/enumerate.ts';
import { relativeError } from '../../testing/fixtures.ts';
import { randomModel2 } from '../../testing/randomModel2.ts';
import { finishErrand } from '../../testing/searchAlone.ts';
import { chronicCareVariant } from '../../testing/variants.ts';
import { Kernel } from '../kernel/kernel.ts';
import { Searcher, type Errand } from './searcher.ts';

async function plansBy(problem: Problem, errands: Errand[]) {
  const kernel = await Kernel.acquire(true);
  const searcher = new Searcher(kernel, problem);
  finishErrand(searcher, { kind: 'prices' });
  const plans = errands.map((errand) => finishErrand(searcher, errand).plan);
  kernel.release();
  return plans;
}

it('finds a better plan than a beam of twice the width that goes by score alone', async () => {
  const problem = compileProblem(chronicCareVariant(247).model);
  const [spread, plain] = await plansBy(problem, [
    { kind: 'spread', width: 256, reach: 0.5 },
    { kind: 'beam', outlook: 'bound', width: 512, incumbent: undefined },
  ]);
  expect(spread!.value).toBeGreaterThan(1.002 * plain!.value);
  expect(evaluate(problem, spread!.strategy)).toMatchObject({
    feasible: true,
    value: spread!.value,
  });
});

it('finds the optimum of nearly every small model, whatever its fields', async () => {
  let [solvable, optimal] = [0, 0];
  for (const seed of range(100)) {
    const problem = compileProblem(randomModel2(seed, { scenarios: 6 }));
    const optimum = enumerateOptimum(problem)?.value;
    if (optimum === undefined) continue;
    const [plan] = await plansBy(problem, [{ kind: 'spread', width: 64, reach: 1 }]);
    solvable++;
    optimal += Number(relativeError(plan?.value ?? null, optimum) < 1e-9);
  }
  expect(solvable).toBeGreaterThan(60);
  expect(optimal).toBeGreaterThan(0.9 * solvable);
});
