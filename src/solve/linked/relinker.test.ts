import { describe, expect, it } from 'vitest';
import { compileProblem, type Problem } from '../../model/problem.ts';
import { createRandom } from '../../model/random.ts';
import type { Strategy } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { checkEveryNode, finish } from '../../testing/checkEveryNode.ts';
import { feasiblePlans } from '../../testing/enumerate.ts';
import { gridModel, gridRows, relativeError } from '../../testing/fixtures.ts';
import { withHugeRewards } from '../../testing/hugeRewards.ts';
import { randomModel } from '../../testing/randomModel.ts';
import { randomModel2 } from '../../testing/randomModel2.ts';
import { hairBelow, searchAlone } from '../../testing/searchAlone.ts';
import { chronicCareVariant } from '../../testing/variants.ts';
import { scorePlan } from '../incumbent.ts';
import { Kernel } from '../kernel/kernel.ts';
import { extentOf } from '../search/extent.ts';
import { pathOf, SearchSpace } from '../search/searchSpace.ts';
import { Rounding } from '../search/rounding.ts';
import { Valuation, type PortableValuation } from '../search/valuation.ts';
import { solveBest } from '../search/solveBest.ts';
import type { Plan } from '../types.ts';
import { link } from './link.ts';
import type { LocalBound } from './linkedBound.ts';
import { Relinker } from './relinker.ts';

const isOver = () => false;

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

/** The same valuation with a patch over it, outside the kernel. */
function patched(everywhere: Valuation, { patch }: LocalBound): PortableValuation {
  const valuation = new Valuation(everywhere.space);
  valuation.copy(everywhere, patch);
  return { blocks: [valuation.toBlock()], allowances: [...valuation.allowances] };
}

/** After a few periods it gives no care for a while, and from then on only policies that just fit. */
function waywardFrom(best: Strategy, problem: Problem, random: () => number): Strategy {
  const first = 2 + Math.floor(5 * random());
  const end = first + 1 + Math.floor(4 * random());
  const strategy = best.map((policy, period) => (period < first ? policy : policy.map(() => 0)));
  for (const period of range(Math.min(14, best.length)).slice(end)) {
    // The third state is the large one, for which room is hardest to make.
    const states = [2, ...[0, 1, 3, 4, 5].sort(() => random() - 0.5)];
    for (const state of states) {
      strategy[period][state] = 1;
      if (!scorePlan(problem, strategy)) strategy[period][state] = 0;
    }
  }
  return strategy;
}

describe('a bound linked again below a node', () => {
  it('is never below a plan above its cutoff, at any node there, nor when that is linked again', async () => {
    let [nodes, closed, emptied] = [0, 0, 0];
    for (const seed of range(300)) {
      const problem = deepProblem(seed);
      const plans = await searchedPlans(problem);
      // A poor incumbent leaves slack in every period, so that all of them are linked.
      const linked =
        plans[0] && (await link(problem, plans[plans.length >> 1].strategy, { isOver }));
      if (!linked?.shape.isByPolicy) continue;
      const kernel = await Kernel.acquire(true);
      const everywhere = new Valuation(new SearchSpace(kernel, problem));
      everywhere.load(linked.valuation);
      const extent = extentOf(problem);
      const rounding = finish(Rounding.of(everywhere, extent));
      const relinker = new Relinker(everywhere, linked, extent);
      // One relinker serves all paths, so the later ones start from the worths of the earlier.
      for (const [at, share] of [
        [0, 1],
        [0, 0.02],
        [0.1, 0.1],
        [0.4, 0.5],
        [0.8, 0.3],
      ]) {
        const [{ strategy }, least] = [at, share].map(
          (of) => plans[Math.floor(of * (plans.length - 1))],
        );
        const cutoff = hairBelow(least.value) - rounding.margin(least.value);
        let bound: LocalBound | undefined;
        for (let depth = 1; relinker.reaches(depth); depth++) {
          const [paths, label] = [pathOf(strategy.slice(0, depth)), `seed ${seed}, depth ${depth}`];
          const below = plans.filter(
            (plan) =>
              plan.value >= least.value &&
              paths.every((care, cell) => plan.strategy.flat()[cell] === care),
          );
          bound = finish(relinker.relink({ depth, count: 1, paths }, cutoff, bound));
          if (!bound) {
            expect(below, label).toEqual([]);
            emptied++;
            break;
          }
          nodes += await checkEveryNode(problem, patched(everywhere, bound), below, label, depth);
          const first = bound.patch.first * linked.shape.options;
          closed += Number(
            bound.gains.some(
              (gain, choice) => gain < -1e300 && linked.gains[first + choice] > gain,
            ),
          );
        }
      }
      kernel.release();
    }
    expect(nodes).toBeGreaterThan(10_000);
    expect(closed).toBeGreaterThan(200);
    expect(emptied).toBeGreaterThan(50);
  });

  it.each([103, 131, 134])(
    'stays above good and wayward plans of variant %i, down their paths',
    async (seed) => {
      const problem = compileProblem(chronicCareVariant(seed).model);
      const best = (await solveBest(problem, { prove: false })).strategy!;
      const linked = (await link(problem, best, { isOver }))!;
      const everywhere = new Valuation(new SearchSpace(await Kernel.acquire(true), problem));
      everywhere.load(linked.valuation);
      const relinker = new Relinker(everywhere, linked, extentOf(problem));
      const random = createRandom(seed, 1);
      for (const strategy of [best, ...range(12).map(() => waywardFrom(best, problem, random))]) {
        const plan = scorePlan(problem, strategy)!;
        let bound: LocalBound | undefined;
        for (const depth of [1, 2, 4, 6]) {
          const node = { depth, count: 1, paths: pathOf(strategy.slice(0, depth)) };
          bound = finish(relinker.relink(node, hairBelow(plan.value), bound));
          expect(bound, `depth ${depth}`).toBeDefined();
          await checkEveryNode(
            problem,
            patched(everywhere, bound!),
            [plan],
            `depth ${depth}`,
            depth,
          );
        }
      }
    },
  );

  it('leads the search to the enumerated optimum, also from a tree that is divided first', async () => {
    for (const seed of range(200)) {
      const problem = deepProblem(1000 + seed);
      const plans = await searchedPlans(problem);
      const linked = plans[0] && (await link(problem, plans.at(-1)!.strategy, { isOver }));
      if (!linked) continue;
      const search = { linked, relinkCost: 0, divisions: seed % 3 };
      const { found } = await searchAlone(problem, hairBelow(plans[0].value), search);
      expect(relativeError(found?.value ?? null, plans[0].value), `seed ${seed}`).toBeLessThan(
        1e-9,
      );
    }
  });

  it.each([
    [10, 20],
    [25, 10],
    [50, 20],
  ])(
    "finds the optimum of the paper's I(%s,%s), with even small subtrees linked again",
    async (scenarios, periods) => {
      const problem = compileProblem(gridModel(scenarios, periods));
      const { optimum } = gridRows().find(
        (row) => row.scenarios === scenarios && row.periods === periods,
      )!;
      const { strategy } = await solveBest(problem, { prove: false });
      const linked = await link(problem, strategy!, { isOver });
      const { found } = await searchAlone(problem, optimum - 0.01, { linked, relinkCost: 100 });
      expect(relativeError(found!.value, optimum)).toBeLessThan(1e-8);
    },
  );
});
