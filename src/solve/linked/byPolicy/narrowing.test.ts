import { expect, it } from 'vitest';
import { compileProblem } from '../../../model/problem.ts';
import { createRandom } from '../../../model/random.ts';
import { range, sum } from '../../../model/vectors.ts';
import { finish } from '../../../testing/checkEveryNode.ts';
import { feasiblePlans } from '../../../testing/enumerate.ts';
import { randomModel } from '../../../testing/randomModel.ts';
import { Kernel } from '../../kernel/kernel.ts';
import { policyToBits } from '../../policyBits.ts';
import { extentOf } from '../../search/extent.ts';
import { SearchSpace } from '../../search/searchSpace.ts';
import { Valuation } from '../../search/valuation.ts';
import { choiceCount, shapeFor } from '../shape.ts';
import { PolicyLinking } from './policyLinking.ts';

it('closes no policy of a plan that fits within the budget, and more than without one', async () => {
  let closedByBudget = 0;
  for (const seed of range(150)) {
    const problem = compileProblem(randomModel(seed, { states: 2, cells: 10, scenarios: 6 }));
    const shape = shapeFor(problem, problem.decisionCount)!;
    const kernel = await Kernel.acquire(true);
    const space = new SearchSpace(kernel, problem);
    const linking = new PolicyLinking(new Valuation(space), shape, extentOf(problem));
    const openWithin = (losses: Float64Array, spare: number): boolean[] => {
      linking.beginAt({ first: 0, end: shape.horizon }, space.chain.initial, { losses, spare });
      let verdicts: Float64Array | undefined;
      return range(shape.horizon).flatMap(() => {
        verdicts = finish(linking.take({ kind: 'narrow', verdicts }));
        return [...verdicts].map((verdict) => verdict === 0);
      });
    };
    const plans = feasiblePlans(problem).map(({ strategy }) =>
      strategy.map((policy, period) => period * shape.options + policyToBits(policy)),
    );
    const random = createRandom(seed, 2);
    for (let round = 0; round < 6; round++) {
      const losses = new Float64Array(choiceCount(shape)).map(() => Math.floor(2 * random()));
      const spare = 1.001 + (round % 3);
      const within = plans.filter((choices) => sum(choices.map((at) => losses[at])) <= spare);
      if (within.length === 0) continue;
      const open = openWithin(losses, spare);
      expect(
        within.flat().every((choice) => open[choice]),
        `seed ${seed}`,
      ).toBe(true);
      closedByBudget += openWithin(losses, Infinity).filter((is, at) => is && !open[at]).length;
    }
    kernel.release();
  }
  expect(closedByBudget).toBeGreaterThan(5);
});
