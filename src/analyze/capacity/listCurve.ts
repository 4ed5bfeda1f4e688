import { evaluatePlan, highestUse } from '../../evaluate/evaluate.ts';
import type { Problem } from '../../model/problem.ts';
import type { PriorityList } from '../../model/types.ts';
import { startClock } from '../../solve/clock.ts';
import { inParallel, timeLimitOf, type AnalysisOptions } from '../analysis.ts';
import type { RunTask } from '../runTask.ts';
import type { baselineValue } from '../variants/baseline.ts';
import { replan } from '../variants/replan.ts';
import type { CeilingTasks } from './ceiling.ts';
import { beatsCeiling } from './curveClaims.ts';
import { CapacityScale, levelsUpTo } from './levels.ts';
import { sampledLevels, traceCeiling, withPoint, type CurvePoint } from './smoothCurves.ts';

export interface ListCurve {
  /** The capacity can be set from 0 to `end` in steps of `unit`. */
  unit: number;
  end: number;
  baseline: number;
  /** A list made for each of some capacities. There is none where the rules force an overrun. */
  points: CurvePoint[];
  ceiling: CurvePoint[];
  /** Every search for a list came to its end, and the ceiling was solved. */
  complete: boolean;
  withdrawn: boolean;
}

interface ListAnswer {
  value: number;
  isFinished: boolean;
  /** The list's highest use, by resource and period. */
  use: number[][];
}

export async function listWithUse(input: {
  problem: Problem;
  list: PriorityList;
  timeLimit: number;
}): Promise<ListAnswer | null> {
  const { problem, list, timeLimit } = input;
  const found = await replan(problem, { kind: 'list', list }, timeLimit);
  if (!found) return null;
  const use = highestUse(evaluatePlan(problem, found.plan));
  return { value: found.value, isFinished: found.isFinished, use };
}

/** The best list's total against one resource's capacity, up to where it stops binding. */
export async function listCurve(
  runTask: RunTask<
    CeilingTasks & { listWithUse: typeof listWithUse; baselineValue: typeof baselineValue }
  >,
  { problem, resource, list }: { problem: Problem; resource: number; list: PriorityList },
  options: AnalysisOptions<ListCurve> = {},
): Promise<ListCurve> {
  const { signal, workers } = options;
  const timeLimit = timeLimitOf(options, 20);
  const clock = startClock({ timeLimit });
  const scale = new CapacityScale(problem, resource);
  const solveAt = (level: number): Promise<ListAnswer | null> =>
    runTask(
      'listWithUse',
      { problem: scale.problemAt(level), list, timeLimit: timeLimit / 4 },
      { signal },
    );

  const unlimited = await solveAt(scale.ample);
  const levels = levelsUpTo(
    (unlimited && scale.levelNeeded(unlimited.use[resource])) || scale.ample || 1,
  );
  const sampled = sampledLevels(levels);
  const baseline = await runTask('baselineValue', { problem }, { signal });
  const range = { baseline, unit: levels[1], end: levels[levels.length - 1] };
  let curve: ListCurve = { ...range, points: [], ceiling: [], complete: false, withdrawn: false };
  let finished = 0;
  await inParallel(sampled, clock, options, async (capacity) => {
    const answer = await solveAt(capacity);
    if (answer?.isFinished === false) return;
    if (answer)
      curve = { ...curve, points: withPoint(curve.points, { capacity, value: answer.value }) };
    finished++;
    options.onProgress?.(curve, finished / sampled.length / 2);
  });

  const onProgress = (_: undefined, done: number): void =>
    options.onProgress?.(curve, (1 + done) / 2);
  const limits = { signal, workers, onProgress, timeLimit: clock.secondsLeft() };
  const ceiling = await traceCeiling(runTask, { problem, scale, levels: sampled }, limits);
  if (beatsCeiling(curve.points, ceiling)) return { ...curve, withdrawn: true };
  return { ...curve, ceiling, complete: finished === sampled.length && ceiling.length > 0 };
}
