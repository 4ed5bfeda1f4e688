import type { ReactNode } from 'react';
import type { PlanSums } from '../../../analyze/course/cohortSums.ts';
import { overflowsOf, PlacesUsed } from './PlacesUsed.tsx';
import { LessonPlan } from './LessonPlan.tsx';

interface PlanInUseProps {
  title: string;
  /** The share of each cell in special care. */
  shares: number[][];
  sums: Pick<PlanSums, 'total' | 'places'>;
  capacity: number;
}

/** A plan with its total, and the places that it takes of this capacity. */
export function PlanInUse({ title, shares, sums, capacity }: PlanInUseProps): ReactNode {
  return (
    <LessonPlan
      title={title}
      strategy={shares}
      total={sums.total}
      overPeriods={overflowsOf(sums.places, capacity)}
    >
      <PlacesUsed places={sums.places} capacity={capacity} />
    </LessonPlan>
  );
}
