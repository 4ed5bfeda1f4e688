// No beam runs here, since a beam finds a small model's optimum whatever the bound says.

import { describe, expect, it } from 'vitest';
import { compileProblem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import { checkEveryNode } from '../../testing/checkEveryNode.ts';
import { feasiblePlans } from '../../testing/enumerate.ts';
import { relativeError } from '../../testing/fixtures.ts';
import { ladderModel, lowMortalityModel } from '../../testing/hardModels.ts';
import { withHugeRewards } from '../../testing/hugeRewards.ts';
import { randomModel } from '../../testing/randomModel.ts';
import { randomModel2 } from '../../testing/randomModel2.ts';
import { hairBelow, searchAlone } from '../../testing/searchAlone.ts';
import { inThreadLane } from '../lane.ts';
import { solveBest } from '../search/solveBest.ts';
import { link } from './link.ts';
import { shapeFor } from './shape.ts';

const isOver = () => false;

const SHAPES: Record<string, typeof shapeFor> = {
  'by policy': shapeFor,
  'by policy, looking one period back': (...given) => {
    const shape = shapeFor(...given);
    return shape?.isByPolicy ? { ...shape, lookback: 1 } : shape;
  },
  'by state': (problem, horizon) => shapeFor(problem, horizon, false),
  'by state, looking one period back': (problem, horizon) => ({
    ...shapeFor(problem, horizon, false)!,
    lookback: 1,
    feeders: 0,
    histories: 1,
  }),
};

describe('the linked bound', () => {
  it.each(Object.keys(SHAPES))('is never below enumeration at any node, %s', async (name) => {
    let [nodes, tighter, byPolicy] = [0, 0, 0];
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
        simd: seed % 9 > 0,
      };
      const linked = await link(problem, strategy, options);
      if (!linked) continue;
      byPolicy += Number(linked.shape.isByPolicy);
      nodes += await checkEveryNode(problem, linked.valuation, plans, `seed ${seed}`);
      const { rootBound, found } = await searchAlone(problem, hairBelow(plans[0].value), {
        linked,
      });
      expect(relativeError(found?.value ?? null, plans[0].value), `seed ${seed}`).toBeLessThan(
        1e-9,
      );
      tighter += Number(rootBound < hairBelow((await searchAlone(problem, Infinity)).rootBound));
    }
    expect(nodes).toBeGreaterThan(10_000);
    expect(tighter).toBeGreaterThan(50);
    expect(byPolicy > 70, `${byPolicy} by policy`).toBe(name.startsWith('by policy'));
  });

  it.each([
    ['low mortality', lowMortalityModel(), 0.032],
    ['a ladder', ladderModel(10), 0.033],
  ])('leaves under half of the priced gap on %s, before any search', async (_, model, most) => {
    const problem = compileProblem(model);
    const { strategy, value, bound } = await solveBest(problem, { prove: false });
    const linked = await link(problem, strategy!, { isOver, lanes: range(2).map(inThreadLane) });
    const gap = (await searchAlone(problem, Infinity, { linked })).rootBound / value! - 1;
    expect(gap).toBeGreaterThan(0);
    expect(gap).toBeLessThan(Math.min(most, (bound! / value! - 1) / 2));
  });
});
