import { expect, test } from 'vitest';
import { compileProblem, strategyUnderRules } from '../../model/problem.ts';
import { solveBest } from '../../solve/search/solveBest.ts';
import { runTask, solvedModels, UNHURRIED } from '../../testing/analyses.ts';
import { feasiblePlans } from '../../testing/enumerate.ts';
import { enumerateFigures } from '../../testing/enumerateFigures.ts';
import { fixtureModel, smallCases, version2Cases } from '../../testing/fixtures.ts';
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
  for (const { seed, problem, best } of solvedModels(120, { cells: 9 })) {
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

const ceilings = [
  ...smallCases(),
  ...version2Cases().map((known) => ({ ...known, randomizedBound: known.ceiling })),
];

test.each(ceilings)('the price of fairness of $name is a share of the bound', async (known) => {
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

test('without time, each range holds the true figure', async () => {
  let open = 0;
  for (const { seed, problem, best } of solvedModels(25, { cells: 9 })) {
    const exact = await summarizeAnalyses(runTask, problem, best, UNHURRIED);
    const plans = feasiblePlans(problem);
    const rough = { ...best, ...plans[0], status: 'feasible', bound: best.value + 1 };
    const hurried = await summarizeAnalyses(runTask, problem, rough, { timeLimit: 0, workers: 1 });
    for (const name of ['evpi', 'evss', 'priceOfFairness', 'valueOfFlexibility']) {
      const [range, truth] = [hurried, exact].map((summary) => summary[`${name}Range`]);
      if (!truth) continue;
      expect(range.low, `seed ${seed} ${name}`).toBeLessThanOrEqual(truth.low + 1e-6);
      expect(range.high ?? Infinity, `seed ${seed} ${name}`).toBeGreaterThanOrEqual(
        truth.high - 1e-6,
      );
      if (range.low !== range.high) open++;
    }
  }
  expect(open).toBeGreaterThan(50);
});

test('a large model without time gets estimates, unless its plan is a mere first one', async () => {
  const problem = compileProblem(fixtureModel('ladder-20-states'));
  const plan = await solveBest(problem, { prove: false });
  const summary = await summarizeAnalyses(runTask, problem, plan, { timeLimit: 0 });
  expect(proofsOf(summary)).toEqual([false, false, false, false]);
  expect(summary.evpiPercent).toBeGreaterThanOrEqual(0);
  expect(summary.evssPercent.high).toBeGreaterThanOrEqual(summary.evssPercent.low);

  const first = {
    ...plan,
    strategy: strategyUnderRules(problem, () => 0),
    value: summary.baseline,
  };
  expect(await summarizeAnalyses(runTask, problem, first, { timeLimit: 0 })).toMatchObject({
    evpi: null,
    evss: null,
    priceOfFairnessPercent: null,
    valueOfFlexibilityPercent: null,
  });
});
