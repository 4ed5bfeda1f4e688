import type { RunTask } from '../analyze/runTask.ts';
import type { Problem } from '../model/problem.ts';
import type { Model } from '../model/types.ts';
import { engine } from '../workers/browserEngine.ts';
import type { Tasks } from '../workers/tasks.ts';
import { problemOf } from './problems.ts';
import type { WorkTools } from './work/runner.ts';
import { useWork, type Work, type WorkOptions } from './work/useWork.ts';
import { useModel } from './workspace.ts';

export interface AnalysisContext<Result> extends WorkTools<Result> {
  model: Model;
  problem: Problem;
  /** Already tied to `signal`. */
  runTask: RunTask<Tasks>;
}

export interface Analysis<Result> extends Work<Model, Result> {
  /** The model that `result` belongs to. */
  model: Model;
}

/** `useWork` with the workspace's model as its input. It waits for a drag to end. */
export function useAnalysis<Result>(
  key: string,
  analyse: (context: AnalysisContext<Result>) => Promise<Result>,
  options?: WorkOptions<Model>,
): Analysis<Result> {
  const current = useModel();
  const work = useWork<Model, Result>(
    key,
    current,
    async (model, { signal, report }) => {
      const runTask: RunTask<Tasks> = (name, input, own) =>
        engine.runTask(name, input, { signal, ...own });
      const problem = await problemOf(model);
      signal.throwIfAborted();
      return analyse({ model, problem, runTask, signal, report });
    },
    { delay: 200, same: Object.is, ...options },
  );
  return { ...work, model: work.input ?? current };
}
