import type { PlanKind } from '../../model/types.ts';
import type { Checkpoint } from '../../solve/search/checkpoint.ts';
import { engine } from '../../workers/browserEngine.ts';
import type { SchedulerTools } from '../scheduler.ts';

/** Where the last unfinished proof stood. It takes megabytes, so only one is kept. */
let paused: { subject: object; checkpoint: Checkpoint } | undefined;

export const SOLVERS: Record<PlanKind, SchedulerTools['solve']> = {
  groups: (problem, { warmStart, subject, ...options }) =>
    engine.solve('best', problem, {
      ...options,
      warmStart: warmStart?.kind === 'groups' ? warmStart.strategy : undefined,
      resume: paused?.subject === subject ? paused.checkpoint : undefined,
      onCheckpoint: (checkpoint) => (paused = { subject, checkpoint }),
    }),
  list: (problem, { warmStart, signal, timeLimit, onProgress }) =>
    engine.solveList(problem, {
      signal,
      timeLimit,
      onProgress,
      warmStart: warmStart?.kind === 'list' ? warmStart.list : undefined,
    }),
};
