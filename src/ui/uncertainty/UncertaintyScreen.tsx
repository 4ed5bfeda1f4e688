import type { ReactNode } from 'react';
import { hasUnseenScenarios } from '../../analyze/uncertainty/freshScenarios.ts';
import { useModel } from '../../store/workspace.ts';
import { AnalysisLayout, useNoPlanReason } from '../analysis/AnalysisLayout.tsx';
import { ExpertRulesPanel } from '../expert/ExpertRulesPanel.tsx';
import { FreshScenarios } from './FreshScenarios.tsx';
import { Information, useOwnOptima } from './Information.tsx';
import { OneScenario, useNearestPlans } from './OneScenario.tsx';
import { RealPatients } from './RealPatients.tsx';
import { Spread } from './Spread.tsx';
import { Tornado } from './Tornado.tsx';

const PAIR = 'grid grid-cols-1 gap-4 xl:grid-cols-2';

function PlanQuestions(): ReactNode {
  const isTestable = hasUnseenScenarios(useModel());
  const optima = useOwnOptima();
  const nearest = useNearestPlans(optima);
  return (
    <>
      <div className={PAIR}>
        <Information analysis={optima} />
        <OneScenario analysis={nearest} />
      </div>
      <div className={isTestable ? PAIR : 'space-y-4'}>
        <FreshScenarios isTestable={isTestable} />
        <RealPatients mayRoll={nearest.status !== 'running'} />
      </div>
      <Tornado />
    </>
  );
}

export function UncertaintyScreen(): ReactNode {
  const hasPlan = useNoPlanReason() === undefined;
  return (
    <AnalysisLayout lead={hasPlan && <Spread />}>
      {hasPlan && <PlanQuestions />}
      <ExpertRulesPanel />
    </AnalysisLayout>
  );
}
