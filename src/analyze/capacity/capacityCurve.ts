import { evaluate, highestUse } from '../../evaluate/evaluate.ts';
import { strategyUnderRules, type Problem } from '../../model/problem.ts';
import { startClock } from '../../solve/clock.ts';
import type { Solution } from '../../solve/types.ts';
import { timeLimitOf, DEFAULT_WORKERS, type AnalysisOptions } from '../analysis.ts';
import type { RunTask } from '../runTask.ts';
import type { baselineValue } from '../variants/baseline.ts';
import { solveVariant, type Variant } from '../variants/solveVariant.ts';
import { withoutRefuted } from './curveClaims.ts';
import { CapacityScale, levelsUpTo } from './levels.ts';
import {
  sampledLevels,
  traceCeiling,
  tracePartialCoverage,
  type CurvePoint,
  type SmoothTasks,
} from './smoothCurves.ts';
import { flatStretches, stepAt, withStep, type Step } from './staircase.ts';
import { Sweep } from './sweep.ts';

export interface CapacityCurve {
  /** The capacities that were considered run from 0 to `end` in steps of `unit`. */
  unit: number;
  end: number;
  baseline: number;
  /** The best all-or-nothing plans. */
  steps: Step[];
  partial: CurvePoint[];
  /** Empty until every scenario is solved. */
  ceiling: CurvePoint[];
  /** The capacities solved so far. Past a step, the curve is known to be flat up to them. */
  solved: number[];
  /** The solver's own bounds, each of which holds up to its capacity. */
  bounds: CurvePoint[];
  /** It is proven that nothing fits up to this capacity. Between it and the first step, it is unknown. */
  noFitUpTo: number;
  /** A plan beat a bound, so the curve claims nothing. */
  withdrawn: boolean;
  /** Every part of the range has a solve near it. */
  hasShape: boolean;
  /** Every capacity considered was solved, so no step is missing for want of time. */
  complete: boolean;
  /** Every step is a proven optimum. */
  proven: boolean;
}

interface Answer {
  solution: Solution;
  /** The plan's highest use, by resource and period. */
  use: number[][];
}

export async function solveWithUse(variant: Variant): Promise<Answer> {
  const solution = await solveVariant(variant);
  if (!solution.strategy) return { solution, use: [] };
  return { solution, use: highestUse(evaluate(variant.problem, solution.strategy)) };
}

function emptyCurve(levels: number[], baseline: number): CapacityCurve {
  const lines = {
    steps: [],
    solved: [],
    bounds: [],
    partial: [],
    ceiling: [],
    noFitUpTo: -Infinity,
  };
  const unfinished = { hasShape: false, complete: false, proven: false, withdrawn: false };
  return { unit: levels[1], end: levels[levels.length - 1], baseline, ...lines, ...unfinished };
}

/**
 * The best whole-group total against one resource's capacity, up to where it stops binding. It finds the rough
 * shape, then the two smooth curves, then every step, and last tries to prove the steps.
 * It goes on from `resume`, an earlier curve of the same model.
 */
