import type { ReactNode } from 'react';
import { AnalysisLayout, useNoPlanReason } from '../analysis/AnalysisLayout.tsx';
import { ExpertRulesPanel } from '../expert/ExpertRulesPanel.tsx';
import { FreshScenarios } from './FreshScenarios.tsx';
import { Information, useOwnOptima } from './Information.tsx';
import { OneScenario, useNearestPlans } from './OneScenario.tsx';
import { RealPatients } from './RealPatients.tsx';
import { Spread } from './Spread.tsx';
import { Tornado } from './Tornado.tsx';

function PlanQuestions(): ReactNode {
  const optima = useOwnOptima();
  const nearest = useNearestPlans(optima);
  return (
    <>
      <div className="grid grid-cols-1 gap-4 xl:grid-cols-2">
        <Information analysis={optima} />
        <OneScenario analysis={nearest} />
      </div>
      <FreshScenarios />
      <RealPatients mayRoll={nearest.status !== 'running'} />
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
