import { expect, it } from 'vitest';
import { HIV_THERAPY } from '../../model/examples/hivTherapy.ts';
import { compileProblem, strategyUnderRules } from '../../model/problem.ts';
import type { Model } from '../../model/types.ts';
import { costPerGain, outcomeOf } from './outcome.ts';

function outcomeUnder(model: Model, action: number) {
  const problem = compileProblem(model);
  return outcomeOf(
    model,
    problem,
    strategyUnderRules(problem, () => action),
  );
}

it('reproduces the costs and the cost per life-year that heemod publishes', () => {
  const [oneDrug, twoDrugs] = [0, 1].map((action) => outcomeUnder(HIV_THERAPY, action));
  expect(oneDrug.cost).toBeCloseTo(48_762_093, 0);
  expect(twoDrugs.cost).toBeCloseTo(92_984_848, 0);
  expect(costPerGain(twoDrugs, oneDrug)).toBeCloseTo(5100.02, 2);
  expect(costPerGain(oneDrug, oneDrug)).toBeNull();
});

it('counts deaths, people served and idle places', () => {
  // 1,000 patients, of whom 5.09 die in the first year.
  const outcome = outcomeUnder({ ...HIV_THERAPY, periods: 3, capacity: [1200, 900] }, 1);
  expect(outcome.served).toBeCloseTo((1000 + 994.91) / 2, 9);
  expect(outcome.idle).toBeCloseTo(200 / 2, 9);
  expect(outcome.absorbed).toBeCloseTo(
    5.09 + 857.989 * 0.00509 + 102.818 * 0.006108 + 34.103 * 0.12725,
    9,
  );
  expect(outcome.fits).toBe(false);
});
