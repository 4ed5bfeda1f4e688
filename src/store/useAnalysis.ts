import { useEffect, useEffectEvent, useState } from 'react';
import type { RunTask } from '../analyze/runTask.ts';
import { messageOf } from '../model/inputError.ts';
import type { Problem } from '../model/problem.ts';
import type { Model } from '../model/types.ts';
import { engine } from '../workers/browserEngine.ts';
import type { Tasks } from '../workers/tasks.ts';
import { problemOf } from './problems.ts';
import { useModel, useWorkspace } from './workspace.ts';

export interface AnalysisContext<Result> {
  model: Model;
  problem: Problem;
  /** Already tied to `signal`. */
  runTask: RunTask<Tasks>;
  signal: AbortSignal;
  /** Shows a partial result, which Stop keeps, and progress from 0 to 1. */
  report: (partial: NoInfer<Result> | undefined, progress?: number) => void;
}

export interface Analysis<Result> {
  /** Partial while running or stopped. From an earlier model or key while `stale`. */
  result: Result | undefined;
  /** The model that `result` belongs to. */
  model: Model;
  stale: boolean;
  status: 'idle' | 'running' | 'done' | 'stopped' | 'failed';
  progress: number | undefined;
  error: string | undefined;
  start: () => void;
  stop: () => void;
}

interface AnalysisOptions {
  /** False waits for `start()`, again after each edit. */
  auto?: boolean;
  /** False holds it back, as while an input is still on its way. */
  enabled?: boolean;
  /** Milliseconds without an edit before it starts, so that a drag has the workers to itself. */
  delay?: number;
  /** Whether two models give the same result, so that an edit between them changes nothing. */
  same?: (a: Model, b: Model) => boolean;
}

/** A model and a key say which question is asked. */
interface Question {
  model: Model;
  key: string;
}

interface Attempt extends Question {
  status: Analysis<unknown>['status'];
  progress?: number;
  error?: string;
}

const REPORT_MS = 150;
const MOST_KEPT = 100;

let finished: (Question & { result: unknown })[] = [];

/**
 * Runs `analyse` on the workspace's model, and cancels it on an edit or on unmounting. `key` names
 * the analysis and every input other than the model, since finished results are kept under it.
 */
export function useAnalysis<Result>(
  key: string,
  analyse: (context: AnalysisContext<Result>) => Promise<Result>,
  { auto = true, enabled = true, delay = 200, same = Object.is }: AnalysisOptions = {},
): Analysis<Result> {
  const current = useModel();
  const [held, hold] = useState(current);
  const model = same(held, current) ? held : current;
  if (model !== held) hold(model);
  const opened = useWorkspace((workspace) => workspace.opened);
  const [attempt, setAttempt] = useState<Attempt>();
  const [latest, setLatest] = useState<Question & { result: Result; opened: number }>();
  const isAsked = (question?: Question): boolean =>
    question?.key === key && same(question.model, model);

  if (attempt && !isAsked(attempt)) setAttempt(undefined);
  const kept = finished.find(isAsked);
  if (kept && latest?.result !== kept.result)
    setLatest({ ...kept, result: kept.result as Result, opened });
  const own = isAsked(attempt) ? attempt : undefined;
  const status = kept ? 'done' : (own?.status ?? (auto ? 'running' : 'idle'));
  const active = enabled && status === 'running';

  const run = useEffectEvent(async (signal: AbortSignal): Promise<void> => {
    let flush: ReturnType<typeof setTimeout> | undefined;
    let pending: { result?: Result; progress?: number } = {};
    const show = (end?: Pick<Attempt, 'status' | 'error'>): void => {
      clearTimeout(flush);
      flush = undefined;
      if (signal.aborted) return;
      const { result, progress } = pending;
      if (result !== undefined) setLatest({ model, key, result, opened });
      setAttempt({ model, key, status: 'running', progress, ...end });
    };
    const report = (partial: Result | undefined, progress?: number): void => {
      pending = { result: partial ?? pending.result, progress: progress ?? pending.progress };
      flush ??= setTimeout(show, REPORT_MS);
    };
    const runTask: RunTask<Tasks> = (name, input, options) =>
      engine.runTask(name, input, { signal, ...options });
    try {
      const problem = await problemOf(current);
      signal.throwIfAborted();
      const result = await analyse({ model: current, problem, runTask, signal, report });
      signal.throwIfAborted();
      finished = [...finished, { model, key, result }].slice(-MOST_KEPT);
      pending = { result, progress: 1 };
      show({ status: 'done' });
    } catch (error) {
      show({ status: 'failed', error: messageOf(error) });
    }
  });

  useEffect(() => {
    if (!active) return undefined;
    const controller = new AbortController();
    const timer = setTimeout(() => void run(controller.signal), auto ? delay : 0);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [active, model, key, auto, delay]);

  const shown = latest?.opened === opened ? latest : undefined;
  return {
    result: shown?.result,
    model: shown?.model ?? model,
    stale: shown !== undefined && !isAsked(shown),
    status,
    progress: own?.progress,
    error: own?.error,
    start: () => {
      finished = finished.filter((question) => !isAsked(question));
      setAttempt({ model, key, status: 'running' });
    },
    stop: () => setAttempt({ model, key, status: 'stopped', progress: own?.progress }),
  };
}
