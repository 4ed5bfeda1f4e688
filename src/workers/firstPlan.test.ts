import { afterEach, expect, it, vi } from 'vitest';
import { score } from '../evaluate/score.ts';
import { CHRONIC_CARE } from '../model/examples/chronicCare.ts';
import { compileProblem } from '../model/problem.ts';
import { PLAN_KINDS } from '../model/types.ts';
import { firstPlan } from './firstPlan.ts';

const problem = compileProblem({ ...CHRONIC_CARE, periods: 5 });
afterEach(() => void vi.restoreAllMocks());

it.each(PLAN_KINDS)('gives %s that fit and gain, with their own scores', async (kind) => {
  vi.spyOn(performance, 'now').mockReturnValue(0);
  const { solution, evaluation, baseline } = await firstPlan({
    problem,
    kind,
    warmStart: undefined,
  });
  const { value, feasible } = score(problem, { kind, ...solution });
  expect(feasible).toBe(true);
  for (const told of [solution.value, evaluation.value]) expect(told / value).toBeCloseTo(1, 12);
  expect(value).toBeGreaterThan(baseline.value);
});

it('gives nothing, and not "no special care", when the time is up too soon', async () => {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 50));
  expect(await firstPlan({ problem, kind: 'groups', warmStart: undefined })).toBeUndefined();
});
