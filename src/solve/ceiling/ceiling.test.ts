import { describe, expect, it } from 'vitest';
import { compileProblem, type Problem } from '../../model/problem.ts';
import { range, sum } from '../../model/vectors.ts';
import { enumerateOptimum } from '../../testing/enumerate.ts';
import { fixtureModel, relativeError, smallCases, version2Cases } from '../../testing/fixtures.ts';
import { withHugeRewards } from '../../testing/hugeRewards.ts';
import { randomModel2 } from '../../testing/randomModel2.ts';
import { startClock } from '../clock.ts';
import { pricedCeiling, ScenarioPricer } from './pricedCeiling.ts';
import { scenarioCeilings } from './scenarioCeilings.ts';
import { solveScenarioLp, type LpSolution } from './scenarioLp.ts';

async function ceilingOf(problem: Problem) {
  const rows = await scenarioCeilings({ problem });
  return sum(rows.map(([{ total }], at) => problem.weights[at] * total));
}

async function totalByHighs(problem: Problem, scenario: number) {
  const { prices } = (await solveScenarioLp(problem, scenario, startClock())) as LpSolution;
  return new ScenarioPricer(problem).boundAt(scenario, prices);
}

const KNOWN = [
  ...version2Cases(),
  ...smallCases().map((known) => ({ ...known, ceiling: known.randomizedBound })),
];

describe('the ceiling', () => {
  it.each(KNOWN)(
    'is the known one for $name, by prices and by HiGHS alone',
    async ({ model, ceiling }) => {
      const problem = compileProblem(model);
      expect(relativeError(await ceilingOf(problem), ceiling)).toBeLessThan(1e-8);
      const totals = await Promise.all(
        [...problem.weights].map(async (weight, at) => weight * (await totalByHighs(problem, at))),
      );
      expect(relativeError(sum(totals), ceiling)).toBeLessThan(1e-8);
    },
  );

  it('is called exact only where HiGHS agrees', async () => {
    let exact = 0;
    for (const seed of range(150)) {
      const problem = compileProblem(randomModel2(seed, { strategies: 1e9 }));
      const { bound, isExact } = new ScenarioPricer(problem).search(0, 'ceiling');
      if (!isExact) continue;
      expect(relativeError(bound, await totalByHighs(problem, 0)), `seed ${seed}`).toBeLessThan(
        1e-8,
      );
      exact++;
    }
    expect(exact).toBeGreaterThan(100);
  });

  it('is never below the best whole-group plan, even beside huge rewards', async () => {
    let checked = 0;
    for (const seed of range(200)) {
      const plain = compileProblem(randomModel2(seed, { strategies: 300 }));
      const problem = seed % 2 ? withHugeRewards(plain, seed) : plain;
      const best = enumerateOptimum(problem)?.value;
      if (best === undefined) continue;
      for (const bound of [pricedCeiling(problem).bound, await ceilingOf(problem)]) {
        expect(bound, `seed ${seed}`).toBeGreaterThanOrEqual(best - 1e-10 * Math.abs(best));
      }
      checked++;
    }
    expect(checked).toBeGreaterThan(120);
  });

  it('rises with a resource as its price says', async () => {
    const given = compileProblem(fixtureModel('reference-2/services/diabetes'));
    // At exactly 900 hours the first period has a kink.
    const problem = {
      ...given,
      capacity: given.capacity.with(
        0,
        given.capacity[0].map(() => 920),
      ),
    };
    const more = (resource: number) =>
      problem.capacity.with(
        resource,
        problem.capacity[resource].map((amount) => amount + 0.01),
      );
    const profiles = [problem.capacity, more(0), more(1)];
    const [[own, ...raised]] = await scenarioCeilings({ problem, scenarios: [0], profiles });
    for (const resource of [0, 1]) {
      const slope = (raised[resource].total - own.total) / 0.01;
      expect(slope / sum(own.prices[resource])).toBeCloseTo(1, 3);
    }
  });

  it('is not a number where the rules cannot fit', async () => {
    expect(await ceilingOf(compileProblem(fixtureModel('cases/rules-cannot-fit')))).toBeNaN();
  });
});
