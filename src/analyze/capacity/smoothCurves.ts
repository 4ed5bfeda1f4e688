import type { Problem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import { startClock } from '../../solve/clock.ts';
import { inParallel, type AnalysisOptions } from '../analysis.ts';
import { meanOver } from '../figures/scenarioMeans.ts';
import type { RunTask } from '../runTask.ts';
import { ceilingsByScenario, type CeilingTasks } from './ceiling.ts';
import type { CapacityScale } from './levels.ts';
import type { partialCoverage } from './partialCoverage.ts';
import { stepAt, type Step } from './staircase.ts';

export type SmoothTasks = CeilingTasks & { partialCoverage: typeof partialCoverage };

const INTERVALS = 20;

export interface CurvePoint {
  capacity: number;
  value: number;
}

/**
 * The levels at which a smooth curve is solved, none of them below `least`. Their order halves the
 * gaps, so that any first few span the range.
 */
export function sampledLevels(levels: number[], least: number = 0): number[] {
  const coarseness = (at: number): number => (at % INTERVALS === 0 ? INTERVALS : at & -at);
  const spaced = range(INTERVALS + 1)
    .sort((a, b) => coarseness(b) - coarseness(a))
    .map((at) => levels[Math.round((at * (levels.length - 1)) / INTERVALS)]);
  return [...new Set(spaced.map((level) => Math.max(least, level)))];
}

export function withPoint(points: CurvePoint[], point: CurvePoint): CurvePoint[] {
  const others = points.filter(({ capacity }) => capacity !== point.capacity);
  return [...others, point].sort((a, b) => a.capacity - b.capacity);
}

/** Partial coverage at these levels, each from the step that holds there. */
export async function tracePartialCoverage(
  runTask: RunTask<SmoothTasks>,
  { scale, levels, steps }: { scale: CapacityScale; levels: number[]; steps: Step[] },
  options: AnalysisOptions<CurvePoint[]>,
): Promise<void> {
  let points: CurvePoint[] = [];
  await inParallel(levels, startClock(options), options, async (capacity, timeLimit) => {
    const input = {
      problem: scale.problemAt(capacity),
      start: stepAt(steps, capacity) ?? steps[0],
      timeLimit,
    };
    const plan = await runTask('partialCoverage', input, { signal: options.signal });
    if (!plan) return;
    // Fixed shares that fit one capacity fit every higher one.
    let highest = -Infinity;
    points = withPoint(points, { capacity, value: plan.value }).map((point) => ({
      ...point,
      value: (highest = Math.max(highest, point.value)),
    }));
    options.onProgress?.(points, points.length / levels.length);
  });
}

/** The ceiling at those of the levels where anything fits. Empty unless every scenario was solved. */
export async function traceCeiling(
  runTask: RunTask<CeilingTasks>,
  { problem, scale, levels }: { problem: Problem; scale: CapacityScale; levels: number[] },
  options: AnalysisOptions<undefined>,
): Promise<CurvePoint[]> {
  // Each LP starts from the one before.
  const rising = levels.toSorted((a, b) => a - b);
  const profiles = rising.map((level) => scale.problemAt(level).capacity);
  const { totals, isWhole } = await ceilingsByScenario(runTask, problem, profiles, options);
  return (isWhole ? rising : [])
    .map((capacity, at) => ({ capacity, value: meanOver(problem, totals, (row) => row[at]) }))
    .filter(({ value }) => !Number.isNaN(value));
}
