import { create } from 'zustand';
import type { Strategy } from '../model/types.ts';
import { engine } from '../workers/browserEngine.ts';
import { evaluateSoon, problemOf } from './problems.ts';
import { Scheduler, type SolveState } from './scheduler.ts';
import { useWorkspace } from './workspace.ts';

export const useResult = create<SolveState>(() => ({
  result: undefined,
  stale: true,
  solving: false,
  receivedValue: undefined,
  error: undefined,
}));

export const scheduler: Scheduler = new Scheduler({
  compile: problemOf,
  solve: (problem, options) => engine.solve('best', problem, options),
  evaluate: evaluateSoon,
  publish: (state) => useResult.setState(state),
});

/** The best plan found for the workspace's model as it is now. */
export function currentPlan(): Strategy | undefined {
  const { result } = useResult.getState();
  const isCurrent = result?.model === useWorkspace.getState().model;
  return (isCurrent && result.solution.strategy) || undefined;
}

/** Solves the workspace's model, now and after every change. */
export function startSolving(): void {
  const { model, receivedPlan } = useWorkspace.getState();
  scheduler.open(model, receivedPlan);
  useWorkspace.subscribe((now, before) => {
    if (now.opened !== before.opened) scheduler.open(now.model, now.receivedPlan);
    else if (now.model !== before.model) scheduler.solve(now.model);
  });
}
