import { describe, expect, it } from 'vitest';
import { compileProblem, type Problem } from '../../model/problem.ts';
import { range, sum } from '../../model/vectors.ts';
import { checkEveryNode } from '../../testing/checkEveryNode.ts';
import { feasiblePlans } from '../../testing/enumerate.ts';
import { gridModel, gridRows, relativeError } from '../../testing/fixtures.ts';
import { withHugeRewards } from '../../testing/hugeRewards.ts';
import { randomModel } from '../../testing/randomModel.ts';
import { randomModel2 } from '../../testing/randomModel2.ts';
import { hairBelow, searchAlone } from '../../testing/searchAlone.ts';
import { Kernel } from '../kernel/kernel.ts';
import { extentOf } from '../search/extent.ts';
import { pathOf, SearchSpace } from '../search/searchSpace.ts';
import { solveBest } from '../search/solveBest.ts';
import type { Plan } from '../types.ts';
import { link } from './link.ts';
import type { LocalBound } from './linkedBound.ts';
import { Relinker } from './relinker.ts';

const isOver = () => false;

function finish<Result>(work: Generator<void, Result>): Result {
  let progress = work.next();
  while (!progress.done) progress = work.next();
  return progress.value;
}

function deepProblem(seed: number): Problem {
  const size = { states: 2, cares: 2 + Number(seed % 5 === 0), scenarios: seed % 3 ? 6 : 20 };
  const problem = compileProblem(
    seed % 4
      ? randomModel2(seed, { ...size, decisions: size.cares === 2 ? 5 : 3 })
      : randomModel(seed, { states: 2, cells: 10, scenarios: 9 }),
  );
  return seed % 7 ? problem : withHugeRewards(problem, seed);
}

/** Those with only cares that the search takes, the best first. */
async function searchedPlans(problem: Problem): Promise<Plan[]> {
  const kernel = await Kernel.acquire(true);
  const { allowed } = new SearchSpace(kernel, problem);
  kernel.release();
  return feasiblePlans(problem)
    .filter(({ strategy }) => pathOf(strategy).every((care, cell) => (allowed[cell] >> care) & 1))
    .sort((a, b) => b.value - a.value);
}

describe('a bound linked again below a node', () => {
  it('is never below enumeration at any node there, nor when that is linked again', async () => {
    let [nodes, tighter] = [0, 0];
    for (const seed of range(300)) {
      const problem = deepProblem(seed);
      const plans = await searchedPlans(problem);
      // A poor incumbent leaves slack in every period, so that all of them are linked.
      const linked =
        plans[0] && (await link(problem, plans[plans.length >> 1].strategy, { isOver }));
      if (!linked) continue;
      const kernel = await Kernel.acquire(seed % 3 > 0);
      const relinker = new Relinker(kernel, problem, linked, extentOf(problem));
      // One relinker serves all three paths, so the later ones meet the walks that it has kept.
      for (const { strategy } of [0, 0.4, 0.8].map((at) => plans[Math.floor(at * plans.length)])) {
        let bound: LocalBound = linked;
        for (let depth = 1; relinker.reaches(depth); depth++) {
          const [paths, label] = [pathOf(strategy.slice(0, depth)), `seed ${seed}, depth ${depth}`];
          const below = plans.filter((plan) =>
            paths.every((care, at) => plan.strategy.flat()[at] === care),
          );
          const next = finish(relinker.relink({ depth, count: 1, paths }, bound));
          expect(next, label).toBeDefined();
          nodes += await checkEveryNode(problem, next!.valuation, below, label, depth);
          tighter += Number(sum(next!.open) < sum(bound.open));
          bound = next!;
        }
      }
      kernel.release();
    }
    expect(nodes).toBeGreaterThan(10_000);
    expect(tighter).toBeGreaterThan(50);
  });

  it('leads the search to the enumerated optimum, and its regions add up to the whole', async () => {
    for (const seed of range(200)) {
      const problem = deepProblem(1000 + seed);
      const plans = await searchedPlans(problem);
      const linked = plans[0] && (await link(problem, plans.at(-1)!.strategy, { isOver }));
      if (!linked) continue;
      const rate = seed % 2 ? undefined : 10 / (plans[0].value - plans.at(-1)!.value || 1);
      const target = hairBelow(plans[0].value);
      const { found, done } = await searchAlone(problem, target, { linked, relinkCost: 0, rate });
      expect(relativeError(found?.value ?? null, plans[0].value), `seed ${seed}`).toBeLessThan(
        1e-9,
      );
      expect(done, `seed ${seed}`).toBeCloseTo(1, 9);
    }
  });

  it("finds the optimum of the paper's I(25,10), with even small subtrees linked again", async () => {
    const problem = compileProblem(gridModel(25, 10));
    const { optimum } = gridRows().find((row) => row.scenarios === 25 && row.periods === 10)!;
    const { strategy } = await solveBest(problem, { prove: false });
    const linked = await link(problem, strategy!, { isOver });
    const { found } = await searchAlone(problem, optimum - 0.01, { linked, relinkCost: 100 });
    expect(relativeError(found!.value, optimum)).toBeLessThan(1e-8);
  });
});
