import { baselinePlan } from '../../evaluate/evaluate.ts';
import { simulate } from '../../evaluate/simulation.ts';
import { movesOf } from '../../model/flow.ts';
import type { Problem } from '../../model/problem.ts';
import type { CarePlan, Strategy } from '../../model/types.ts';
import { range, sum } from '../../model/vectors.ts';
import { startClock } from '../../solve/clock.ts';
import { chunks, inParallel, timeLimitOf, type AnalysisOptions } from '../analysis.ts';
import type { RunTask } from '../runTask.ts';
import { OutcomeTally, type Outcome, type Outcomes } from './outcomes.ts';
import { rollingRun, type RollingInput } from './rollingHorizon.ts';

const COMMITTED_RUNS = 2000;
const ROLLING_RUNS = 100;
/** Periods × moves × runs in one task. */
const TASK_SIZE = 50_000;

export interface Trial {
  problem: Problem;
  plan: CarePlan;
  seed: number;
}

export function committedRuns({
  problem,
  plan,
  seed,
  indices,
}: Trial & { indices: number[] }): Outcome[] {
  const baseline = baselinePlan(problem);
  return indices.map((index) => {
    const { total, use } = simulate(problem, plan, seed, index);
    return { gain: total - simulate(problem, baseline, seed, index).total, use };
  });
}

/** Whole individuals under a plan that is kept whatever happens. */
export async function simulateCommitted(
  runTask: RunTask<{ committedRuns: typeof committedRuns }>,
  trial: Trial,
  options: AnalysisOptions<Outcomes> & { runs?: number } = {},
): Promise<Outcomes> {
  const { runs = COMMITTED_RUNS, signal } = options;
  const { problem } = trial;
  const tally = new OutcomeTally(problem);
  const blocks = chunks(
    range(runs),
    Math.ceil(TASK_SIZE / (problem.decisionCount * movesOf(problem).count)),
  );
  const clock = startClock({ timeLimit: timeLimitOf(options, 10) });
  await inParallel(blocks, clock, options, async (indices) => {
    const outcomes = await runTask('committedRuns', { ...trial, indices }, { signal });
    for (const outcome of outcomes) tally.add(outcome);
    options.onProgress?.(tally.outcomes, tally.outcomes.count / runs);
  });
  return tally.outcomes;
}

/** Its gain is over the committed plan in the same run. */
export async function rollingOutcome(input: RollingInput): Promise<Outcome & { skipped: number }> {
  const { problem, strategy, seed, index } = input;
  const { total, use, skipped } = await rollingRun(input);
  return {
    gain: total - simulate(problem, { kind: 'groups', strategy }, seed, index).total,
    use,
    skipped,
  };
}

/** Its mean is the gain over the committed plan in the same runs. */
export interface Rolling extends Outcomes {
  /** The share of reviews at which there was no time to solve again. */
  skipped: number;
}

/** The first runs of `simulateCommitted` again, with whole groups planned anew at each review. */
export async function simulateRolling(
  runTask: RunTask<{ rollingOutcome: typeof rollingOutcome }>,
  trial: { problem: Problem; strategy: Strategy; seed: number },
  options: AnalysisOptions<Rolling> & { runs?: number } = {},
): Promise<Rolling> {
  const { runs = ROLLING_RUNS, signal } = options;
  const timeLimit = timeLimitOf(options, 20);
  const clock = startClock({ timeLimit });
  const tally = new OutcomeTally(trial.problem);
  const reviewCount = sum([...trial.problem.reviews]);
  let skipped = 0;
  const result = (): Rolling => ({
    ...tally.outcomes,
    skipped: skipped / (tally.outcomes.count * reviewCount),
  });
  await inParallel(range(runs), clock, options, async (index) => {
    const outcome = await runTask(
      'rollingOutcome',
      { ...trial, index, timeLimit: timeLimit / 5 },
      { signal },
    );
    tally.add(outcome);
    skipped += outcome.skipped;
    const done = Math.max(tally.outcomes.count / runs, 1 - clock.secondsLeft() / timeLimit || 0);
    options.onProgress?.(result(), done);
  });
  return result();
}
