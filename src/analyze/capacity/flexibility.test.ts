import { expect, test } from 'vitest';
import { compileProblem } from '../../model/problem.ts';
import { solveBest } from '../../solve/search/solveBest.ts';
import { runTask, solvedModels, UNHURRIED } from '../../testing/analyses.ts';
import { feasiblePlans } from '../../testing/enumerate.ts';
import { fixtureModel, gridModel, gridRows } from '../../testing/fixtures.ts';
import {
  costOfNeverWithdrawing,
  flexibilityByHorizon,
  solveOppositeWithdrawal,
} from './flexibility.ts';

test('the value of flexibility by horizon follows from the reference', async () => {
  const points = await flexibilityByHorizon(runTask, gridModel(5, 10), [10, 5], UNHURRIED);
  expect(points.map((point) => point.periods)).toEqual([5, 10]);
  for (const { periods, value } of points) {
    const { optimum, bestFixedPolicy } = gridRows().find((row) => row.periods === periods);
    expect(value.percent).toBeCloseTo(100 * (optimum / bestFixedPolicy - 1), 5);
    expect(value.proven).toBe(true);
  }
});

test('the cost of never withdrawing care equals enumeration, from either side', async () => {
  const keepsCare = ({ strategy }) =>
    strategy.every((policy, t) => t === 0 || policy.every((cell, i) => cell >= strategy[t - 1][i]));
  const highest = (plans) => Math.max(...plans.map((plan) => plan.value));
  let costly = 0;
  for (const { problem, best } of solvedModels(60, { cells: 8 })) {
    const other = await solveOppositeWithdrawal(runTask, problem, best, UNHURRIED);
    const cost = problem.neverWithdraw
      ? costOfNeverWithdrawing(other, best)
      : costOfNeverWithdrawing(best, other);
    const plans = feasiblePlans({ ...problem, neverWithdraw: false });
    expect(cost?.absolute ?? Infinity).toBeCloseTo(
      highest(plans) - highest(plans.filter(keepsCare)),
      6,
    );
    if (cost?.absolute > 0) costly++;
  }
  expect(costly).toBeGreaterThan(10);
});

test('with no time to solve, the range still holds the cost of never withdrawing care', async () => {
  const problem = compileProblem(fixtureModel('faults/many-scenarios'));
  const hurried = { signal: AbortSignal.abort() };
  const [free, never] = [
    await solveBest(problem, hurried),
    await solveBest({ ...problem, neverWithdraw: true }, hurried),
  ];
  const { low, high, proven } = costOfNeverWithdrawing(free, never);
  // Given time, the plans differ by 0.81% of the total.
  expect(proven).toBe(false);
  expect(low).toBeLessThan(0.008 * free.value);
  expect(high).toBeGreaterThan(0.0082 * free.value);
});
