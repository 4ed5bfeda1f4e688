import { expect, it } from 'vitest';
import { evaluate } from '../../evaluate/evaluate.ts';
import { CHRONIC_CARE } from '../../model/examples/chronicCare.ts';
import { compileProblem, FREE, strategyUnderRules } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import { randomModel } from '../../testing/randomModel.ts';
import { priorityOf, priorityStrategy } from './priority.ts';

it('serves each group in turn if the evaluator says that it fits', () => {
  for (const seed of range(200)) {
    const problem = compileProblem({ ...randomModel(seed), neverWithdraw: false });
    const order = range(problem.stateCount).reverse();
    const expected = strategyUnderRules(problem, () => 0);
    expected.forEach((policy, period) => {
      for (const state of order) {
        if (problem.forced[period * problem.stateCount + state] !== FREE) continue;
        policy[state] = 1;
        const { capacityUse } = evaluate(problem, expected);
        const everyScenario = { ...problem, weights: problem.weights.map(() => 1) };
        const isEmpty = evaluate(everyScenario, expected).people[period][state] === 0;
        if (capacityUse[period].scenariosOver > 0 || isEmpty) policy[state] = 0;
      }
    });
    expect(priorityStrategy(problem, order), `seed ${seed}`).toEqual(expected);
  }
});

it('starts no care that it would have to withdraw', () => {
  for (const seed of range(200)) {
    const problem = compileProblem({ ...randomModel(seed), neverWithdraw: true, rules: [] });
    const strategy = priorityStrategy(problem, range(problem.stateCount));
    expect(evaluate(problem, strategy).feasible, `seed ${seed}`).toBe(true);
  }
});

it('calls an order "sickest first" only if it is', () => {
  const problem = compileProblem(CHRONIC_CARE);
  expect(priorityOf(CHRONIC_CARE, problem).name).toBe('sickest first');
  expect(priorityOf({ ...CHRONIC_CARE, priority: ['High-Simple'] }, problem)).toEqual({
    order: [3, 2, 1, 5, 0, 4],
    name: 'the priority order',
  });
});
