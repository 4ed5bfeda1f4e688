// No beam runs here, since a beam finds a small model's optimum whatever the bound says.

import { describe, expect, it } from 'vitest';
import { compileProblem, type Problem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import { feasiblePlans } from '../../testing/enumerate.ts';
import { relativeError } from '../../testing/fixtures.ts';
import { ladderModel, lowMortalityModel } from '../../testing/hardModels.ts';
import { withHugeRewards } from '../../testing/hugeRewards.ts';
import { randomModel } from '../../testing/randomModel.ts';
import { randomModel2 } from '../../testing/randomModel2.ts';
import { hairBelow, searchAlone } from '../../testing/searchAlone.ts';
import { Kernel } from '../kernel/kernel.ts';
import { inThreadLane } from '../lane.ts';
import { ExactPath } from '../search/exactPath.ts';
import { extentOf } from '../search/extent.ts';
import { Rounding } from '../search/rounding.ts';
import { pathOf, SearchSpace } from '../search/searchSpace.ts';
import { solveBest } from '../search/solveBest.ts';
import { Valuation, type PortableValuation } from '../search/valuation.ts';
import type { Plan } from '../types.ts';
import { link } from './link.ts';
import { shapeFor } from './shape.ts';

const isOver = () => false;

const SHAPES: Record<string, typeof shapeFor> = {
  'by policy': shapeFor,
  'by state': (problem, horizon) => shapeFor(problem, horizon, false),
  'by state, looking one period back': (problem, horizon) => ({
    ...shapeFor(problem, horizon, false)!,
    lookback: 1,
    feeders: 0,
    histories: 1,
  }),
};

/** Each node on a plan's path must score at least that plan's value. Returns the nodes that it checked. */
async function checkEveryNode(
  problem: Problem,
  linked: PortableValuation,
  plans: Plan[],
  label: string,
): Promise<number> {
  const kernel = await Kernel.acquire(true);
  const space = new SearchSpace(kernel, problem);
  const valuation = new Valuation(space);
  valuation.load(linked);
  const measuring = Rounding.of(valuation, extentOf(problem));
  let progress = measuring.next();
  while (!progress.done) progress = measuring.next();
  const path = new ExactPath(valuation);
  path.adopt(valuation);
  let nodes = 0;
  for (const { strategy, value } of plans) {
    // The search leaves out a care that only takes up capacity.
    if (pathOf(strategy).some((care, cell) => !((space.allowed[cell] >> care) & 1))) continue;
    path.follow(strategy);
    const least = value - progress.value.margin(value) - 1e-13 * Math.abs(value);
    if (!path.scores.every((score) => score >= least))
      expect.fail(`${label}: ${path.scores.join()} for ${value}`);
    nodes += path.scores.length;
  }
  kernel.release();
  return nodes;
}

describe('the linked bound', () => {
  it.each(Object.keys(SHAPES))('is never below enumeration at any node, %s', async (name) => {
    let [nodes, tighter] = [0, 0];
    for (const seed of range(200)) {
      const model =
        seed % 4
          ? randomModel2(seed, { strategies: 600, scenarios: seed % 5 ? 6 : 40 })
          : randomModel(seed, { cells: 9, scenarios: 9 });
      const problem =
        seed % 7 ? compileProblem(model) : withHugeRewards(compileProblem(model), seed);
      const plans = feasiblePlans(problem).sort((a, b) => b.value - a.value);
      if (plans.length === 0) continue;
      // A poor incumbent leaves slack in every period, so that all of them are linked.
      const { strategy } = plans[seed % 2 ? 0 : plans.length >> 1];
      const options = {
        isOver,
        shapeFor: SHAPES[name],
        lanes: range(2).map(inThreadLane),
        simd: seed % 3 > 0,
      };
      const valuation = await link(problem, strategy, options);
      if (!valuation) continue;
      nodes += await checkEveryNode(problem, valuation, plans, `seed ${seed}`);
      const { rootBound, found } = await searchAlone(problem, hairBelow(plans[0].value), {
        valuation,
      });
      expect(relativeError(found?.value ?? null, plans[0].value), `seed ${seed}`).toBeLessThan(
        1e-9,
      );
      tighter += Number(rootBound < hairBelow((await searchAlone(problem, Infinity)).rootBound));
    }
    expect(nodes).toBeGreaterThan(10_000);
    expect(tighter).toBeGreaterThan(50);
  });

  it.each([
    ['low mortality', lowMortalityModel(), 0.032],
    ['a ladder', ladderModel(10), 0.033],
  ])('leaves under half of the priced gap on %s, before any search', async (_, model, most) => {
    const problem = compileProblem(model);
    const { strategy, value, bound } = await solveBest(problem, { prove: false });
    const valuation = await link(problem, strategy!, { isOver, lanes: range(2).map(inThreadLane) });
    const gap = (await searchAlone(problem, Infinity, { valuation })).rootBound / value! - 1;
    expect(gap).toBeGreaterThan(0);
    expect(gap).toBeLessThan(Math.min(most, (bound! / value! - 1) / 2));
  });
});
