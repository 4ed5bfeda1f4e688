import { simulate, type RunOutcome } from '../../evaluate/simulation.ts';
import type { Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { startClock } from '../../solve/clock.ts';
import { timeLimitOf, chunks, inParallel, type AnalysisOptions } from '../analysis.ts';
import type { RunTask } from '../runTask.ts';
import type { rollingRun } from './rollingHorizon.ts';
import { OutcomeTally, type Outcomes } from './outcomes.ts';

const COMMITTED_RUNS = 2000;
const ROLLING_RUNS = 100;
/** Periods × states² × runs in one task. */
const TASK_SIZE = 100_000;

export interface Trial {
  problem: Problem;
  strategy: Strategy;
  seed: number;
}

export function committedRuns(input: Trial & { indices: number[] }): RunOutcome[] {
  return input.indices.map((index) => simulate(input.problem, input.strategy, input.seed, index));
}

/** Whole individuals under a plan that is kept whatever happens. */
export async function simulateCommitted(
  runTask: RunTask<{ committedRuns: typeof committedRuns; rollingRun: typeof rollingRun }>,
  trial: Trial,
  options: AnalysisOptions<Outcomes> & { runs?: number } = {},
): Promise<Outcomes> {
  const { runs = COMMITTED_RUNS, signal } = options;
  const { capacity, stateCount } = trial.problem;
  const tally = new OutcomeTally(capacity);
  const blocks = chunks(range(runs), Math.ceil(TASK_SIZE / (capacity.length * stateCount ** 2)));
  await inParallel(
    blocks,
    startClock({ timeLimit: timeLimitOf(options, 10) }),
    options,
    async (indices) => {
      const outcomes = await runTask('committedRuns', { ...trial, indices }, { signal });
      for (const outcome of outcomes) tally.add(outcome);
      options.onProgress?.(tally.outcomes, tally.outcomes.count / runs);
    },
  );
  return tally.outcomes;
}

export interface Rolling extends Outcomes {
  /** The total beyond the committed plan's in the same runs. */
  gain: Pick<Outcomes, 'mean' | 'standardError'>;
  /** The share of periods in which there was no time to solve again. */
  skipped: number;
}

/** The first runs of `simulateCommitted` again, re-solved in each period. */
export async function simulateRolling(
  runTask: RunTask<{ committedRuns: typeof committedRuns; rollingRun: typeof rollingRun }>,
  trial: Trial,
  options: AnalysisOptions<Rolling> & { runs?: number } = {},
): Promise<Rolling> {
  const { runs = ROLLING_RUNS, signal } = options;
  const timeLimit = timeLimitOf(options, 20);
  const { problem, strategy, seed } = trial;
  const clock = startClock({ timeLimit });
  const tally = new OutcomeTally(problem.capacity);
  const gains = new OutcomeTally(new Float64Array());
  let skipped = 0;
  const result = (): Rolling => {
    const { count, mean, standardError } = gains.outcomes;
    const periods = count * problem.decisionCount;
    return { ...tally.outcomes, gain: { mean, standardError }, skipped: skipped / periods };
  };
  await inParallel(range(runs), clock, options, async (index) => {
    const input = { ...trial, index, timeLimit: timeLimit / 5 };
    const outcome = await runTask('rollingRun', input, { signal });
    const gain = outcome.total - simulate(problem, strategy, seed, index).total;
    tally.add(outcome);
    gains.add({ total: gain, capacityUse: [] });
    skipped += outcome.skipped;
    const done = Math.max(gains.outcomes.count / runs, 1 - clock.secondsLeft() / timeLimit || 0);
    options.onProgress?.(result(), done);
  });
  return result();
}
