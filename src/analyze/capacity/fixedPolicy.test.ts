import { expect, test } from 'vitest';
import { evaluate, evaluateBaseline } from '../../evaluate/evaluate.ts';
import { setPeriods } from '../../model/edits/whatIf.ts';
import { compileProblem, strategyUnderRules } from '../../model/problem.ts';
import { seededModels } from '../../testing/analyses.ts';
import { fixedStrategies } from '../../testing/enumerateFigures.ts';
import { fixtureModel, gridModel, gridRows, relativeError } from '../../testing/fixtures.ts';
import { ladderModel } from '../../testing/hardModels.ts';
import { bestFixedPolicy } from './fixedPolicy.ts';

test.each(gridRows().filter((row) => row.scenarios * row.periods <= 2500))(
  'matches the reference on I($scenarios, $periods)',
  (row) => {
    const { plan, proven } = bestFixedPolicy(compileProblem(gridModel(row.scenarios, row.periods)));
    expect(relativeError(plan.value, row.bestFixedPolicy)).toBeLessThan(1e-8);
    expect(proven).toBe(true);
  },
);

test('equals a list of every policy, also where none fits', () => {
  let withoutPlan = 0;
  for (const { seed, model } of seededModels(300, { cells: 24 })) {
    const problem = compileProblem(model);
    const values = fixedStrategies(problem)
      .map((strategy) => evaluate(problem, strategy))
      .flatMap(({ feasible, value }) => (feasible ? [value] : []));
    const { plan } = bestFixedPolicy(problem, Infinity);
    expect(plan === null, `seed ${seed}`).toBe(values.length === 0);
    if (plan) expect(relativeError(plan.value, Math.max(...values))).toBeLessThan(1e-9);
    else withoutPlan++;
  }
  expect(withoutPlan).toBeGreaterThan(5);
});

test('out of time, it gives a feasible policy and claims no proof', () => {
  const problem = compileProblem(fixtureModel('ladder-20-states'));
  const { plan, proven } = bestFixedPolicy(problem, 0);
  expect(proven).toBe(false);
  expect(plan.policy).toContain(1);
  expect(evaluate(problem, plan.strategy)).toMatchObject({ feasible: true, value: plan.value });
});

test('with no time on a large model, it still beats serving the sickest first', () => {
  const levels = 60;
  const problem = compileProblem(setPeriods(ladderModel(levels), 50));
  const sickest = (count) =>
    evaluate(
      problem,
      strategyUnderRules(problem, (_, state) => Number(state % levels >= levels - count)),
    );
  let count = 0;
  while (sickest(count + 1).feasible) count++;
  expect(sickest(count).value).toBeGreaterThan(evaluateBaseline(problem).value);

  const { plan } = bestFixedPolicy(problem, 0);
  expect(evaluate(problem, plan.strategy).feasible).toBe(true);
  expect(plan.value).toBeGreaterThan(sickest(count).value);
});
