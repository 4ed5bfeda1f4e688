import type { ReactNode } from 'react';
import type { PlanSums } from '../../../analyze/course/cohortSums.ts';
import { periodsOver, PlacesUsed } from './PlacesUsed.tsx';
import { PlanCard } from './PlanCard.tsx';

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
    <PlanCard
      title={title}
      strategy={shares}
      total={sums.total}
      overPeriods={periodsOver(sums.places, capacity)}
    >
      <PlacesUsed places={sums.places} capacity={capacity} />
    </PlanCard>
  );
}
