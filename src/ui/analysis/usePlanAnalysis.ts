import type { AnalysisOptions } from '../../analyze/analysis.ts';
import { useResult } from '../../store/result.ts';
import type { PlanResult } from '../../store/scheduler.ts';
import { useAnalysis, type Analysis, type AnalysisContext } from '../../store/useAnalysis.ts';
import { useModel } from '../../store/workspace.ts';
import { workerCountFor } from '../../workers/engine.ts';
import { usePatience } from './usePatience.ts';

/** The solver's newest plan, and whether it is for the model as it is now. */
export function useBestPlan(): { plan: PlanResult | undefined; isCurrent: boolean } {
  const result = useResult((state) => state.result);
  const model = useModel();
  const plan = result?.evaluation ? result : undefined;
  return { plan, isCurrent: plan?.model === model };
}

/** The page also hands out the tasks, so workers stand idle while it draws a partial result. */
const REDRAW_MS = 500;

export function optionsFor<Result>(
  signal: AbortSignal,
  report: (result: Result | undefined, done: number) => void,
): AnalysisOptions<Result> {
  let nextRedraw = 0;
  const onProgress = (result: Result, done: number): void => {
    const isDue = performance.now() >= nextRedraw;
    if (isDue) nextRedraw = performance.now() + REDRAW_MS;
    report(isDue ? result : undefined, done);
  };
  return { signal, onProgress, workers: workerCountFor(navigator.hardwareConcurrency) };
}

/** A result, with the best plan known for the model that it belongs to. */
export interface Finding<Result> {
  plan: PlanResult;
  found: Result;
}

export interface PlanAnalysis<Result> extends Analysis<Finding<Result>> {
  /** Runs it again with more time. */
  keepGoing: () => void;
}

type Analyse<Result> = (
  runTask: AnalysisContext<Result>['runTask'],
  plan: PlanResult,
  options: AnalysisOptions<Result>,
) => Promise<Result>;

interface PlanAnalysisOptions {
  /** It only starts from the plan, so it need not run again when the solver finds a better one. */
  anyPlan?: boolean;
  enabled?: boolean;
}

/** An analysis that waits for the solver's plan. */
export function usePlanAnalysis<Result>(
  name: string,
  analyse: Analyse<Result>,
  { anyPlan = false, enabled = true }: PlanAnalysisOptions = {},
): PlanAnalysis<Result> {
  const { factor, keepGoing } = usePatience();
  const key = `${name} ×${factor}`;
  const { plan, isCurrent } = useBestPlan();
  const analysis = useAnalysis<Finding<Result>>(
    anyPlan ? key : `${key} ${plan?.solution.strategy.flat().join('')}`,
    async ({ runTask, signal, report }) => {
      if (!plan) throw new Error('There is no plan to analyse.');
      const options = optionsFor<Result>(signal, (found, done) =>
        report(found && { plan, found }, done),
      );
      return { plan, found: await analyse(runTask, plan, { ...options, patience: factor }) };
    },
    { enabled: enabled && isCurrent },
  );
  const { result } = analysis;
  const isUpdated = result && plan && plan.model === result.plan.model && !analysis.stale;
  return { ...analysis, result: isUpdated ? { ...result, plan } : result, keepGoing };
}