export async function capacityCurve(
  runTask: RunTask<
    { solveWithUse: typeof solveWithUse; baselineValue: typeof baselineValue } & SmoothTasks
  >,
  { problem, resource }: { problem: Problem; resource: number },
  options: AnalysisOptions<CapacityCurve> & { resume?: CapacityCurve } = {},
): Promise<CapacityCurve> {
  const { signal, workers = DEFAULT_WORKERS } = options;
  const timeLimit = timeLimitOf(options, 20);
  const clock = startClock({ timeLimit });
  const scale = new CapacityScale(problem, resource);
  const solveAt = (level: number, effort: Omit<Variant, 'problem'>): Promise<Answer> =>
    runTask(
      'solveWithUse',
      { problem: scale.problemAt(level), timeLimit: timeLimit / 20, ...effort },
      { signal },
    );

  // Everyone on the most intensive care is a start that even a solve with no time can fall back on.
  const warmStart = strategyUnderRules(problem, () => problem.careCount - 1);
  const unlimited = await solveAt(scale.ample, { prove: false, warmStart });
  const top = unlimited.solution.strategy ? scale.levelNeeded(unlimited.use[resource]) : 0;
  const levels = levelsUpTo(top || scale.ample || 1);
  const focus = Math.round(scale.level / levels[1]);
  const sweep = new Sweep(levels.length, focus, workers);
  let curve = emptyCurve(levels, await runTask('baselineValue', { problem }, { signal }));
  if (options.resume?.unit === curve.unit && options.resume.end === curve.end) {
    curve = options.resume;
    for (const { from, to } of flatStretches(curve.steps, curve.solved, curve.unit)) {
      sweep.skip(Math.round(from / curve.unit), Math.round(to / curve.unit));
    }
  }
  const update = (change: Partial<CapacityCurve>): void => {
    curve = withoutRefuted({ ...curve, hasShape: sweep.hasShape, ...change });
    const timeUsed = 1 - clock.secondsLeft() / timeLimit || 0;
    options.onProgress?.(curve, Math.max(0.9 * sweep.shareSettled ** 2, timeUsed));
  };
  /** The levels at which no plan was found, though one may exist. */
  const unknown: number[] = [];
  /** Returns the index of the lowest level at which the answer holds. */
  const record = ({ solution, use }: Answer, level: number): number => {
    if (solution.status === 'infeasible') {
      update({ noFitUpTo: Math.max(curve.noFitUpTo, level) });
      return 0;
    }
    if (!solution.strategy) {
      unknown.push(level);
      return levels.indexOf(level);
    }
    const step = {
      strategy: solution.strategy,
      value: solution.value,
      capacity: scale.lowestFit(levels, use[resource]),
    };
    const bound = solution.bound === null ? [] : [{ capacity: level, value: solution.bound }];
    update({
      steps: withStep(curve.steps, step),
      solved: [...curve.solved, level],
      bounds: [...curve.bounds, ...bound],
    });
    return levels.indexOf(step.capacity);
  };
  const solveLevel = (level: number, prove: boolean): Promise<Answer> =>
    solveAt(level, { prove, warmStart: stepAt(curve.steps, level)?.strategy });
  const settle = async (index: number): Promise<number> => {
    const answer = await solveLevel(levels[index], false);
    const isOpen = answer.solution.status === 'not-found';
    return record(isOpen ? await solveLevel(levels[index], true) : answer, levels[index]);
  };

  record(unlimited, curve.end);
  await sweep.run(
    settle,
    () => (sweep.hasShape && sweep.hasFocus) || clock.secondsLeft() < timeLimit / 2,
  );
  if (curve.steps.length > 0 && curve.ceiling.length === 0) {
    const sampled = {
      problem,
      scale,
      steps: curve.steps,
      levels: sampledLevels(levels, curve.steps[0].capacity),
    };
    const limits = { signal, workers, timeLimit: timeLimit / 4 };
    await tracePartialCoverage(runTask, sampled, {
      ...limits,
      onProgress: (partial) => update({ partial }),
    });
    update({ ceiling: await traceCeiling(runTask, sampled, limits) });
  }
  await sweep.run(settle, () => clock.isUp());
  const isKnown = (level: number): boolean => level <= curve.noFitUpTo;
  update({ complete: sweep.shareSettled === 1 && unknown.every(isKnown) });

  const proofs = new Sweep(levels.length, focus, workers);
  const secondsToProve = clock.secondsLeft();
  let [tried, allProven] = [0, true];
  const prove = async (index: number): Promise<number> => {
    const answer = await solveLevel(levels[index], true);
    tried++;
    allProven &&= ['optimal', 'infeasible'].includes(answer.solution.status);
    return record(answer, levels[index]);
  };
  // A curve that is partly proven is still an estimate, so give up once it falls behind.
  const isBehind = (): boolean =>
    clock.secondsLeft() < secondsToProve * (0.95 - (tried + workers) / (curve.steps.length + 1));
  await proofs.run(prove, () => !allProven || clock.isUp() || isBehind());
  update({ proven: allProven && !curve.withdrawn && proofs.shareSettled === 1 });
  return curve;
}
