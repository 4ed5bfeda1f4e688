import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { evaluate, evaluateBaseline, evaluatePlan } from '../evaluate/evaluate.ts';
import { HIV_THERAPY } from '../model/examples/hivTherapy.ts';
import { compileProblem } from '../model/problem.ts';
import type { Model, Strategy } from '../model/types.ts';
import { nothingFound } from '../solve/standing.ts';
import type { Solution } from '../solve/types.ts';
import { takeRefutations } from '../testing/withdrawals.ts';
import { Scheduler, type SchedulerTools } from './scheduler.ts';
import type { SolveState } from './solving/results.ts';

const withCapacity = (capacity: number): Model => ({
  ...HIV_THERAPY,
  periods: 2,
  planKind: 'groups',
  resources: [{ ...HIV_THERAPY.resources[0], capacity }],
});
const groups = (strategy: Strategy) => ({ kind: 'groups' as const, strategy });
const [NOBODY, EMPTY_GROUP, EVERYONE] = [[[0, 0, 0]], [[0, 1, 0]], [[1, 0, 0]]];

/** A scheduler whose solver answers only when the test says so. */
function setUp() {
  const state = {} as SolveState;
  const runs: {
    options: Parameters<SchedulerTools['solve']>[1];
    progress: (strategy: Strategy, bound?: number) => void;
    finish: (strategy: Strategy, status?: 'optimal' | 'feasible') => void;
    refuse: (reason: string) => void;
    fail: (error: Error) => void;
  }[] = [];
  const scheduler = new Scheduler({
    kind: 'groups',
    baseline: async (problem) => evaluateBaseline(problem),
    compile: async (model) => compileProblem(model),
    evaluate: async (problem, plan) => evaluatePlan(problem, plan),
    publish: (change) => Object.assign(state, change),
    solve: (problem, options) =>
      new Promise((resolve, fail) => {
        const solution = (
          strategy: Strategy,
          status: 'optimal' | 'feasible',
          bound?: number,
        ): Solution => {
          const { value } = evaluate(problem, strategy);
          return {
            method: 'best',
            strategy,
            value,
            status,
            bound: bound ?? (status === 'optimal' ? value : null),
            seconds: 0,
          };
        };
        runs.push({
          options,
          fail,
          refuse: (reason) => resolve({ ...nothingFound('best'), status: 'infeasible', reason }),
          progress: (strategy, bound) =>
            options.onProgress?.(solution(strategy, 'feasible', bound)),
          finish: (strategy, status = 'optimal') => resolve(solution(strategy, status)),
        });
      }),
  });
  return { scheduler, state, runs };
}

const settle = () => vi.advanceTimersByTimeAsync(1000);
beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

it('keeps the last answer as stale, and never lets an old one overwrite a newer', async () => {
  const { scheduler, state, runs } = setUp();
  for (const capacity of [1, 2, 1000]) {
    scheduler.solve(withCapacity(capacity));
    await settle();
    if (capacity === 1) runs[0].finish(NOBODY);
    await settle();
  }
  expect(state).toMatchObject({
    stale: true,
    solving: true,
    result: { model: { resources: [{ capacity: 1 }] } },
  });
  expect(runs[1].options.signal?.aborted).toBe(true);
  runs[2].finish(EVERYONE);
  await settle();
  runs[1].progress(NOBODY);
  runs[1].finish(NOBODY);
  await settle();
  expect(state).toMatchObject({
    stale: false,
    solving: false,
    result: { model: { resources: [{ capacity: 1000 }] }, solution: { strategy: EVERYONE } },
  });
});

it('solves only the first and the last of a burst of edits', async () => {
  const { scheduler, state, runs } = setUp();
  for (const capacity of [1, 2, 3, 4]) scheduler.solve(withCapacity(capacity));
  await vi.advanceTimersByTimeAsync(0);
  runs[0].finish(NOBODY);
  await settle();
  expect(state).toMatchObject({
    stale: true,
    solving: true,
    result: { model: { resources: [{ capacity: 1 }] } },
  });
  runs[1].finish(NOBODY);
  await settle();
  expect(runs).toHaveLength(2);
  expect(state).toMatchObject({
    stale: false,
    result: { model: { resources: [{ capacity: 4 }] } },
  });
});

it('keeps the plan and the bound through Stop, and proves on from them', async () => {
  const { scheduler, state, runs } = setUp();
  scheduler.solve(withCapacity(1000));
  await settle();
  runs[0].progress(EVERYONE, 2000);
  scheduler.stop();
  runs[0].finish(EVERYONE, 'feasible');
  await settle();
  expect(state).toMatchObject({
    solving: false,
    result: { solution: { status: 'feasible', bound: 2000 } },
  });
  scheduler.keepProving();
  await settle();
  expect(runs[1].options).toMatchObject({ warmStart: groups(EVERYONE), provenBound: 2000 });
  runs[1].progress(NOBODY, 1500);
  await settle();
  expect(state.result?.solution).toMatchObject({ strategy: EVERYONE, bound: 1500 });
});

