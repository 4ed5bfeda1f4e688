import { evaluate } from '../../evaluate/evaluate.ts';
import { capacityLevel } from '../../model/edits/whatIf.ts';
import { compileProblem, type Problem } from '../../model/problem.ts';
import type { Model } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import type { Solution } from '../../solve/types.ts';
import { DEFAULT_WORKERS, inParallel } from '../analysis.ts';
import type { AnalysisOptions, RunAnalysisTask } from '../analysis.ts';
import { Deadline } from '../deadline.ts';
import { solveVariant, type Variant } from '../solveVariant.ts';
import { ampleLevel, levelNeeded, levelsUpTo, lowestFit, profileAt } from './levels.ts';
import { randomizedBounds, type RandomizedBounds } from './randomizedBound.ts';
import { stepAt, withStep, type Step } from './staircase.ts';
import { Sweep } from './sweep.ts';

/** Intervals on the two smooth curves. */
const SMOOTH_INTERVALS = 20;
const PROOF_SECONDS = 0.25;

export interface CurvePoint {
  capacity: number;
  value: number;
}

export interface CapacityCurve {
  /** The capacities that were considered run from 0 to `end` in steps of `unit`. */
  unit: number;
  end: number;
  /** The best all-or-nothing plans. */
  steps: Step[];
  partial: CurvePoint[];
  bound: CurvePoint[];
  /** Every part of the range has a solve near it. */
  hasShape: boolean;
  /** Every capacity considered was solved, so no step is missing for want of time. */
  complete: boolean;
  /** Every step is a proven optimum. */
  proven: boolean;
  boundProven: boolean;
}

/** Solves, and gives the plan's highest use in each period. */
export async function solveWithUse(
  variant: Variant,
): Promise<{ solution: Solution; use: number[] }> {
  const solution = await solveVariant(variant);
  if (!solution.strategy) return { solution, use: [] };
  const { capacityUse } = evaluate(variant.problem, solution.strategy);
  return { solution, use: capacityUse.map((use) => use.most) };
}

function neverFalling(points: CurvePoint[]): CurvePoint[] {
  let highest = -Infinity;
  return points
    .toSorted((a, b) => a.capacity - b.capacity)
    .map(({ capacity, value }) => ({ capacity, value: (highest = Math.max(highest, value)) }));
}

/** The total against the capacity level, up to where capacity stops binding. */
export async function capacityCurve(
  runTask: RunAnalysisTask,
  model: Model,
  options: AnalysisOptions<CapacityCurve> = {},
): Promise<CapacityCurve> {
  const { signal, timeLimit = 13, workers = DEFAULT_WORKERS } = options;
  const deadline = new Deadline(timeLimit);
  const problem = compileProblem(model);
  const problemAt = (level: number): Problem => ({ ...problem, capacity: profileAt(model, level) });
  const quickly = { prove: false, timeLimit: timeLimit / 15 };
  const ample = { ...quickly, problem: problemAt(ampleLevel(model)) };
  const unlimited = await runTask('solveWithUse', ample, { signal });
  const top = unlimited.solution.strategy ? levelNeeded(model, unlimited.use) : 0;
  const levels = levelsUpTo(top || ampleLevel(model) || 1);
  const focus = Math.round(capacityLevel(model) / levels[1]);
  const [sweep, proofs] = [new Sweep(levels.length, focus), new Sweep(levels.length, focus)];

  const unfinished = { hasShape: false, complete: false, proven: false, boundProven: false };
  const lines = { steps: [], partial: [], bound: [] };
  let curve: CapacityCurve = { unit: levels[1], end: levels.at(-1) ?? 0, ...lines, ...unfinished };
  const update = (change: Partial<CapacityCurve>): void => {
    curve = { ...curve, hasShape: sweep.hasShape, ...change };
    const done = Math.max(0.9 * sweep.shareSettled ** 2, 1 - deadline.secondsLeft / timeLimit || 0);
    options.onProgress?.(curve, done);
  };
  const record = ({ solution, use }: typeof unlimited): number => {
    if (!solution.strategy) return 0;
    const { strategy, value } = solution;
    const capacity = lowestFit(model, levels, use);
    update({ steps: withStep(curve.steps, { capacity, strategy, value }) });
    return levels.indexOf(capacity);
  };
  let unproven = 0;
  const solveLevel = async (index: number, effort: typeof quickly): Promise<number> => {
    const warmStart = stepAt(curve.steps, levels[index])?.strategy;
    const input = { ...effort, problem: problemAt(levels[index]), warmStart };
    const answer = await runTask('solveWithUse', input, { signal });
    if (effort.prove && !['optimal', 'infeasible'].includes(answer.solution.status)) unproven++;
    return record(answer);
  };
  const addSmoothCurves = async (): Promise<void> => {
    const spaced = range(SMOOTH_INTERVALS + 1).map(
      (at) => (at * (levels.length - 1)) / SMOOTH_INTERVALS,
    );
    const lowest = curve.steps[0].capacity;
    const sampled = [...new Set(spaced.map((at) => Math.max(lowest, levels[Math.round(at)])))];
    await inParallel(sampled, new Deadline(timeLimit / 4), options, async (capacity, fairShare) => {
      const start = stepAt(curve.steps, capacity) ?? curve.steps[0];
      const input = { problem: problemAt(capacity), start, timeLimit: fairShare };
      const { value } = await runTask('partialCoverage', input, { signal });
      update({ partial: neverFalling([...curve.partial, { capacity, value }]) });
    });
    const onProgress = ({ values, proven }: RandomizedBounds): void => {
      const points = values.flatMap((value, at) =>
        value === null ? [] : { capacity: sampled[at], value },
      );
      update({ bound: neverFalling(points), boundProven: proven });
    };
    const profiles = sampled.map((level) => profileAt(model, level));
    const baseline = evaluate(problem, curve.steps[curve.steps.length >> 1].strategy).totals;
    const limits = { signal, workers, timeLimit: timeLimit / 3, onProgress };
    await randomizedBounds(runTask, problem, { profiles, baseline }, limits);
  };

  record(unlimited);
  const solveQuickly = (index: number): Promise<number> => solveLevel(index, quickly);
  const shaping = { deadline: new Deadline(timeLimit / 2), workers };
  await sweep.run(solveQuickly, { ...shaping, shouldStop: () => sweep.hasShape });
  if (curve.steps.length > 0) await addSmoothCurves();
  await sweep.run(solveQuickly, { deadline, workers });
  const prove = (index: number): Promise<number> =>
    solveLevel(index, { prove: true, timeLimit: Math.max(PROOF_SECONDS, timeLimit / 60) });
  // Proofs cost several times as much, and a curve that is partly proven is still an estimate.
  const hasTime = deadline.secondsLeft > 0.7 * timeLimit || timeLimit === Infinity;
  if (hasTime) await proofs.run(prove, { deadline, workers, shouldStop: () => unproven > 0 });
  update({
    complete: sweep.shareSettled === 1,
    proven: proofs.shareSettled === 1 && unproven === 0,
  });
  return curve;
}
