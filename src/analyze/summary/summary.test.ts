import { expect, test } from 'vitest';
import { compileProblem } from '../../model/problem.ts';
import { solveBest } from '../../solve/search/solveBest.ts';
import { runTask, solvedModels, UNHURRIED } from '../../testing/analyses.ts';
import { enumerateFigures } from '../../testing/enumerateFigures.ts';
import { fixtureModel, smallCases } from '../../testing/fixtures.ts';
import { oneGroupModel, staying } from '../../testing/oneGroup.ts';
import { summarizeAnalyses } from './summary.ts';

function expectFigure(actual, expected, label) {
  if (Number.isNaN(expected)) expect(actual ?? null, label).toBeNull();
  else expect(actual, label).toBeCloseTo(expected, 5);
}

function proofsOf({ evpiProven, evssProven, priceOfFairnessProven, valueOfFlexibilityProven }) {
  return [evpiProven, evssProven, priceOfFairnessProven, valueOfFlexibilityProven];
}

test('EVPI, both ends of EVSS and the value of flexibility equal enumeration', async () => {
  const seen = { ties: 0, undefinedPercent: 0 };
  for (const { seed, problem, best } of solvedModels(200, { cells: 9 })) {
    const summary = await summarizeAnalyses(runTask, problem, best, UNHURRIED);
    const { evpi, evssLow, evssHigh, flexibility } = enumerateFigures(problem);
    const label = `seed ${seed}`;
    expectFigure(summary.evpi, evpi.absolute, label);
    expectFigure(summary.evpiPercent, evpi.percent, label);
    expectFigure(summary.evss.low, evssLow.absolute, label);
    expectFigure(summary.evss.high, evssHigh.absolute, label);
    expectFigure(summary.evssPercent?.low, evssLow.percent, label);
    expectFigure(summary.evssPercent?.high, evssHigh.percent, label);
    expectFigure(summary.valueOfFlexibility, flexibility.absolute, label);
    expectFigure(summary.valueOfFlexibilityPercent, flexibility.percent, label);
    expect(proofsOf(summary), label).toEqual([true, true, true, true]);
    if (summary.evss.high > summary.evss.low) seen.ties++;
    if (summary.evpiPercent === null) seen.undefinedPercent++;
  }
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(0);
});

test.each(smallCases())('the price of fairness of $name is a share of the bound', async (known) => {
  const problem = compileProblem(known.model);
  const summary = await summarizeAnalyses(runTask, problem, await solveBest(problem), UNHURRIED);
  const loss = known.randomizedBound - known.optimum;
  expect(summary.priceOfFairness).toBeCloseTo(loss, 4);
  const percent = known.randomizedBound > 0 ? (100 * loss) / known.randomizedBound : NaN;
  expectFigure(summary.priceOfFairnessPercent, percent, known.name);
  expect(summary.priceOfFairnessProven).toBe(true);
});

test('the value of flexibility is null where no fixed policy fits', async () => {
  const rules = [{ state: 'Ill', action: 'special', from: 2, to: 2 }];
  const fields = { periods: 4, capacity: [0, 10, 10], rules, neverWithdraw: true };
  const problem = compileProblem(oneGroupModel({ ...fields, scenarios: [staying(0.5)] }));
  expect(
    await summarizeAnalyses(runTask, problem, await solveBest(problem), UNHURRIED),
  ).toMatchObject({
    valueOfFlexibilityPercent: null,
    valueOfFlexibility: null,
    valueOfFlexibilityProven: true,
  });
});

test('nothing is called proven when the best plan is not', async () => {
  const problem = compileProblem(fixtureModel('cases/unequal-weights'));
  const best = await solveBest(problem);
  const summary = await summarizeAnalyses(
    runTask,
    problem,
    { ...best, status: 'feasible', bound: null },
    UNHURRIED,
  );
  expect(proofsOf(summary)).toEqual([false, false, false, false]);
});

test('without time, a large model still gets every figure, as an estimate', async () => {
  const problem = compileProblem(fixtureModel('ladder-20-states'));
  const plan = await solveBest(problem, { prove: false, timeLimit: 0 });
  const summary = await summarizeAnalyses(
    runTask,
    problem,
    { ...plan, status: 'optimal' },
    { timeLimit: 0 },
  );
  expect(proofsOf(summary)).toEqual([false, false, false, false]);
  expect(summary.evpiPercent).toBeGreaterThanOrEqual(0);
  expect(summary.evssPercent.high).toBeGreaterThanOrEqual(summary.evssPercent.low);
});
