import { expect, test } from 'vitest';
import { score } from '../../evaluate/score.ts';
import { compileProblem, singleScenario } from '../../model/problem.ts';
import { range, sum } from '../../model/vectors.ts';
import { extensiveForm } from '../../solve/mip/extensiveForm.ts';
import { loadHighs } from '../../solve/mip/highs.ts';
import { highsModel } from '../../solve/mip/highsModel.ts';
import { solveBest } from '../../solve/search/solveBest.ts';
import { runTask, solvedModels, UNHURRIED } from '../../testing/analyses.ts';
import { gridModel, gridRows, relativeError } from '../../testing/fixtures.ts';
import { ceilingOf, pricedTotal } from './ceiling.ts';
import { analyzeFairness } from './fairness.ts';

function regularCare({ decisionCount, stateCount }) {
  return { strategy: range(decisionCount).map(() => range(stateCount).map(() => 0)), value: 0 };
}

test.each(gridRows().filter((row) => row.scenarios * row.periods <= 1000))(
  'the randomized bound matches the reference on I($scenarios, $periods)',
  async (row) => {
    const problem = compileProblem(gridModel(row.scenarios, row.periods));
    const bound = await ceilingOf(runTask, problem, regularCare(problem), UNHURRIED);
    expect(relativeError(bound.value, row.randomizedBound)).toBeLessThan(1e-8);
    expect(bound.low).toBe(bound.high);
  },
);

test.each([
  [5, 5, 1.017],
  [100, 10, 1.028],
])(
  'partial coverage on I(%i, %i) earns %f times the optimum',
  async (scenarios, periods, factor) => {
    const known = gridRows().find((row) => row.scenarios === scenarios && row.periods === periods);
    const problem = compileProblem(gridModel(scenarios, periods));
    const plan = await solveBest(problem, { prove: false });
    const partial = await runTask('partialCoverage', { problem, start: plan });
    expect(score(problem, { kind: 'coverage', ...partial })).toMatchObject({
      feasible: true,
      value: partial.value,
    });
    expect(partial.value).toBeGreaterThanOrEqual(factor * known.optimum);
    expect(partial.value).toBeLessThan(known.randomizedBound);
  },
);

test('when no LP finishes in time, capacity prices give a bound just above it', async () => {
  const problem = compileProblem(gridModel(1, 20));
  const tooSlow = (name, input) =>
    name === 'ceilingTotals' ? Promise.resolve([]) : runTask(name, input);
  const exact = await ceilingOf(runTask, problem, regularCare(problem), UNHURRIED);
  const estimate = await ceilingOf(tooSlow, problem, regularCare(problem), UNHURRIED);
  expect(estimate.low).toBeLessThan(exact.value);
  expect(estimate.high / exact.value).toBeGreaterThan(1 - 1e-9);
  expect(estimate.high / exact.value).toBeLessThan(1.005);
});

test('with no time to price each scenario, borrowed prices give a looser bound', () => {
  const { randomizedBound } = gridRows().find((row) => row.scenarios === 5 && row.periods === 5);
  const problem = compileProblem(gridModel(5, 5));
  const [priced, hurried] = [Infinity, 0].map((timeLimit) => pricedTotal({ problem, timeLimit }));
  expect(priced / randomizedBound).toBeGreaterThan(1 - 1e-9);
  expect(hurried).toBeGreaterThan(priced);
  expect(hurried / randomizedBound).toBeLessThan(1.1);
});

test('with one scenario the bound can be carried out, and partial coverage comes close', async () => {
  const problem = compileProblem(gridModel(1, 10));
  const { partial, ceiling: bound } = await analyzeFairness(
    runTask,
    problem,
    await solveBest(problem),
    UNHURRIED,
  );
  expect(partial.value / bound.value).toBeGreaterThan(0.999);
});

/** One scenario's MIP with its strategy free to be fractional, which then limits nothing. */
async function relaxedMip(problem) {
  const highs = await loadHighs();
  const program = extensiveForm(
    { ...problem, neverWithdraw: false, reviews: problem.reviews.map(() => 1) },
    { tightLinking: false },
  );
  return highs.withModel({ ...highsModel(highs, program), integrality: undefined }, (model) => {
    model.options.set({ output_flag: false });
    model.run();
    return model.getObjectiveValue();
  });
}

test('on models with every feature, partial coverage fits and lies between optimum and bound', async () => {
  const improved = [];
  for (const { seed, problem, best } of solvedModels(100, { cells: 8 })) {
    const { partial, ceiling: bound } = await analyzeFairness(runTask, problem, best, UNHURRIED);
    const label = `seed ${seed}`;
    const { feasible, value } = score(problem, { kind: 'coverage', ...partial });
    expect(feasible, label).toBe(true);
    expect(
      partial.coverage.flat(2).every((share) => share >= 0 && share <= 1 + 1e-15),
      label,
    ).toBe(true);
    expect(value, label).toBeGreaterThanOrEqual(best.value);
    expect(value, label).toBeLessThanOrEqual(bound.value + 1e-6);
    if (value > best.value + 1) improved.push(problem);

    const parts = range(problem.scenarioCount).map(
      async (at) => problem.weights[at] * (await relaxedMip(singleScenario(problem, at))),
    );
    expect(relativeError(bound.value, sum(await Promise.all(parts))), label).toBeLessThan(1e-7);
  }
  expect(improved.length).toBeGreaterThan(40);
  const features = [
    ({ careCount }) => careCount > 2,
    ({ resourceCount }) => resourceCount > 1,
    ({ reviews }) => reviews.includes(0),
    ({ neverWithdraw, careCount }) => neverWithdraw && careCount > 2,
  ];
  expect(features.map((has) => improved.some(has))).toEqual([true, true, true, true]);
});

test('partial coverage also gains where care is never withdrawn', async () => {
  const problem = compileProblem({ ...gridModel(10, 10), neverWithdraw: true });
  const start = await solveBest(problem);
  const partial = await runTask('partialCoverage', { problem, start });
  expect(score(problem, { kind: 'coverage', ...partial }).feasible).toBe(true);
  expect(partial.value).toBeGreaterThan(1.01 * start.value);
});
