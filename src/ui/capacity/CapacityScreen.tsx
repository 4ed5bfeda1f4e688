import type { ReactNode } from 'react';
import { AnalysisLayout, useNoPlanReason } from '../analysis/AnalysisLayout.tsx';
import { Fairness } from './Fairness.tsx';
import { Flexibility } from './Flexibility.tsx';
import { MorePlaces } from './MorePlaces.tsx';
import { NeverWithdraw } from './NeverWithdraw.tsx';

export function CapacityScreen(): ReactNode {
  const hasPlan = useNoPlanReason() === undefined;
  return (
    <AnalysisLayout lead={<MorePlaces />}>
      {hasPlan && (
        <>
          <Fairness />
          <div className="grid grid-cols-1 items-start gap-4 xl:grid-cols-2">
            <Flexibility />
            <NeverWithdraw />
          </div>
        </>
      )}
    </AnalysisLayout>
  );
}
