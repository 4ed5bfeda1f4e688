import { useState, type ReactNode } from 'react';
import { useModel } from '../../store/workspace.ts';
import { AnalysisLayout } from '../analysis/AnalysisLayout.tsx';
import { useNoPlan } from '../analysis/useSubject.ts';
import { WholeGroups } from '../analysis/WholeGroups.tsx';
import { Section } from '../controls/Section.tsx';
import { Fairness } from './Fairness.tsx';
import { Flexibility } from './Flexibility.tsx';
import { Limits, useWorthOfMore } from './Limits.tsx';
import { MorePlaces } from './MorePlaces.tsx';
import { NeverWithdraw } from './NeverWithdraw.tsx';

function Resources({ hasPlan }: { hasPlan: boolean }): ReactNode {
  const count = useModel().resources.length;
  const [picked, pick] = useState(0);
  const resource = picked < count ? picked : 0;
  const more = useWorthOfMore();
  return (
    <>
      {count > 1 && hasPlan && <Limits more={more} />}
      <MorePlaces key={resource} resource={resource} onResource={pick} more={more} />
    </>
  );
}

export function CapacityScreen(): ReactNode {
  const { planKind, resources } = useModel();
  const hasPlan = useNoPlan(planKind) === undefined;
  const lead =
    resources.length > 0 ? (
      <Resources hasPlan={hasPlan} />
    ) : (
      <Section
        title="What would more capacity buy?"
        answer="Nothing limits this plan."
        description="Add a resource, such as staff hours or a budget, on the Model screen."
      />
    );
  return (
    <AnalysisLayout lead={lead}>
      {hasPlan && (
        <WholeGroups topics="fairness, fixed eligibility, never withdrawing care">
          {resources.length > 0 && <Fairness />}
          <div className="grid grid-cols-1 gap-4 xl:grid-cols-2">
            <Flexibility />
            <NeverWithdraw />
          </div>
        </WholeGroups>
      )}
    </AnalysisLayout>
  );
}
