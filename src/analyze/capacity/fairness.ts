import { evaluate } from '../../evaluate/evaluate.ts';
import type { Problem } from '../../model/problem.ts';
import type { Plan, Solved } from '../../solve/types.ts';
import { timeLimitOf, type AnalysisOptions } from '../analysis.ts';
import { difference, exactly, optimumOf, type Difference } from '../figures/difference.ts';
import type { RunTask } from '../runTask.ts';
import type { partialCoverage } from './partialCoverage.ts';
import { randomizedBounds, type BoundTasks, type RandomizedBounds } from './randomizedBound.ts';

export interface Bound {
  value: number;
  proven: boolean;
}

/** The randomized bound at the problem's own capacity. Null if none was found in time. */
export async function randomizedBound(
  runTask: RunTask<BoundTasks & { partialCoverage: typeof partialCoverage }>,
  problem: Problem,
  plan: Plan,
  options: AnalysisOptions<Bound | null> = {},
): Promise<Bound | null> {
  const only = ({ values: [value], proven }: RandomizedBounds): Bound | null =>
    value === null ? null : { value, proven };
  const input = { profiles: [problem.capacity], baseline: evaluate(problem, plan.strategy).totals };
  const onProgress = (bounds: RandomizedBounds, done: number): void =>
    options.onProgress?.(only(bounds), done);
  return only(await randomizedBounds(runTask, problem, input, { ...options, onProgress }));
}

/** The paper's price of fairness: the loss as a share of the randomized bound. */
export function priceOfFairness(bound: Bound, best: Solved): Difference {
  const ceiling = bound.proven
    ? exactly(bound.value)
    : { value: bound.value, low: -Infinity, high: Infinity };
  return difference(ceiling, optimumOf(best), bound.value);
}

export interface Fairness {
  /** Its strategy holds shares. */
  partial: Plan;
  bound: Bound | null;
}

/** What treating everyone in a state alike costs: against partial coverage, and against the bound. */
export async function analyzeFairness(
  runTask: RunTask<BoundTasks & { partialCoverage: typeof partialCoverage }>,
  problem: Problem,
  plan: Plan,
  options: AnalysisOptions<Fairness> = {},
): Promise<Fairness> {
  const { signal } = options;
  const timeLimit = timeLimitOf(options, 20);
  const input = { problem, start: plan, timeLimit: timeLimit / 4 };
  const partial = await runTask('partialCoverage', input, { signal });
  options.onProgress?.({ partial, bound: null }, 0);
  const bound = await randomizedBound(runTask, problem, plan, {
    ...options,
    timeLimit: 0.75 * timeLimit,
    onProgress: (soFar, done) => options.onProgress?.({ partial, bound: soFar }, done),
  });
  return { partial, bound };
}
