import { evaluate } from '../../evaluate/evaluate.ts';
import type { Problem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import { startClock } from '../../solve/clock.ts';
import { inParallel, type AnalysisOptions } from '../analysis.ts';
import type { RunTask } from '../runTask.ts';
import type { partialCoverage } from './partialCoverage.ts';
import { randomizedBounds, type BoundTasks, type RandomizedBounds } from './randomizedBound.ts';
import { stepAt, type Step } from './staircase.ts';

export type SmoothTasks = BoundTasks & { partialCoverage: typeof partialCoverage };

const INTERVALS = 20;

export interface CurvePoint {
  capacity: number;
  value: number;
}

export interface SmoothCurves {
  partial: CurvePoint[];
  /** Empty until every scenario is solved. */
  ceiling: CurvePoint[];
}

function neverFalling(points: CurvePoint[]): CurvePoint[] {
  let highest = -Infinity;
  return points
    .toSorted((a, b) => a.capacity - b.capacity)
    .map(({ capacity, value }) => ({ capacity, value: (highest = Math.max(highest, value)) }));
}

interface Staircase {
  levels: number[];
  /** At least one. */
  steps: Step[];
  problemAt: (level: number) => Problem;
}

/** Partial coverage and the randomized bound at evenly spaced levels, reported to `onProgress`. */
export async function traceSmoothCurves(
  runTask: RunTask<SmoothTasks>,
  { levels, steps, problemAt }: Staircase,
  options: AnalysisOptions<Partial<SmoothCurves>> & { timeLimit: number },
): Promise<void> {
  const { signal, workers, timeLimit } = options;
  const spaced = range(INTERVALS + 1).map(
    (at) => levels[Math.round((at * (levels.length - 1)) / INTERVALS)],
  );
  const sampled = [...new Set(spaced.map((level) => Math.max(steps[0].capacity, level)))];
  let partial: CurvePoint[] = [];
  await inParallel(
    sampled,
    startClock({ timeLimit: timeLimit / 2 }),
    options,
    async (capacity, fairShare) => {
      const start = stepAt(steps, capacity) ?? steps[0];
      const input = { problem: problemAt(capacity), start, timeLimit: fairShare };
      const { value } = await runTask('partialCoverage', input, { signal });
      partial = neverFalling([...partial, { capacity, value }]);
      options.onProgress?.({ partial }, partial.length / sampled.length / 2);
    },
  );

  const onProgress = ({ values, proven }: RandomizedBounds, done: number): void => {
    const points = values.flatMap((value, at) =>
      value === null ? [] : { capacity: sampled[at], value },
    );
    options.onProgress?.({ ceiling: proven ? points : [] }, (1 + done) / 2);
  };
  const middle = steps[steps.length >> 1];
  const problem = problemAt(middle.capacity);
  const profiles = sampled.map((level) => problemAt(level).capacity);
  const baseline = evaluate(problem, middle.strategy).totals;
  const limits = { signal, workers, timeLimit: timeLimit / 2, onProgress };
  await randomizedBounds(runTask, problem, { profiles, baseline }, limits);
}
