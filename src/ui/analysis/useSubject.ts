import { useMemo } from 'react';
import type { PlanKind } from '../../model/types.ts';
import { useResult } from '../../store/result.ts';
import type { GroupsResult, PlanResult } from '../../store/solving/results.ts';
import { noPlanTitle } from '../../wording/faults.ts';
import { gainOver } from '../../wording/gain.ts';

/** The plan that an analysis is about. */
export type Subject = PlanResult & {
  gain: number;
  /** The solver is still looking for a better one. */
  isInterim: boolean;
};
export type GroupsSubject = GroupsResult & Subject;

/** The solver's newest plan of this kind, which may be for an earlier model. */
export function useSubject(kind: PlanKind): Subject | undefined {
  const result = useResult((state) => state[kind].result);
  const solving = useResult((state) => state[kind].solving);
  return useMemo(() => {
    if (!result?.plan) return undefined;
    const isFinal =
      result.kind === 'list' ? result.solution.isFinished : result.solution.status === 'optimal';
    const gain = gainOver(result.solution.value, result.baseline.value);
    return { ...result, gain, isInterim: solving && !isFinal };
  }, [result, solving]);
}

export function useGroupsSubject(): GroupsSubject | undefined {
  const subject = useSubject('groups');
  return subject?.kind === 'groups' ? subject : undefined;
}

/** Set once the solver has given up on this kind of plan, which leaves nothing to analyse. */
export function useNoPlan(kind: PlanKind): { reason: string; isProven: boolean } | undefined {
  const none = useResult(({ [kind]: { result } }) =>
    result?.plan === null ? result.solution : undefined,
  );
  const error = useResult((state) => state[kind].error);
  if (error) return { reason: error, isProven: false };
  return (
    none && {
      reason: `${noPlanTitle(none)} ${none.reason}`,
      isProven: none.status === 'infeasible',
    }
  );
}
