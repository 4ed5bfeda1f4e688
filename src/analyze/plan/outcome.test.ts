import { expect, it } from 'vitest';
import { evaluate } from '../../evaluate/evaluate.ts';
import { HIV_THERAPY } from '../../model/examples/hivTherapy.ts';
import { compileProblem, strategyUnderRules } from '../../model/problem.ts';
import type { Model } from '../../model/types.ts';
import { costPerGain, outcomeOf } from './outcome.ts';

function outcomeUnder(model: Model, care: number) {
  const problem = compileProblem(model);
  return outcomeOf(
    problem,
    evaluate(
      problem,
      strategyUnderRules(problem, () => care),
    ),
  );
}

it('reproduces the costs and the cost per life-year that heemod publishes', () => {
  const [oneDrug, twoDrugs] = [0, 1].map((care) => outcomeUnder(HIV_THERAPY, care));
  expect(oneDrug.cost).toBeCloseTo(48_762_093, 0);
  expect(twoDrugs.cost).toBeCloseTo(92_984_848, 0);
  expect(costPerGain(twoDrugs, oneDrug)).toBeCloseTo(5100.02, 2);
  expect(costPerGain(oneDrug, oneDrug)).toBeNull();
});

it('prices a life-year alike whatever the willingness to pay', () => {
  const weighed = { ...HIV_THERAPY, willingnessToPay: 2000 };
  expect(costPerGain(outcomeUnder(weighed, 1), outcomeUnder(weighed, 0))).toBeCloseTo(5100.02, 2);
});

it('counts deaths, people served and idle places', () => {
  // 1,000 patients, of whom 5.09 die in the first year.
  const resources = [{ ...HIV_THERAPY.resources[0], capacity: [1200, 900] }];
  const outcome = outcomeUnder({ ...HIV_THERAPY, periods: 3, resources }, 1);
  expect(outcome.served).toBeCloseTo((1000 + 994.91) / 2, 9);
  expect(outcome.idle[0]).toBeCloseTo(200 / 2, 9);
  expect(outcome.absorbed).toBeCloseTo(
    5.09 + 857.989 * 0.00509 + 102.818 * 0.006108 + 34.103 * 0.12725,
    9,
  );
  expect(outcome.fits).toBe(false);
});
