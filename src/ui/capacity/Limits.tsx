import type { ReactNode } from 'react';
import { addedBy, worthOfMore, type More } from '../../analyze/capacity/worthOfMore.ts';
import { formatPercent } from '../../formats/numbers/display.ts';
import { sum } from '../../model/vectors.ts';
import { useModel } from '../../store/workspace.ts';
import { amountText, isKnown } from '../../wording/amounts.ts';
import { eachUnitText, limitsSentence, moreText, type Addition } from '../../wording/capacity.ts';
import { resourceName } from '../../wording/units.ts';
import { Question } from '../analysis/Question.tsx';
import { usePlanAnalysis, type Finding, type PlanAnalysis } from '../analysis/usePlanAnalysis.ts';
import { useSubject } from '../analysis/useSubject.ts';
import { DataTable } from '../controls/DataTable.tsx';

export function useWorthOfMore(): PlanAnalysis<More[]> {
  return usePlanAnalysis<More[]>(
    'worth of more',
    useSubject(useModel().planKind),
    (runTask, { problem, plan }, options) => worthOfMore(runTask, problem, plan, options),
    { anyPlan: true },
  );
}

export function additionsOf({ subject, found }: Finding<More[]>): Addition[] {
  return found.map((more) => ({ ...more, ...addedBy(more, subject.solution) }));
}

export function Limits({ more }: { more: PlanAnalysis<More[]> }): ReactNode {
  const { result } = more;
  const additions = result ? additionsOf(result) : [];
  const isOpen = additions.some(({ low, high }) => low !== high);
  const rowOf = ({ subject }: Finding<More[]>, addition: Addition): ReactNode[] => {
    const { model, problem, evaluation } = subject;
    const { resource } = addition;
    const capacity = sum(problem.capacity[resource]);
    const used = sum(evaluation.use[resource].map(({ mean }) => mean));
    return [
      resourceName(model, resource),
      capacity > 0 ? formatPercent(used / capacity, 0) : null,
      isKnown(addition)
        ? `${moreText(model, addition)}: ${amountText(model, addition)}`
        : 'Not known yet',
      isKnown(addition) ? eachUnitText(model, addition) : null,
    ];
  };
  return (
    <Question
      title="Which resource limits the plan?"
      analysis={more}
      keepGoing={isOpen && more.keepGoing}
      answer={result && limitsSentence(result.subject, additions)}
    >
      {result && (
        <DataTable
          label="What more of each resource adds"
          columns={['Resource', 'In use', 'A little more adds', 'One more unit adds']}
          rows={additions.map((addition) => rowOf(result, addition))}
          textColumns={4}
        />
      )}
    </Question>
  );
}
