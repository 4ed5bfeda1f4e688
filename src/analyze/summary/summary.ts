import type { Problem } from '../../model/problem.ts';
import { startClock } from '../../solve/clock.ts';
import type { Solved } from '../../solve/types.ts';
import type { AnalysisOptions } from '../analysis.ts';
import type { RunAnalysisTask } from '../analysisTasks.ts';
import { ceilingOf } from '../capacity/ceiling.ts';
import { priceOfFairness } from '../capacity/fairness.ts';
import { valueOfFlexibility } from '../capacity/flexibility.ts';
import type { Difference } from '../figures/difference.ts';
import { ownOptima, valueOfInformation } from '../uncertainty/information.ts';
import { nearestPlans, valueOfStochasticSolution } from '../uncertainty/stochasticSolution.ts';
import { baselineValue } from '../variants/baseline.ts';

interface Ends<Figure> {
  low: Figure;
  high: Figure;
}

/** Where the true amount lies, from the bounds. `high` is null without a bound. */
export interface Range {
  low: number;
  high: number | null;
}

/** What `headroom analyze --json` prints. A figure that is undefined is null. */
export interface Summary {
  /** The best whole-group plan's total, which every figure is measured against. */
  value: number;
  bound: number | null;
  baseline: number;
  evpiPercent: number | null;
  evpi: number | null;
  evpiRange: Range;
  evpiProven: boolean;
  evssPercent: Ends<number | null> | null;
  evss: Ends<number> | null;
  evssRange: Range;
  evssProven: boolean;
  priceOfFairnessPercent: number | null;
  priceOfFairness: number | null;
  priceOfFairnessRange: Range;
  priceOfFairnessProven: boolean;
  valueOfFlexibilityPercent: number | null;
  valueOfFlexibility: number | null;
  valueOfFlexibilityRange: Range | null;
  valueOfFlexibilityProven: boolean;
}

function rangeOf({ low, high }: Ends<number>): Range {
  return { low, high: high < Infinity ? high : null };
}

/** A plan with under half the gain that its bound allows may be a mere first plan. */
function isRough({ status, value, bound }: Solved, baseline: number): boolean {
  return status !== 'optimal' && (bound === null || bound - value > value - baseline);
}

/** The paper's four figures. Each takes a share of the time, and passes on what it does not use. */
export async function summarizeAnalyses(
  runTask: RunAnalysisTask,
  problem: Problem,
  best: Solved,
  { timeLimit = 60, signal, workers }: Omit<AnalysisOptions<never>, 'onProgress'> = {},
): Promise<Summary> {
  const clock = startClock({ timeLimit });
  const taking = (share: number): Omit<AnalysisOptions<never>, 'onProgress'> => ({
    timeLimit: share * clock.secondsLeft(),
    signal,
    workers,
  });
  const fixedInput = { problem, timeLimit: clock.secondsLeft() / 6 };
  const fixed = await runTask('fixedPolicy', fixedInput, { signal });
  const ceiling = await ceilingOf(runTask, problem, best, taking(1 / 3));
  const optima = await ownOptima(runTask, problem, best, taking(1 / 2));
  const nearest = await nearestPlans(runTask, problem, { optima, fallback: best }, taking(1));

  const baseline = baselineValue({ problem });
  const figure = (found: Difference | null): Difference | undefined =>
    found && (found.proven || !isRough(best, baseline)) ? found : undefined;
  const evpi = valueOfInformation(optima, best);
  const evss = valueOfStochasticSolution(problem, nearest, best);
  const [low, high] = [figure(evss.low), figure(evss.high)];
  const fairness = priceOfFairness(ceiling, best);
  const flexibility = valueOfFlexibility(fixed, best);
  return {
    value: best.value,
    bound: best.bound,
    baseline,
    evpiPercent: figure(evpi)?.percent ?? null,
    evpi: figure(evpi)?.absolute ?? null,
    evpiRange: rangeOf(evpi),
    evpiProven: evpi.proven,
    evssPercent:
      low && high && low.percent !== null ? { low: low.percent, high: high.percent } : null,
    evss: low && high ? { low: low.absolute, high: high.absolute } : null,
    evssRange: rangeOf({ low: evss.low.low, high: evss.high.high }),
    evssProven: evss.low.proven && evss.high.proven,
    priceOfFairnessPercent: figure(fairness)?.percent ?? null,
    priceOfFairness: figure(fairness)?.absolute ?? null,
    priceOfFairnessRange: rangeOf(fairness),
    priceOfFairnessProven: fairness.proven,
    valueOfFlexibilityPercent: figure(flexibility)?.percent ?? null,
    valueOfFlexibility: figure(flexibility)?.absolute ?? null,
    valueOfFlexibilityRange: flexibility && rangeOf(flexibility),
    valueOfFlexibilityProven: flexibility?.proven ?? fixed.proven,
  };
}
