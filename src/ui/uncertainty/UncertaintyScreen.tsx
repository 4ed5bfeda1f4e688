import { useDeferredValue, type ReactNode } from 'react';
import { hasUnseenScenarios } from '../../analyze/uncertainty/freshScenarios.ts';
import { hasCosts } from '../../model/flow.ts';
import { scenarioCount } from '../../model/scenarios.ts';
import { useModel } from '../../store/workspace.ts';
import { AnalysisLayout } from '../analysis/AnalysisLayout.tsx';
import { useNoPlan, useSubject } from '../analysis/useSubject.ts';
import { WholeGroups } from '../analysis/WholeGroups.tsx';
import { ExpertRulesPanel } from '../expert/ExpertRulesPanel.tsx';
import { FreshScenarios } from './FreshScenarios.tsx';
import { HowSure } from './HowSure.tsx';
import { Information, useOwnOptima } from './Information.tsx';
import { OneScenario, useNearestPlans } from './OneScenario.tsx';
import { RealPatients } from './RealPatients.tsx';
import { Tornado } from './Tornado.tsx';
import { useOptions } from './useOptions.ts';
import { ValueForMoney } from './ValueForMoney.tsx';

const PAIR = 'grid grid-cols-1 gap-4 xl:grid-cols-2';

function ScenarioQuestions(): ReactNode {
  const optima = useOwnOptima();
  return (
    <div className={PAIR}>
      <Information analysis={optima} />
      <OneScenario analysis={useNearestPlans(optima)} />
    </div>
  );
}

export function UncertaintyScreen(): ReactNode {
  const model = useModel();
  const hasPlan = useNoPlan(model.planKind) === undefined;
  const subject = useSubject(model.planKind);
  const choice = useDeferredValue(useOptions());
  const stale = choice?.subject.model !== model;
  const isTestable = hasUnseenScenarios(model);
  return (
    <AnalysisLayout lead={hasPlan && <HowSure choice={choice} stale={stale} />}>
      {hasPlan && (
        <>
          <Tornado subject={subject} />
          {choice && hasCosts(choice.subject.problem) && (
            <ValueForMoney choice={choice} stale={stale} />
          )}
          <div className={isTestable ? PAIR : undefined}>
            {isTestable && <FreshScenarios subject={subject} />}
            <RealPatients subject={subject} />
          </div>
          {scenarioCount(model) > 1 && (
            <WholeGroups topics="the worth of knowing the scenario, the cost of planning for one">
              <ScenarioQuestions />
            </WholeGroups>
          )}
        </>
      )}
      <ExpertRulesPanel />
    </AnalysisLayout>
  );
}
