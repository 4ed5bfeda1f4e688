import { expect, test } from 'vitest';
import { SimulatedRun } from '../../evaluate/simulation.ts';
import { capacityLimit, compileProblem } from '../../model/problem.ts';
import { range, sum } from '../../model/vectors.ts';
import { runTask, solvedModels, UNHURRIED } from '../../testing/analyses.ts';
import { enumerateOptimum } from '../../testing/enumerate.ts';
import { oneGroupModel, staying } from '../../testing/oneGroup.ts';
import { simulateCommitted, simulateRolling } from './realPatients.ts';
import { rollingRun } from './rollingHorizon.ts';

// Five of ten stay on average, which just fits. More stay in 386 of 1,024 cases, and the
// numbers who stay in those cases add up to 2,560.
const halfStay = compileProblem(oneGroupModel({ scenarios: [staying(0.5)] }));
const trial = { problem: halfStay, strategy: [[1], [1]], seed: 1 };

test("a committed plan overflows with the binomial distribution's chance", async () => {
  const outcomes = await simulateCommitted(runTask, trial, { ...UNHURRIED, runs: 20_000 });
  expect(outcomes.byPeriod[0].chance).toBe(0);
  expect(outcomes.byPeriod[1].chance).toBeCloseTo(386 / 1024, 2);
  expect(outcomes.overall.typical).toBeCloseTo(2560 / 386 - 5, 1);
  expect(outcomes.overall.worst).toBe(5);
  expect(outcomes.standardError).toBeCloseTo(3 * Math.sqrt(2.5 / 20_000), 3);
  expect(Math.abs(outcomes.mean - 45)).toBeLessThan(4 * outcomes.standardError);
});

test('the rolling horizon gives up care in just those cases', async () => {
  const rolling = await simulateRolling(runTask, trial, { ...UNHURRIED, runs: 200 });
  expect(rolling.overall.chance).toBe(0);
  expect(Math.abs(rolling.gain.mean + (2 * 2560) / 1024)).toBeLessThan(
    3 * rolling.gain.standardError,
  );
  expect(rolling.gain.standardError).toBeLessThan(0.6);
});

test('each period of a rolling run takes the enumerated optimum from the actual counts', async () => {
  const free = solvedModels(60, { cells: 8 }).filter(
    ({ model }) => !model.neverWithdraw && model.rules.length === 0,
  );
  for (const { seed, model, problem, best } of free) {
    const run = new SimulatedRun(problem, seed, 0);
    for (const period of range(problem.decisionCount)) {
      const rest = compileProblem({
        ...model,
        periods: model.periods - period,
        capacity: [...problem.capacity].slice(period),
      });
      run.step(enumerateOptimum({ ...rest, initial: Float64Array.from(run.people) }).strategy[0]);
    }
    const outcome = await rollingRun({ problem, strategy: best.strategy, seed, index: 0 });
    expect(outcome, `seed ${seed}`).toEqual({ ...run.outcome(), skipped: 0 });
  }
  expect(free.length).toBeGreaterThan(20);
});

test.each([Infinity, 0])(
  'given %f seconds, it overflows only where care is forced',
  async (timeLimit) => {
    const overflows = [];
    for (const { seed, problem, best } of solvedModels(400, { cells: 8 })) {
      const { capacityUse } = await rollingRun({
        problem,
        strategy: best.strategy,
        seed,
        index: 0,
        timeLimit,
      });
      capacityUse.forEach((use, period) => {
        const rules = problem.forced.subarray(
          period * problem.stateCount,
          (period + 1) * problem.stateCount,
        );
        const isForced =
          rules.includes(1) || (problem.neverWithdraw && sum(capacityUse.slice(0, period)) > 0);
        if (use > capacityLimit(problem.capacity[period])) overflows.push({ seed, isForced });
      });
    }
    expect(overflows.length).toBeGreaterThan(0);
    expect(overflows.filter(({ isForced }) => !isForced)).toEqual([]);
  },
);

test.each([{ rules: [{ state: 'Ill', action: 'special', from: 2 }] }, { neverWithdraw: true }])(
  'care that is forced by %j is given even when it overflows',
  async (fields) => {
    const problem = compileProblem(oneGroupModel({ scenarios: [staying(0.5)], ...fields }));
    const options = { ...UNHURRIED, runs: 30 };
    const rolling = await simulateRolling(runTask, { ...trial, problem }, options);
    expect(rolling).toMatchObject(await simulateCommitted(runTask, { ...trial, problem }, options));
    expect(rolling.overall.chance).toBeGreaterThan(0);
  },
);
