import { expect, it } from 'vitest';
import { findBreaches } from '../../evaluate/breaches.ts';
import { compileProblem, strategyUnderRules } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import { enumerateOptimum } from '../../testing/enumerate.ts';
import { randomModel2 } from '../../testing/randomModel2.ts';
import { withNextCare } from './nextCare.ts';

it('lets a student click their way to the best plan, whatever the rules and reviews', () => {
  const solved = range(24)
    .map((seed) => compileProblem(randomModel2(seed)))
    .flatMap((problem) => {
      const best = enumerateOptimum(problem);
      return best ? { problem, best } : [];
    });
  expect(solved.length).toBeGreaterThan(10);
  for (const { problem, best } of solved) {
    let strategy = strategyUnderRules(problem, () => 0);
    best.strategy.forEach((policy, period) =>
      policy.forEach((care, state) => {
        for (
          let clicks = 0;
          clicks < problem.careCount && strategy[period][state] !== care;
          clicks++
        ) {
          strategy = withNextCare(problem, strategy, period, state);
          const breaches = findBreaches(problem, { kind: 'groups', strategy });
          expect(breaches.map(({ kind }) => kind)).not.toContain('rule');
        }
      }),
    );
    expect(strategy).toEqual(best.strategy);
  }
});
