import type { ReactNode } from 'react';
import { useShownPlan } from '../../store/useShownPlan.ts';
import { useModel } from '../../store/workspace.ts';
import { Notice } from '../controls/Notice.tsx';
import { WhatIfPanel } from '../plan/WhatIf.tsx';
import { useNoPlan } from './useSubject.ts';

/** The what-if controls beside the answers. On a phone they follow `lead`. */
export function AnalysisLayout({
  lead,
  children,
}: {
  lead: ReactNode;
  children: ReactNode;
}): ReactNode {
  const reason = useNoPlan(useModel().planKind)?.reason;
  const isOverruled = useShownPlan().shown?.isOwn;
  return (
    <div className="grid grid-cols-1 gap-x-8 gap-y-4 lg:grid-cols-[16rem_minmax(0,1fr)] lg:grid-rows-[auto_1fr]">
      <div className="space-y-4 lg:col-start-2">
        {reason && <Notice tone="warning">{reason} Most answers here need a plan.</Notice>}
        {isOverruled && (
          <Notice>
            These answers are for the solver’s plan, without your changes to it on the Plan screen.
          </Notice>
        )}
        {lead}
      </div>
      <div className="lg:col-start-1 lg:row-span-2 lg:row-start-1 print:hidden">
        <div className="max-lg:rounded-xl max-lg:border max-lg:bg-surface max-lg:p-4 lg:sticky lg:top-4">
          <WhatIfPanel />
        </div>
      </div>
      <div className="space-y-4 lg:col-start-2">{children}</div>
    </div>
  );
}
