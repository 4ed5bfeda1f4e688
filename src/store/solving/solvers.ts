import type { PlanKind } from '../../model/types.ts';
import { engine } from '../../workers/browserEngine.ts';
import type { SchedulerTools } from '../scheduler.ts';

export const SOLVERS: Record<PlanKind, SchedulerTools['solve']> = {
  groups: (problem, { warmStart, subject: _subject, ...options }) =>
    engine.solve('best', problem, {
      ...options,
      warmStart: warmStart?.kind === 'groups' ? warmStart.strategy : undefined,
    }),
  list: (problem, { warmStart, signal, timeLimit, onProgress }) =>
    engine.solveList(problem, {
      signal,
      timeLimit,
      onProgress,
      warmStart: warmStart?.kind === 'list' ? warmStart.list : undefined,
    }),
};
