import { expect, test } from 'vitest';
import { evaluate } from '../../evaluate/evaluate.ts';
import { compileProblem, strategyUnderRules } from '../../model/problem.ts';
import { createRandom } from '../../model/random.ts';
import { seededModels } from '../../testing/analyses.ts';
import { relativeError } from '../../testing/fixtures.ts';
import { TieValues } from './tieValues.ts';

test('values equal the evaluator’s as cells change back and forth', () => {
  let mostChanged = 0;
  for (const { seed, model } of seededModels(40)) {
    const problem = compileProblem(model);
    const random = createRandom(seed);
    const draw = (count) => Math.floor(random() * count);
    const target = strategyUnderRules(problem, () => draw(problem.careCount));
    const policies = target.map((policy) => Uint8Array.from(policy));
    const values = new TieValues(problem, target);
    for (let step = 0; step < 10; step++) {
      const period = draw(problem.decisionCount);
      policies[period][draw(problem.stateCount)] = draw(problem.careCount);
      values.forgetAfter(period);
      const strategy = policies.map((policy) => [...policy]);
      const changed = strategy.flat().flatMap((care, at) => (care === target.flat()[at] ? [] : at));
      const { value } = evaluate(problem, strategy);
      expect(relativeError(values.valueOf(policies, changed), value), `seed ${seed}`).toBeLessThan(
        1e-11,
      );
      mostChanged = Math.max(mostChanged, changed.length);
    }
  }
  expect(mostChanged).toBeGreaterThan(3);
});
