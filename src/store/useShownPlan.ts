import { useMemo, useState } from 'react';
import type { ShownPlan } from '../analyze/plan/shownPlan.ts';
import { overrulesInForce, withOverrules } from './overrules.ts';
import { useResult } from './result.ts';
import { usePlanTask } from './usePlanTask.ts';
import { useWorkspace } from './workspace.ts';

export type { ShownPlan };

/** `plan` is undefined before the first answer and when no plan fits. */
export function useShownPlan(): { plan: ShownPlan | undefined; stale: boolean } {
  const model = useResult(({ result }) => result?.model);
  const problem = useResult(({ result }) => result?.problem);
  const bestStrategy = useResult(({ result }) => result?.solution.strategy);
  const bestEvaluation = useResult(({ result }) => result?.evaluation);
  const stale = useResult((state) => state.stale);
  const allOverrules = useWorkspace((workspace) => workspace.overrules);

  const own = useMemo(() => {
    if (!problem || !bestStrategy) return undefined;
    const overrules = overrulesInForce(problem, allOverrules);
    if (overrules.length === 0) return undefined;
    return { problem, overrules, strategy: withOverrules(bestStrategy, overrules) };
  }, [problem, bestStrategy, allOverrules]);
  const ownEvaluation = usePlanTask('evaluatePlan', own);
  const pending = own !== undefined && !ownEvaluation;

  const current = useMemo((): ShownPlan | undefined => {
    if (!model || !problem || !bestStrategy || !bestEvaluation) return undefined;
    const best = { strategy: bestStrategy, value: bestEvaluation.value };
    if (!own)
      return {
        model,
        problem,
        best,
        strategy: bestStrategy,
        evaluation: bestEvaluation,
        overrules: [],
      };
    return ownEvaluation && { model, best, ...own, evaluation: ownEvaluation };
  }, [model, problem, bestStrategy, bestEvaluation, own, ownEvaluation]);

  // A large model's overruled plan is scored in a worker, and the last one stays until then.
  const [last, setLast] = useState(current);
  if (!pending && last !== current) setLast(current);
  return { plan: pending ? last : current, stale: stale || pending };
}
