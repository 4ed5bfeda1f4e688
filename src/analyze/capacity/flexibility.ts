import { maxPeriods, setPeriods } from '../../model/edits/whatIf.ts';
import { compileProblem, type Problem } from '../../model/problem.ts';
import type { Model } from '../../model/types.ts';
import { startClock } from '../../solve/clock.ts';
import type { Solution, Solved } from '../../solve/types.ts';
import { timeLimitOf, inParallel, type AnalysisOptions } from '../analysis.ts';
import { difference, optimumOf, type Difference } from '../figures/difference.ts';
import type { RunTask } from '../runTask.ts';
import { baselineValue } from '../variants/baseline.ts';
import { solveVariant } from '../variants/solveVariant.ts';
import { bestFixedPolicy, type FixedPolicyResult } from './fixedPolicy.ts';

type Run = RunTask<{ flexibilityAt: typeof flexibilityAt; solveVariant: typeof solveVariant }>;

/** The paper's value of flexibility: the gain as a share of the best fixed policy's total. */
export function valueOfFlexibility(fixed: FixedPolicyResult, best: Solved): Difference | null {
  if (!fixed.plan) return null;
  const { value } = fixed.plan;
  return difference(optimumOf(best), optimumOf({ value, bound: fixed.bound }), value);
}

/** The loss from never withdrawing care, as a share of the total of the plan that may withdraw it. */
export function costOfNeverWithdrawing(free: Solution, never: Solution): Difference | null {
  if (!free.strategy || !never.strategy) return null;
  return difference(optimumOf(free), optimumOf(never), free.value);
}

/** The best plan with `neverWithdraw` the other way. */
export function solveOppositeWithdrawal(
  runTask: Run,
  problem: Problem,
  best: Solved,
  options: AnalysisOptions<Solution> = {},
): Promise<Solution> {
  const { signal } = options;
  const timeLimit = timeLimitOf(options, 6);
  const opposite = { ...problem, neverWithdraw: !problem.neverWithdraw };
  const input = { problem: opposite, warmStart: best.strategy, timeLimit };
  return runTask('solveVariant', input, { signal });
}

export interface HorizonFlexibility {
  periods: number;
  /** Null where no fixed policy was found to fit. */
  value: Difference | null;
  /** The best plan's gain over this horizon. */
  gain: number;
}

const PAPER_HORIZONS = [5, 10, 20, 30, 40];

/** The paper's horizons, stretched for a model with a long one, and the model's own. */
export function horizonsAround(model: Model): number[] {
  const stretch = Math.max(1, Math.round(model.periods / 30));
  const horizons = PAPER_HORIZONS.map((periods) => stretch * periods);
  const allowed = horizons.filter((periods) => periods <= maxPeriods(model));
  return [...new Set([...allowed, model.periods])].sort((a, b) => a - b);
}

export async function flexibilityAt(input: {
  model: Model;
  periods: number;
  timeLimit: number;
}): Promise<HorizonFlexibility> {
  const { model, periods, timeLimit } = input;
  const problem = compileProblem(setPeriods(model, periods));
  const fixed = bestFixedPolicy(problem, timeLimit / 2);
  const best = await solveVariant({
    problem,
    warmStart: fixed.plan?.strategy,
    timeLimit: timeLimit / 2,
  });
  if (!best.strategy) return { periods, value: null, gain: 0 };
  return {
    periods,
    value: valueOfFlexibility(fixed, best),
    gain: best.value - baselineValue({ problem }),
  };
}

export async function flexibilityByHorizon(
  runTask: Run,
  model: Model,
  horizons: number[],
  options: AnalysisOptions<HorizonFlexibility[]> = {},
): Promise<HorizonFlexibility[]> {
  const { signal } = options;
  let points: HorizonFlexibility[] = [];
  const clock = startClock({ timeLimit: timeLimitOf(options, 10) });
  await inParallel(horizons, clock, options, async (periods, fairShare) => {
    const point = await runTask(
      'flexibilityAt',
      { model, periods, timeLimit: fairShare },
      { signal },
    );
    points = [...points, point].sort((a, b) => a.periods - b.periods);
    options.onProgress?.(points, points.length / horizons.length);
  });
  return points;
}
