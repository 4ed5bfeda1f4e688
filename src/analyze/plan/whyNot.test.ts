import { expect, it } from 'vitest';
import { allowedCares, compileProblem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import { enumerateOptimum, feasiblePlans } from '../../testing/enumerate.ts';
import { relativeError } from '../../testing/fixtures.ts';
import { randomModel } from '../../testing/randomModel.ts';
import { randomModel2 } from '../../testing/randomModel2.ts';
import { whyNot } from './whyNot.ts';

it.each([
  ['two cares', (seed: number) => randomModel(seed, { cells: 8 })],
  ['several cares and resources', (seed: number) => randomModel2(seed)],
])(
  'with %s, prices a changed cell as enumeration does, and lists what moves',
  async (_, modelOf) => {
    const seen = { noFit: 0, displaced: 0 };
    for (const seed of range(80)) {
      const problem = compileProblem(modelOf(seed));
      const strategy = enumerateOptimum(problem)?.strategy;
      const [period, state] = [seed % problem.decisionCount, seed % problem.stateCount];
      const care = allowedCares(problem, period, state).findLast(
        (other) => other !== strategy?.[period][state],
      );
      if (!strategy || care === undefined) continue;

      const cell = { period, state, care };
      const { solution, losing, gaining } = await whyNot({
        problem,
        strategy,
        cell,
        timeLimit: 60,
      });
      const values = feasiblePlans(problem)
        .filter((plan) => plan.strategy[period][state] === care)
        .map((plan) => plan.value);
      expect(solution.status, `seed ${seed}`).toBe(values.length > 0 ? 'optimal' : 'infeasible');
      if (!solution.strategy) {
        seen.noFit++;
        continue;
      }
      expect(relativeError(solution.value, Math.max(...values))).toBeLessThan(1e-8);
      const rebuilt = structuredClone(strategy);
      rebuilt[period][state] = care;
      for (const change of [...losing, ...gaining]) {
        for (const at of change.periods) {
          expect(change.care < strategy[at][change.state]).toBe(losing.includes(change));
          rebuilt[at][change.state] = change.care;
        }
      }
      expect(rebuilt).toEqual(solution.strategy);
      seen.displaced += losing.length;
    }
    expect(Math.min(seen.noFit, seen.displaced)).toBeGreaterThan(3);
  },
);
