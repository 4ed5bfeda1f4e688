import { useMemo } from 'react';
import type { Outcome } from '../../analyze/plan/outcome.ts';
import { priorityOf, type Priority } from '../../analyze/plan/priority.ts';
import { usePlanTask } from '../../store/usePlanTask.ts';
import type { ShownPlan } from '../../store/useShownPlan.ts';

/** What one would do without a solver. An outcome is undefined while a worker computes it. */
export interface Baselines {
  noCare: Outcome | undefined;
  byPriority: Outcome | undefined;
  priority: Priority | undefined;
  /** The priority order's name and total, if it can be carried out. */
  rival: { name: string; value: number } | undefined;
}

export function useBaselines(plan: ShownPlan | undefined): Baselines {
  const { model, problem } = plan ?? {};
  const posed = useMemo(() => model && problem && { model, problem }, [model, problem]);
  const byPriority = usePlanTask('priorityOutcome', posed);
  const noCare = usePlanTask('noCareOutcome', posed);
  const priority = useMemo(() => posed && priorityOf(posed.model, posed.problem), [posed]);
  return useMemo(() => {
    const isWorkable = priority && byPriority?.fits && byPriority.keepsRules;
    const rival = isWorkable ? { name: priority.name, value: byPriority.value } : undefined;
    return { noCare, byPriority, priority, rival };
  }, [noCare, byPriority, priority]);
}
