import { expect, test } from 'vitest';
import { evaluate } from '../../evaluate/evaluate.ts';
import { SimulatedRun } from '../../evaluate/simulation.ts';
import { capacityLimit, compileProblem, laterPeriods, startingCare } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import { runTask, solvedModels, UNHURRIED } from '../../testing/analyses.ts';
import { enumerateOptimum } from '../../testing/enumerate.ts';
import { oneGroupModel, staying } from '../../testing/oneGroup.ts';
import { simulateCommitted, simulateRolling } from './realPatients.ts';
import { rollingRun } from './rollingHorizon.ts';

// Five of ten stay on average, which just fits. More stay in 386 of 1,024 cases, and the
// numbers who stay in those cases add up to 2,560. Each person served gains 2.
const halfStay = compileProblem(oneGroupModel({ scenarios: [staying(0.5)] }));
const strategy = [[1], [1]];
const trial = { problem: halfStay, strategy, plan: { kind: 'groups', strategy }, seed: 1 };

test("a committed plan overflows with the binomial distribution's chance", async () => {
  const outcomes = await simulateCommitted(runTask, trial, { ...UNHURRIED, runs: 20_000 });
  expect(outcomes.byPeriod).toEqual([0, expect.closeTo(386 / 1024, 2)]);
  expect(outcomes.byResource[0].typical).toBeCloseTo(2560 / 386 - 5, 1);
  expect(outcomes.byResource[0].worst).toBe(5);
  expect(outcomes.standardError).toBeCloseTo(2 * Math.sqrt(2.5 / 20_000), 3);
  expect(Math.abs(outcomes.mean - 30)).toBeLessThan(4 * outcomes.standardError);
});

test('a list never overflows, and loses only those for whom there is no room', async () => {
  const plan = { kind: 'list', list: range(2).map(() => [{ state: 0, care: 1 }]) };
  const outcomes = await simulateCommitted(
    runTask,
    { ...trial, plan },
    { ...UNHURRIED, runs: 5000 },
  );
  expect(outcomes.overrunChance).toBe(0);
  const expected = 30 - (2 * (2560 - 5 * 386)) / 1024;
  expect(Math.abs(outcomes.mean - expected)).toBeLessThan(4 * outcomes.standardError);
});

test('the rolling horizon gives up care in just those cases', async () => {
  const rolling = await simulateRolling(runTask, trial, { ...UNHURRIED, runs: 200 });
  expect(rolling.overrunChance).toBe(0);
  expect(Math.abs(rolling.mean + (2 * 2560) / 1024)).toBeLessThan(3 * rolling.standardError);
  expect(rolling.standardError).toBeLessThan(0.6);
});

const models = solvedModels(90, { cells: 8 });

test('each review of a rolling run takes the enumerated optimum from the actual counts', async () => {
  const free = models.filter(({ model }) => !model.neverWithdraw && model.rules.length === 0);
  for (const { seed, problem, best } of free) {
    const run = new SimulatedRun(problem, seed, 0);
    let policy;
    for (const period of range(problem.decisionCount)) {
      if (problem.reviews[period])
        [policy] = enumerateOptimum(laterPeriods(problem, period, run.people)).strategy;
      run.step(policy);
    }
    const outcome = await rollingRun({ problem, strategy: best.strategy, seed, index: 0 });
    expect(outcome, `seed ${seed}`).toEqual({ ...run.outcome(), skipped: 0 });
  }
  expect(free.filter(({ problem }) => problem.chain.stageCount > 1).length).toBeGreaterThan(5);
  expect(free.length).toBeGreaterThan(20);
});

test.each([Infinity, 0])(
  'given %f seconds, it overflows only where it has no choice',
  async (timeLimit) => {
    let overflows = 0;
    let prevented = 0;
    for (const { seed, problem, best } of models) {
      const tight = evaluate(problem, best.strategy).use.map((byPeriod) =>
        Float64Array.from(byPeriod, ({ mean }) => mean),
      );
      const cramped = { ...problem, capacity: tight };
      const input = { problem: cramped, strategy: best.strategy, seed };
      const { use } = await rollingRun({ ...input, index: 0, timeLimit });
      const kept = new SimulatedRun(cramped, seed, 0);
      for (const policy of best.strategy) kept.step(policy);
      for (const period of range(problem.decisionCount)) {
        const isOver = (used) =>
          tight.some((profile, at) => used[at][period] > capacityLimit(profile[period]));
        const isRuled = (at) =>
          range(problem.stateCount).some((state) => startingCare(problem, at, state) > 0);
        const nextReview = problem.reviews.indexOf(1, period + 1);
        const ahead = range(nextReview < 0 ? problem.decisionCount : nextReview).slice(period);
        const hasChoice =
          problem.reviews[period] && !ahead.some(isRuled) && !(problem.neverWithdraw && period > 0);
        expect(hasChoice && isOver(use), `seed ${seed}`).toBeFalsy();
        if (isOver(use)) overflows++;
        else if (isOver(kept.outcome().use)) prevented++;
      }
    }
    expect(overflows).toBeGreaterThan(0);
    expect(prevented).toBeGreaterThan(20);
  },
);

test.each([{ rules: [{ state: 'Ill', action: 'special', from: 2 }] }, { neverWithdraw: true }])(
  'care that is forced by %j is given even when it overflows',
  async (fields) => {
    const problem = compileProblem(oneGroupModel({ scenarios: [staying(0.5)], ...fields }));
    const options = { ...UNHURRIED, runs: 30 };
    const rolling = await simulateRolling(runTask, { ...trial, problem }, options);
    const { byResource } = await simulateCommitted(runTask, { ...trial, problem }, options);
    expect(rolling).toMatchObject({ mean: 0, byResource });
    expect(rolling.overrunChance).toBeGreaterThan(0);
  },
);