it('shows a received plan at once, and keeps it against an equally good one', async () => {
  const { scheduler, state, runs } = setUp();
  scheduler.open(withCapacity(10), groups(EMPTY_GROUP));
  await settle();
  expect(state).toMatchObject({
    stale: false,
    result: { solution: { strategy: EMPTY_GROUP, status: 'feasible' } },
  });
  runs[0].finish(NOBODY);
  await settle();
  expect(state.result?.solution).toMatchObject({ strategy: EMPTY_GROUP, status: 'optimal' });
});

it('does not show a received plan that overruns', async () => {
  const { scheduler, state } = setUp();
  scheduler.open(withCapacity(10), groups(EVERYONE));
  await settle();
  expect(state.result).toBeUndefined();
});

it('reports a crash and keeps what was found', async () => {
  const { scheduler, state, runs } = setUp();
  scheduler.solve(withCapacity(10));
  await settle();
  runs[0].progress(NOBODY);
  runs[0].fail(new Error('It crashed.'));
  await settle();
  expect(state).toMatchObject({
    solving: false,
    error: 'It crashed.',
    result: { solution: { strategy: NOBODY } },
  });
});

it('returns to a proven model without solving it again', async () => {
  const { scheduler, state, runs } = setUp();
  const first = withCapacity(1000);
  for (const [at, model] of [first, withCapacity(10), first].entries()) {
    scheduler.solve(model);
    await settle();
    runs[at]?.finish(model === first ? EVERYONE : NOBODY);
    await settle();
  }
  expect(runs).toHaveLength(2);
  expect(state).toMatchObject({
    stale: false,
    solving: false,
    result: { solution: { strategy: EVERYONE } },
  });
});

it('keeps a proof through an edit that leaves the problem as it is', async () => {
  const { scheduler, state, runs } = setUp();
  const model = withCapacity(1000);
  scheduler.solve(model);
  await settle();
  runs[0].finish(EVERYONE);
  await settle();
  scheduler.solve({ ...model, title: 'Renamed', priority: [] });
  await settle();
  expect(runs).toHaveLength(1);
  expect(state.result).toMatchObject({
    model: { title: 'Renamed' },
    solution: { status: 'optimal' },
  });
});

it('withdraws a proof that a better plan refutes, and never lifts its bound', async () => {
  const { scheduler, state, runs } = setUp();
  const model = withCapacity(1000);
  scheduler.solve(model);
  await settle();
  runs[0].finish(NOBODY);
  await settle();
  const { solution } = state.result;
  const { value } = evaluate(compileProblem(model), EVERYONE);
  scheduler.offer(model, { ...solution, strategy: EVERYONE, value });
  await settle();
  expect(runs[1].options.provenBound).toBeUndefined();
  runs[1].finish(EVERYONE);
  await settle();
  expect(state.result.solution).toMatchObject({
    strategy: EVERYONE,
    status: 'feasible',
    bound: null,
    withdrawn: { bound: solution.value, value },
  });
  expect(takeRefutations()).toHaveLength(1);
});

it('holds Stop for an edit that was still waiting, and not for the next', async () => {
  const { scheduler, runs } = setUp();
  for (const capacity of [1, 2]) scheduler.solve(withCapacity(capacity));
  scheduler.stop();
  await settle();
  scheduler.solve(withCapacity(3));
  await settle();
  expect(runs.map(({ options }) => options.signal.aborted)).toEqual([true, true, false]);
});

it('lets a long proof go on through a rename', async () => {
  const { scheduler, state, runs } = setUp();
  const model = withCapacity(1000);
  scheduler.solve(model);
  await settle();
  runs[0].finish(EVERYONE, 'feasible');
  await settle();
  scheduler.keepProving();
  await settle();
  scheduler.solve({ ...model, title: 'Renamed' });
  await settle();
  expect(runs).toHaveLength(2);
  expect(runs[1].options).toMatchObject({ timeLimit: 120, signal: { aborted: false } });
  expect(state).toMatchObject({
    solving: true,
    stale: false,
    result: { model: { title: 'Renamed' } },
  });
});

it('asks again why no plan fits when a unit changes', async () => {
  const { scheduler, state, runs } = setUp();
  const model = withCapacity(10);
  scheduler.solve(model);
  await settle();
  runs[0].refuse('It takes 11 courses.');
  await settle();
  scheduler.solve({ ...model, units: { ...model.units, period: 'month' } });
  await settle();
  expect(state.stale).toBe(true);
  runs[1].refuse('It takes 11 in month 1.');
  await settle();
  expect(state.result.solution.reason).toBe('It takes 11 in month 1.');
});

it('holds the hidden kind back until it may catch up, and gives it its full time once shown', async () => {
  const { scheduler, state, runs } = setUp();
  const hidden: Model = { ...withCapacity(1000), planKind: 'list' };
  scheduler.open(hidden);
  await settle();
  expect(runs).toHaveLength(0);
  scheduler.catchUp();
  await settle();
  runs[0].finish(EVERYONE, 'feasible');
  await settle();
  scheduler.solve({ ...hidden, planKind: 'groups' });
  await settle();
  expect(state).toMatchObject({ stale: false, result: { plan: groups(EVERYONE) } });
  expect(state.result.baseline.value).toBe(evaluate(compileProblem(hidden), NOBODY).value);
  expect(runs.map(({ options }) => options.timeLimit)).toEqual([2, 10]);
});
