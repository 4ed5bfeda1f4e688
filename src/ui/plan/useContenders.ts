import { useMemo } from 'react';
import { outcomeOf, type Outcome } from '../../analyze/plan/outcome.ts';
import type { CarePlan, PlanKind } from '../../model/types.ts';
import { useResult } from '../../store/result.ts';
import { KIND_NAMES } from '../../wording/gain.ts';
import { isSettled } from '../../wording/proof.ts';
import type { Comparison } from './useComparison.ts';

export interface Contender {
  name: string;
  plan?: CarePlan;
  /** Undefined until it is known, and null when there is no such plan. */
  outcome: Outcome | null | undefined;
  note?: string;
}

function useSolved({ shown }: Comparison, kind: PlanKind): Contender {
  const { model, problem } = shown;
  const isCurrent = useResult((state) => state[kind].result?.model === model);
  const plan = useResult((state) => state[kind].result?.plan);
  const evaluation = useResult((state) => state[kind].result?.evaluation);
  const status = useResult((state) => state[kind].result?.solution.status);
  const isOpen = useResult(({ [kind]: { result } }) =>
    Boolean(result?.plan && !isSettled(result.solution)),
  );
  return useMemo(() => {
    const name = KIND_NAMES[kind];
    if (kind === shown.plan.kind && !shown.isOwn)
      return { name, plan: shown.plan, outcome: outcomeOf(problem, shown.evaluation) };
    if (!isCurrent) return { name, outcome: undefined };
    if (plan && evaluation)
      return {
        name,
        plan,
        outcome: outcomeOf(problem, evaluation),
        note: isOpen ? 'Best so far' : undefined,
      };
    return { name, outcome: null, note: status === 'infeasible' ? 'None fits' : 'None found' };
  }, [kind, shown, problem, isCurrent, plan, evaluation, status, isOpen]);
}

function fixedContender({ fixed }: Comparison): Contender {
  const name = 'Best fixed policy';
  if (!fixed) return { name, outcome: undefined };
  const { found, proven } = fixed;
  if (!found) return { name, outcome: null, note: proven ? 'None fits' : 'None found' };
  const plan: CarePlan = { kind: 'groups', strategy: found.strategy };
  return { name, plan, outcome: found.outcome, note: proven ? undefined : 'Estimate' };
}

/** The rows of the comparison: the plan on display first, and the baseline last. */
export function useContenders(comparison: Comparison): Contender[] {
  const { shown, others } = comparison;
  const { problem, plan, evaluation, isOwn } = shown;
  const groups = useSolved(comparison, 'groups');
  const list = useSolved(comparison, 'list');
  return [
    ...(isOwn ? [{ name: 'Your plan', plan, outcome: outcomeOf(problem, evaluation) }] : []),
    ...(plan.kind === 'groups' ? [groups, list, fixedContender(comparison)] : [list, groups]),
    ...others,
  ];
}
