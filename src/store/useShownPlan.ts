import { useMemo, useState } from 'react';
import { fittedList } from '../analyze/plan/lines.ts';
import type { ShownPlan } from '../analyze/plan/shownPlan.ts';
import type { ForcedCell } from '../model/edits/rules.ts';
import { areSameLines } from '../model/priorityList.ts';
import type { Problem } from '../model/problem.ts';
import type { CarePlan, PriorityList } from '../model/types.ts';
import { overrulesInForce, withOverrules } from './overrules.ts';
import { useResult } from './result.ts';
import { useTask } from './useTask.ts';
import { useWorkspace } from './workspace.ts';

/** Undefined where the user's changes leave the solver's plan as it is. */
function ownPlan(
  problem: Problem,
  best: CarePlan,
  allOverrules: readonly ForcedCell[],
  ownList: PriorityList | undefined,
): Pick<ShownPlan, 'plan' | 'overrules'> | undefined {
  if (best.kind === 'list') {
    const list = ownList && fittedList(problem, ownList);
    if (!list || list.every((lines, period) => areSameLines(lines, best.list[period])))
      return undefined;
    return { plan: { kind: 'list', list }, overrules: [] };
  }
  const overrules = overrulesInForce(problem, allOverrules);
  if (overrules.length === 0) return undefined;
  return { plan: { kind: 'groups', strategy: withOverrules(best.strategy, overrules) }, overrules };
}

/** The solver's own plan, unchanged while only its bound improves. */
function useSolversPlan(): ShownPlan | undefined {
  const model = useResult(({ result }) => result?.model);
  const problem = useResult(({ result }) => result?.problem);
  const plan = useResult(({ result }) => result?.plan);
  const evaluation = useResult(({ result }) => result?.evaluation);
  const baseline = useResult(({ result }) => result?.baseline.value);
  return useMemo(() => {
    if (!model || !problem || !plan || !evaluation || baseline === undefined) return undefined;
    const best = { plan, value: evaluation.value };
    return { model, problem, plan, evaluation, baseline, best, isOwn: false, overrules: [] };
  }, [model, problem, plan, evaluation, baseline]);
}

/** `shown` is undefined before the first answer and when no plan fits. */
export function useShownPlan(): { shown: ShownPlan | undefined; stale: boolean } {
  const solvers = useSolversPlan();
  const stale = useResult((state) => state.stale);
  const overrules = useWorkspace((workspace) => workspace.overrules);
  const ownList = useWorkspace((workspace) => workspace.ownList);

  const own = useMemo(
    () => solvers && ownPlan(solvers.problem, solvers.plan, overrules, ownList),
    [solvers, overrules, ownList],
  );
  const evaluation = useTask(
    'evaluate',
    solvers && own && { problem: solvers.problem, plan: own.plan },
  ).current;
  const pending = own !== undefined && !evaluation;
  const current = useMemo(
    () =>
      solvers && own && evaluation ? { ...solvers, ...own, evaluation, isOwn: true } : solvers,
    [solvers, own, evaluation],
  );

  // The user's plan is scored in a worker, and the last one stays until then.
  const [last, setLast] = useState(pending ? undefined : current);
  if (!pending && last !== current) setLast(current);
  return { shown: pending ? last : current, stale: stale || pending };
}
