import { useEffect, useMemo, useState } from 'react';
import { planTasks } from '../analyze/plan/planTasks.ts';
import { messageOf } from '../model/inputError.ts';
import type { Problem } from '../model/problem.ts';
import { engine } from '../workers/browserEngine.ts';
import { isQuickToEvaluate } from './problems.ts';
import { showToast } from './toasts.ts';

/** The tasks that cost about one evaluation. */
type Name = 'evaluatePlan' | 'planOutcome' | 'noCareOutcome' | 'priorityOutcome';
type Input<Task extends Name> = Parameters<(typeof planTasks)[Task]>[0] & { problem: Problem };
type Output<Task extends Name> = ReturnType<(typeof planTasks)[Task]>;

/**
 * A task's answer: during this render for a small model, and from a worker for a large one, when it
 * is undefined until it arrives. `input` must keep its identity between renders.
 */
export function usePlanTask<Task extends Name>(
  name: Task,
  input: Input<Task> | undefined,
): Output<Task> | undefined {
  const isQuick = input !== undefined && isQuickToEvaluate(input.problem);
  const [answer, setAnswer] = useState<{ input: unknown; output: unknown }>();
  const atOnce = useMemo(
    () => (isQuick ? planTasks[name](input as never) : undefined),
    [name, input, isQuick],
  );

  useEffect(() => {
    if (!input || isQuick) return undefined;
    const controller = new AbortController();
    const { signal } = controller;
    engine.runTask(name, input as never, { signal, urgent: name === 'evaluatePlan' }).then(
      (output) => setAnswer({ input, output }),
      (error: unknown) => signal.aborted || showToast(messageOf(error), { tone: 'error' }),
    );
    return () => controller.abort();
  }, [name, input, isQuick]);

  return (atOnce ?? (answer?.input === input ? answer?.output : undefined)) as
    Output<Task> | undefined;
}
