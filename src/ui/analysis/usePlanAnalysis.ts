import type { AnalysisOptions } from '../../analyze/analysis.ts';
import { useAnalysis, type Analysis, type AnalysisContext } from '../../store/useAnalysis.ts';
import { useModel } from '../../store/workspace.ts';
import { workerCountFor } from '../../workers/engine.ts';
import { usePatience } from './usePatience.ts';
import type { Subject } from './useSubject.ts';

/** The page also hands out the tasks, so workers stand idle while it draws a partial result. */
const REDRAW_MS = 500;

export function optionsFor<Result>(
  signal: AbortSignal,
  report: (result: Result | undefined, done: number) => void,
): AnalysisOptions<Result> {
  let nextRedraw = 0;
  const onProgress = (result: Result | undefined, done: number): void => {
    const isDue = result !== undefined && performance.now() >= nextRedraw;
    if (isDue) nextRedraw = performance.now() + REDRAW_MS;
    report(isDue ? result : undefined, done);
  };
  return { signal, onProgress, workers: workerCountFor(navigator.hardwareConcurrency) };
}

/** A result, with the best plan known for the model that it belongs to. */
export interface Finding<Result, About = Subject> {
  subject: About;
  found: Result;
}

export interface Answering<Result = unknown> extends Analysis<Result> {
  /** Even when it is done, a better plan or a tighter bound may change its answer. */
  isInterim?: boolean;
}

export interface PlanAnalysis<Result, About = Subject> extends Answering<Finding<Result, About>> {
  /** Runs it again with more time. */
  keepGoing: () => void;
}

type Analyse<Result, About> = (
  runTask: AnalysisContext<Result>['runTask'],
  subject: About,
  options: Omit<AnalysisOptions<Result>, 'onProgress'> &
    Pick<AnalysisOptions<Result | undefined>, 'onProgress'>,
) => Promise<Result>;

interface PlanAnalysisOptions {
  /** It only starts from the plan, so it need not run again when the solver finds a better one. */
  anyPlan?: boolean;
  enabled?: boolean;
}

/** An analysis that waits for the solver's plan. */
export function usePlanAnalysis<Result, About extends Subject = Subject>(
  name: string,
  subject: About | undefined,
  analyse: Analyse<Result, About>,
  { anyPlan = false, enabled = true }: PlanAnalysisOptions = {},
): PlanAnalysis<Result, About> {
  const { factor, keepGoing } = usePatience();
  const isCurrent = subject?.model === useModel();
  const analysis = useAnalysis<Finding<Result, About>>(
    `${name} ×${factor} ${subject?.plan.kind} ${anyPlan || subject?.evaluation.value}`,
    async ({ runTask, signal, report }) => {
      if (!subject) throw new Error('There is no plan to analyse.');
      const options = optionsFor<Result | undefined>(signal, (found, done) =>
        report(found && { subject, found }, done),
      );
      return { subject, found: await analyse(runTask, subject, { ...options, patience: factor }) };
    },
    // A list is soon final. Whole groups may be proving for a long while, with the best plan in hand.
    { enabled: enabled && isCurrent && !(subject.kind === 'list' && subject.isInterim) },
  );
  const { result } = analysis;
  const isUpdated = result && subject?.model === result.subject.model && !analysis.stale;
  return {
    ...analysis,
    result: isUpdated ? { ...result, subject } : result,
    isInterim: subject?.isInterim,
    keepGoing,
  };
}

/** Several analyses behind one answer, with one progress bar and one Stop. */
export function together(...parts: Answering[]): Answering {
  const open = parts.filter(({ status }) => status !== 'done');
  return {
    ...(open.find(({ status }) => status === 'running') ?? open[0] ?? parts[0]),
    stale: parts.every(({ stale }) => stale),
    isInterim: parts.some(({ isInterim }) => isInterim),
    start: () => open.forEach(({ start }) => start()),
    stop: () => open.forEach(({ stop }) => stop()),
  };
}
