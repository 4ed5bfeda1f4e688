import { useMemo, useState } from 'react';
import type { Alternative } from '../../analyze/plan/alternatives.ts';
import type { FixedOutcome } from '../../analyze/plan/planTasks.ts';
import type { ShownPlan } from '../../analyze/plan/shownPlan.ts';
import { useAnalysis } from '../../store/useAnalysis.ts';
import { useTask } from '../../store/useTask.ts';

/** A plan with what one could do without a solver. All of it belongs to one model. */
export interface Comparison {
  shown: ShownPlan;
  others: Alternative[];
  /** For whole groups, once it is known. */
  fixed: FixedOutcome | undefined;
}

/** The search for a fixed policy can take a second, so it waits longer than other analyses. */
const FIXED_DELAY_MS = 400;

/** The last whole comparison, which may be of an earlier plan: so a drag makes nothing flicker. */
export function useComparison(shown: ShownPlan | undefined): Comparison | undefined {
  const others = useTask(
    'alternatives',
    shown && { model: shown.model, problem: shown.problem },
  ).current;
  const isGroups = shown?.plan.kind === 'groups';
  const search = useAnalysis<FixedOutcome>(
    'fixed outcome',
    ({ problem, runTask }) => runTask('fixedOutcome', { problem }),
    { delay: FIXED_DELAY_MS, enabled: isGroups && others !== undefined },
  );
  const fixed = isGroups && search.model === shown.model ? search.result : undefined;
  const current = useMemo(
    () => shown && others && { shown, others, fixed },
    [shown, others, fixed],
  );
  const [last, setLast] = useState(current);
  if (current && current !== last) setLast(current);
  return current ?? (shown && last);
}
