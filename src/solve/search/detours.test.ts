import { expect, it } from 'vitest';
import { evaluate } from '../../evaluate/evaluate.ts';
import { compileProblem } from '../../model/problem.ts';
import { gridModel, gridRows, relativeError } from '../../testing/fixtures.ts';
import { finishErrand } from '../../testing/searchAlone.ts';
import { Kernel } from '../kernel/kernel.ts';
import { Searcher } from './searcher.ts';
import { solveBest } from './solveBest.ts';

it('reaches an optimum that the beams miss', async () => {
  const problem = compileProblem(gridModel(50, 20));
  const { optimum } = gridRows().find((row) => row.scenarios === 50 && row.periods === 20)!;
  const { strategy, value } = await solveBest(problem, { prove: false });
  expect(value).toBeLessThan(0.999 * optimum);

  const searcher = new Searcher(await Kernel.acquire(true), problem);
  finishErrand(searcher, { kind: 'prices' });
  let incumbent = { strategy: strategy!, value: value! };
  for (const width of [512, 2048, 2048, 8192]) {
    const { plan, bound } = finishErrand(searcher, {
      kind: 'detours',
      lag: 'even',
      width,
      incumbent,
    });
    incumbent = plan ?? incumbent;
    expect(bound).toBeUndefined();
  }
  expect(relativeError(incumbent.value, optimum)).toBeLessThan(1e-8);
  expect(evaluate(problem, incumbent.strategy).feasible).toBe(true);
});
