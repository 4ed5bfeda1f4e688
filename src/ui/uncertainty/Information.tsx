import type { ReactNode } from 'react';
import {
  ownOptima,
  valueOfInformation,
  type OwnOptima,
} from '../../analyze/uncertainty/information.ts';
import { binsOver } from '../../analyze/uncertainty/spread.ts';
import { gainOver } from '../../wording/gain.ts';
import { valueUnit } from '../../wording/units.ts';
import { informationSentence, paperMeasure } from '../../wording/wholeGroups.ts';
import { Question } from '../analysis/Question.tsx';
import { usePlanAnalysis, type PlanAnalysis } from '../analysis/usePlanAnalysis.ts';
import { useGroupsSubject, type GroupsSubject } from '../analysis/useSubject.ts';
import { Disclosure } from '../controls/Disclosure.tsx';
import { Term } from '../glossary/Term.tsx';
import { Histogram } from './Histogram.tsx';

export type OptimaAnalysis = PlanAnalysis<OwnOptima, GroupsSubject>;

export function useOwnOptima(): OptimaAnalysis {
  return usePlanAnalysis<OwnOptima, GroupsSubject>(
    'own optima',
    useGroupsSubject(),
    (runTask, { problem, solution }, options) => ownOptima(runTask, problem, solution, options),
    { anyPlan: true },
  );
}

export function Information({ analysis }: { analysis: OptimaAnalysis }): ReactNode {
  const { subject, found } = analysis.result ?? {};
  const evpi = subject && found && valueOfInformation(found, subject.solution);
  return (
    <Question
      title="What is knowing the true scenario worth?"
      term={<Term id="evpi">EVPI</Term>}
      analysis={analysis}
      keepGoing={!found?.proven && analysis.keepGoing}
      answer={subject && evpi && informationSentence(subject, evpi)}
      description={paperMeasure('EVPI', evpi)}
    >
      {subject && found && evpi?.proven && evpi.absolute > 0 && (
        <Disclosure title="By true scenario">
          <Histogram
            title="What its own best plan adds to the shared plan"
            quantity={`Added (${valueUnit(subject.model)})`}
            bins={binsOver(subject.problem, found.plans, ({ value }, at) =>
              gainOver(value, subject.evaluation.totals[at]),
            )}
            mean={evpi.absolute}
          />
        </Disclosure>
      )}
    </Question>
  );
}
