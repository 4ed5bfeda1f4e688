import type { Problem } from '../../model/problem.ts';
import { startClock } from '../../solve/clock.ts';
import type { Solved } from '../../solve/types.ts';
import type { AnalysisOptions } from '../analysis.ts';
import type { RunAnalysisTask } from '../analysisTasks.ts';
import { priceOfFairness, randomizedBound } from '../capacity/fairness.ts';
import { valueOfFlexibility } from '../capacity/flexibility.ts';
import { ownOptima, valueOfInformation } from '../uncertainty/information.ts';
import { nearestPlans, valueOfStochasticSolution } from '../uncertainty/stochasticSolution.ts';

interface Ends<Figure> {
  low: Figure;
  high: Figure;
}

/** What `headroom analyze --json` prints. A figure that is undefined is null. */
export interface Summary {
  /** The best plan's total, which every figure is measured against. */
  value: number;
  evpiPercent: number | null;
  evpi: number;
  evpiProven: boolean;
  evssPercent: Ends<number | null> | null;
  evss: Ends<number>;
  evssProven: boolean;
  priceOfFairnessPercent: number | null;
  priceOfFairness: number | null;
  priceOfFairnessProven: boolean;
  valueOfFlexibilityPercent: number | null;
  valueOfFlexibility: number | null;
  valueOfFlexibilityProven: boolean;
}

/** The paper's four figures. Each takes a share of the time, and passes on what it does not use. */
export async function summarizeAnalyses(
  runTask: RunAnalysisTask,
  problem: Problem,
  best: Solved,
  { timeLimit = 60, signal, workers }: Omit<AnalysisOptions<never>, 'onProgress'> = {},
): Promise<Summary> {
  const clock = startClock({ timeLimit });
  const taking = (
    share: number,
  ): { timeLimit: number; signal?: AbortSignal; workers?: number } => ({
    timeLimit: share * clock.secondsLeft(),
    signal,
    workers,
  });
  const fixedInput = { problem, timeLimit: clock.secondsLeft() / 6 };
  const fixed = await runTask('fixedPolicy', fixedInput, { signal });
  const bound = await randomizedBound(runTask, problem, best, taking(1 / 3));
  const optima = await ownOptima(runTask, problem, best, taking(1 / 2));
  const nearest = await nearestPlans(runTask, problem, { optima, fallback: best }, taking(1));

  const evpi = valueOfInformation(optima, best);
  const { low, high } = valueOfStochasticSolution(problem, nearest, best);
  const fairness = bound && priceOfFairness(bound, best);
  const flexibility = valueOfFlexibility(fixed, best);
  return {
    value: best.value,
    evpiPercent: evpi.percent,
    evpi: evpi.absolute,
    evpiProven: evpi.proven,
    evssPercent: low.percent === null ? null : { low: low.percent, high: high.percent },
    evss: { low: low.absolute, high: high.absolute },
    evssProven: low.proven,
    priceOfFairnessPercent: fairness?.percent ?? null,
    priceOfFairness: fairness?.absolute ?? null,
    priceOfFairnessProven: fairness?.proven ?? false,
    valueOfFlexibilityPercent: flexibility?.percent ?? null,
    valueOfFlexibility: flexibility?.absolute ?? null,
    valueOfFlexibilityProven: flexibility?.proven ?? fixed.proven,
  };
}
