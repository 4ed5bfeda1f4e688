import { useMemo } from 'react';
import type { Outcome } from '../../analyze/plan/outcome.ts';
import type { FixedOutcome } from '../../analyze/plan/planTasks.ts';
import { capitalized } from '../../formats/display.ts';
import { useResult } from '../../store/result.ts';
import { useAnalysis, type Analysis } from '../../store/useAnalysis.ts';
import { usePlanTask } from '../../store/usePlanTask.ts';
import type { ShownPlan } from '../../store/useShownPlan.ts';
import type { Baselines } from './useBaselines.ts';

export interface Contender {
  name: string;
  /** Undefined until it is known, and null when there is no such plan. */
  outcome: Outcome | null | undefined;
  note?: string;
}

export interface Comparison {
  /** The plan on display comes first. */
  contenders: Contender[];
  fixedSearch: Analysis<unknown>;
}

export function useComparison(
  plan: ShownPlan,
  { noCare, byPriority, priority }: Baselines,
): Comparison {
  const { model, problem, strategy, best, overrules } = plan;
  const isProven = useResult(
    ({ result }) => result?.model === model && result.solution.status === 'optimal',
  );
  const isOwn = overrules.length > 0;
  const bestOutcome = usePlanTask(
    'planOutcome',
    useMemo(() => ({ model, problem, strategy: best.strategy }), [model, problem, best.strategy]),
  );
  const ownOutcome = usePlanTask(
    'planOutcome',
    useMemo(
      () => (isOwn ? { model, problem, strategy } : undefined),
      [isOwn, model, problem, strategy],
    ),
  );
  const fixedSearch = useAnalysis<FixedOutcome>(
    'fixed outcome',
    (posed) => posed.runTask('fixedOutcome', { model: posed.model, problem: posed.problem }),
    { delay: 400 },
  );
  const fixed = fixedSearch.model === model ? fixedSearch.result : undefined;
  const fixedNote = fixed?.outcome
    ? !fixed.proven && 'Estimate'
    : fixed && (fixed.proven ? 'None fits' : 'None found');

  const contenders: Contender[] = [
    ...(isOwn ? [{ name: 'Your plan', outcome: ownOutcome }] : []),
    { name: isProven ? 'Best plan' : 'Best plan found', outcome: bestOutcome },
    { name: capitalized(priority?.name.replace(/^the /, '') ?? ''), outcome: byPriority },
    { name: 'Best fixed policy', outcome: fixed?.outcome, note: fixedNote || undefined },
    { name: 'No special care', outcome: noCare },
  ];
  return { contenders, fixedSearch };
}
