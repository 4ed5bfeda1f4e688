import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { setPeriods } from '../../model/edits/whatIf.ts';
import { CHRONIC_CARE } from '../../model/examples/chronicCare.ts';
import { compileProblem } from '../../model/problem.ts';
import { Scheduler } from '../scheduler.ts';
import { solveKind } from './solvers.ts';

const engine = vi.hoisted(() => ({
  solve: vi.fn(),
  // It has no quick first plan.
  runAtOnce: async () => undefined,
  releaseIdle: vi.fn(),
}));
vi.mock('../../workers/browserEngine.ts', () => ({ engine }));

beforeEach(() => {
  vi.useFakeTimers();
  vi.resetAllMocks();
  engine.solve.mockImplementation(async (_method, _problem, { onCheckpoint }) => {
    onCheckpoint({ run: engine.solve.mock.calls.length });
    return { method: 'best', status: 'feasible', strategy: [[0]], value: 1, bound: 2, seconds: 1 };
  });
});
afterEach(() => void vi.useRealTimers());

function createScheduler(): Scheduler {
  return new Scheduler({
    kind: 'groups',
    compile: async (model) => compileProblem(model),
    solve: (problem, options) => solveKind('groups', problem, options),
    evaluate: vi.fn(),
    baseline: vi.fn(),
    publish: vi.fn(),
  });
}

it('keeps proving from the last checkpoint, also after a rename, but not on another problem', async () => {
  const scheduler = createScheduler();
  for (const step of [
    () => scheduler.open(CHRONIC_CARE),
    () => scheduler.keepProving(),
    () => (scheduler.solve({ ...CHRONIC_CARE, title: 'Renamed' }), scheduler.keepProving()),
    () => scheduler.solve(setPeriods(CHRONIC_CARE, 5)),
  ]) {
    step();
    await vi.runAllTimersAsync();
  }
  const resumed = engine.solve.mock.calls.map(([, , { resume }]) => resume?.run);
  expect(resumed).toEqual([undefined, 1, 2, undefined]);
});

it.each([
  { periods: 13, releases: 1 },
  { periods: 100, releases: 0 },
])(
  'after $periods periods, releases the workers $releases times',
  async ({ periods, releases }) => {
    createScheduler().open(setPeriods(CHRONIC_CARE, periods));
    await vi.runAllTimersAsync();
    expect(engine.releaseIdle).toHaveBeenCalledTimes(releases);
  },
);
