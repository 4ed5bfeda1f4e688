import { expect, test } from 'vitest';
import { evaluate } from '../../evaluate/evaluate.ts';
import { setCapacity } from '../../model/edits/whatIf.ts';
import { compileProblem } from '../../model/problem.ts';
import { runTask, seededModels, UNHURRIED } from '../../testing/analyses.ts';
import { enumerateOptimum } from '../../testing/enumerate.ts';
import { gridModel, relativeError } from '../../testing/fixtures.ts';
import { takeRefutations } from '../../testing/withdrawals.ts';
import { capacityCurve } from './capacityCurve.ts';
import { flatStretches, nextStep, stepAt, withStep } from './staircase.ts';

const isRising = (points) =>
  points.every((point, at) => at === 0 || point.value >= points[at - 1].value);

const only = (model) => ({ problem: compileProblem(model), resource: 0 });
const varied = seededModels(18, { cells: 6 })
  .map(({ seed, model }) => ({ seed, model, resource: seed % model.resources.length }))
  .filter(
    ({ model, resource }) =>
      resource >= 0 && enumerateOptimum(compileProblem(setCapacity(model, 1e9, resource))),
  );

test('the seeded curves include several resources and cares', () => {
  expect(
    varied.filter(({ model, resource }) => resource > 0 && model.cares.length > 2),
  ).not.toEqual([]);
});

test.each(varied)(
  'the curve of seeded model $seed equals enumeration',
  async ({ model, resource }) => {
    const curve = await capacityCurve(
      runTask,
      { ...only(model), resource },
      { ...UNHURRIED, workers: 2 },
    );
    expect(curve.steps.length).toBeGreaterThan(0);
    const problemAt = (level) => compileProblem(setCapacity(model, level, resource));
    expect(curve).toMatchObject({ complete: true, proven: true });
    const edges = curve.steps.flatMap(({ capacity }) => [capacity - curve.unit, capacity]);
    for (const level of [0, ...edges, curve.end, 100 * curve.end].filter((at) => at >= 0)) {
      const optimum = enumerateOptimum(problemAt(level));
      const step = stepAt(curve.steps, level + 1e-9);
      expect(step === undefined, `level ${level}`).toBe(optimum === undefined);
      if (step)
        expect(relativeError(step.value, optimum.value), `level ${level}`).toBeLessThan(1e-8);
    }
    for (const { capacity, strategy } of curve.steps) {
      expect(evaluate(problemAt(capacity), strategy).feasible).toBe(true);
    }
    expect(curve.partial.length).toBeGreaterThan(0);
    curve.partial.forEach(({ capacity, value }, at) => {
      expect(value).toBeGreaterThanOrEqual(stepAt(curve.steps, capacity).value - 1e-6);
      expect(curve.ceiling[at].capacity).toBe(capacity);
      expect(curve.ceiling[at].value).toBeGreaterThanOrEqual(value - 1e-6);
    });
  },
);

test('no curve falls at any moment, and an unfinished one claims nothing', async () => {
  const stop = new AbortController();
  const seen = [];
  const onProgress = (curve) => {
    if (seen.push(curve) === 60) stop.abort();
  };
  const running = capacityCurve(runTask, only(gridModel(3, 5)), {
    ...UNHURRIED,
    signal: stop.signal,
    onProgress,
  });
  await expect(running).rejects.toThrow(/abort/i);
  for (const { steps, partial, complete, proven } of seen) {
    expect([steps, partial].every(isRising)).toBe(true);
    expect(complete || proven).toBe(false);
  }
  expect(seen.at(-1).steps.length).toBeGreaterThan(10);
});

test('a stopped curve is flat only where it says so, and goes on to the same end', async () => {
  const model = gridModel(2, 3);
  const whole = await capacityCurve(runTask, only(model), UNHURRIED);
  const stop = new AbortController();
  let resume;
  const onProgress = (curve) => (resume = curve).solved.length === 12 && stop.abort();
  await capacityCurve(runTask, only(model), {
    ...UNHURRIED,
    signal: stop.signal,
    onProgress,
  }).catch(() => {});
  expect(resume.steps.length).toBeLessThan(whole.steps.length);
  const flats = flatStretches(resume.steps, resume.solved, resume.unit);
  expect(flats.length).toBeGreaterThan(5);
  for (const { from, to } of flats) {
    expect(stepAt(whole.steps, to - whole.unit).value).toBe(stepAt(resume.steps, from).value);
  }
  const resumed = await capacityCurve(runTask, only(model), { ...UNHURRIED, resume });
  expect(resumed.steps).toEqual(whole.steps);
});

test('a staircase keeps only the plans that are best somewhere', () => {
  const plans = [
    [10, 5],
    [40, 9],
    [30, 4],
    [20, 6],
    [20, 7],
    [50, 8],
    [35, 9],
  ];
  const steps = plans
    .map(([capacity, value]) => ({ capacity, value, strategy: [] }))
    .reduce(withStep, []);
  expect(steps.map(({ capacity, value }) => [capacity, value])).toEqual([
    [10, 5],
    [20, 7],
    [35, 9],
  ]);
  expect(nextStep(steps, 20).capacity).toBe(35);
  expect(flatStretches(steps, [19, 25, 50], 1)).toEqual([
    { from: 10, to: 20 },
    { from: 20, to: 26 },
    { from: 35, to: Infinity },
  ]);
});

test.each(['solveWithUse', 'ceilingTotals'])(
  'a bound from %s that a plan beats is withdrawn, not lifted',
  async (faulty) => {
    const understating = async (name, input) => {
      const answer = await runTask(name, input);
      if (name !== faulty) return answer;
      if (name === 'ceilingTotals')
        return answer.map((totals) => totals.map((total) => 0.9 * total));
      return { ...answer, solution: { ...answer.solution, bound: answer.solution.value - 1 } };
    };
    const curve = await capacityCurve(understating, only(gridModel(2, 3)), UNHURRIED);
    expect(curve).toMatchObject({ withdrawn: true, proven: false });
    expect(takeRefutations()).not.toEqual([]);
  },
);

test('a capacity at which no plan was found is not taken for one where none fits', async () => {
  const model = gridModel(2, 3);
  const whole = await capacityCurve(runTask, only(model), UNHURRIED);
  const unlucky = (name, input) =>
    name === 'solveWithUse' && input.problem.capacity[0][0] === 400
      ? { solution: { status: 'not-found', strategy: null, value: null, bound: null }, use: [] }
      : runTask(name, input);
  const curve = await capacityCurve(unlucky, only(model), UNHURRIED);
  expect(curve).toMatchObject({ complete: false, proven: false, noFitUpTo: -Infinity });
  const below = ({ steps }) =>
    steps.filter(({ capacity }) => capacity < 400).map(({ value }) => value);
  expect(below(curve)).toEqual(below(whole));
  expect(below(curve).length).toBeGreaterThan(3);
});
