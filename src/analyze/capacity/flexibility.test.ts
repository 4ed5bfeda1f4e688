import { expect, test } from 'vitest';
import { runTask, solvedModels, UNHURRIED } from '../../testing/analyses.ts';
import { feasiblePlans } from '../../testing/enumerate.ts';
import { gridModel, gridRows } from '../../testing/fixtures.ts';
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
  for (const { problem, best } of solvedModels(80, { cells: 8 })) {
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
