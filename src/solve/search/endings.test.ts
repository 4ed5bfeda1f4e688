import { expect, it } from 'vitest';
import { evaluate } from '../../evaluate/evaluate.ts';
import { compileProblem } from '../../model/problem.ts';
import { chronicCareVariant } from '../../testing/variants.ts';
import { startClock } from '../clock.ts';
import { withJobs } from '../lane.ts';
import { link } from '../linked/link.ts';
import { Standing } from '../standing.ts';
import { runOnEach } from './crew.ts';
import { searchEndings } from './endings.ts';
import { solveBest } from './solveBest.ts';

it('finds a late sacrifice that the beams miss, and claims nothing', async () => {
  const problem = compileProblem(chronicCareVariant(667).model);
  const { strategy, value } = await solveBest(problem, { prove: false });
  const linked = (await link(problem, strategy!, { isOver: () => false }))!;
  const clock = startClock({});
  const standing = new Standing('best', clock, () => {});
  standing.offer({ strategy: strategy!, value: value! });

  await withJobs('searcher', problem, 1, {}, async (searchers) => {
    const crew = { problem, searchers, standing, clock, rootBound: Infinity };
    await runOnEach(crew, { kind: 'prices' });
    const { bound } = (await runOnEach(crew, { kind: 'adopt', valuation: linked.valuation }))!;
    await searchers[0]('relinkFrom', linked);
    await searchEndings(crew, linked.slack);
    expect(standing.bound).toBe(bound);
  });
  expect(standing.plan!.value).toBeGreaterThan(1.002 * value!);
  expect(evaluate(problem, standing.plan!.strategy).feasible).toBe(true);
});
