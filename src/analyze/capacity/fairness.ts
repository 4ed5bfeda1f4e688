import type { Problem } from '../../model/problem.ts';
import type { Plan, Solved } from '../../solve/types.ts';
import { timeLimitOf, type AnalysisOptions } from '../analysis.ts';
import { difference, optimumOf, type Bracket, type Difference } from '../figures/difference.ts';
import type { RunTask } from '../runTask.ts';
import { ceilingOf, type CeilingTasks } from './ceiling.ts';
import type { CoveragePlan, partialCoverage } from './partialCoverage.ts';

/** The paper's price of fairness: the loss as a share of the ceiling. */
export function priceOfFairness(ceiling: Bracket, best: Solved): Difference {
  return difference(ceiling, optimumOf(best), ceiling.value);
}

export interface Fairness {
  /** Null where the model is too large for it. */
  partial: CoveragePlan | null;
  /** Undefined while it is being worked out. */
  ceiling?: Bracket;
}

/** What treating everyone in a state alike costs: against partial coverage, and against the ceiling. */
export async function analyzeFairness(
  runTask: RunTask<CeilingTasks & { partialCoverage: typeof partialCoverage }>,
  problem: Problem,
  plan: Plan,
  options: AnalysisOptions<Fairness> = {},
): Promise<Required<Fairness>> {
  const timeLimit = timeLimitOf(options, 20);
  const input = { problem, start: plan, timeLimit: timeLimit / 4 };
  const partial = await runTask('partialCoverage', input, { signal: options.signal });
  const onProgress = (_: undefined, done: number): void => options.onProgress?.({ partial }, done);
  onProgress(undefined, 0);
  const limits = { ...options, timeLimit: 0.75 * timeLimit, onProgress };
  return { partial, ceiling: await ceilingOf(runTask, problem, plan, limits) };
}
