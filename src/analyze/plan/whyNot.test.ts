import { expect, it } from 'vitest';
import { compileProblem, FREE } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import { enumerateOptimum, feasiblePlans } from '../../testing/enumerate.ts';
import { relativeError } from '../../testing/fixtures.ts';
import { randomModel } from '../../testing/randomModel.ts';
import { whyNot } from './whyNot.ts';

it('prices a reversed cell as enumeration does, and lists what moves', async () => {
  const seen = { noFit: 0, displaced: 0 };
  for (const seed of range(80)) {
    const problem = compileProblem(randomModel(seed, { cells: 8 }));
    const strategy = enumerateOptimum(problem)?.strategy;
    const [period, state] = [seed % problem.decisionCount, seed % problem.stateCount];
    if (!strategy || problem.forced[period * problem.stateCount + state] !== FREE) continue;

    const { solution, losing, gaining } = await whyNot({
      problem,
      strategy,
      cell: { period, state },
      timeLimit: 60,
    });
    const values = feasiblePlans(problem)
      .filter((plan) => plan.strategy[period][state] !== strategy[period][state])
      .map((plan) => plan.value);
    expect(solution.status, `seed ${seed}`).toBe(values.length > 0 ? 'optimal' : 'infeasible');
    if (!solution.strategy) {
      seen.noFit++;
      continue;
    }
    expect(relativeError(solution.value, Math.max(...values))).toBeLessThan(1e-8);
    const rebuilt = structuredClone(strategy);
    rebuilt[period][state] ^= 1;
    [losing, gaining].forEach((changes, action) => {
      for (const change of changes)
        for (const at of change.periods) rebuilt[at][change.state] = action;
    });
    expect(rebuilt).toEqual(solution.strategy);
    seen.displaced += losing.length;
  }
  expect(Math.min(seen.noFit, seen.displaced)).toBeGreaterThan(3);
});
