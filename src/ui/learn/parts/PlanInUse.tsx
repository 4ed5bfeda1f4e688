import type { ReactNode } from 'react';
import { evaluate } from '../../../evaluate/evaluate.ts';
import type { Strategy } from '../../../model/types.ts';
import { periodsOver } from '../../plan/wording.ts';
import { useLesson } from '../lesson.ts';
import { PlacesUsed } from './PlacesUsed.tsx';
import { PlanCard } from './PlanCard.tsx';

/** A plan with its total, and the places that it takes of this capacity. */
export function PlanInUse(props: {
  title: string;
  strategy: Strategy;
  capacity: number;
}): ReactNode {
  const { title, strategy, capacity } = props;
  const { problem } = useLesson();
  const evaluation = evaluate(
    { ...problem, capacity: problem.capacity.map(() => capacity) },
    strategy,
  );
  return (
    <PlanCard
      title={title}
      strategy={strategy}
      total={evaluation.value}
      overPeriods={periodsOver(evaluation)}
    >
      <PlacesUsed evaluation={evaluation} capacity={capacity} />
    </PlanCard>
  );
}
