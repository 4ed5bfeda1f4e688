import type { ReactNode } from 'react';
import { timeLimitOf } from '../../analyze/analysis.ts';
import type { FixedPolicyResult } from '../../analyze/capacity/fixedPolicy.ts';
import { valueOfFlexibility } from '../../analyze/capacity/flexibility.ts';
import { signedGain } from '../../wording/gain.ts';
import {
  flexibilitySentence,
  noFixedPolicySentence,
  paperMeasure,
} from '../../wording/wholeGroups.ts';
import { PlanFigure } from '../analysis/PlanFigure.tsx';
import { Question } from '../analysis/Question.tsx';
import { usePlanAnalysis } from '../analysis/usePlanAnalysis.ts';
import { useGroupsSubject, type GroupsSubject } from '../analysis/useSubject.ts';
import { Disclosure } from '../controls/Disclosure.tsx';
import { Term } from '../glossary/Term.tsx';
import { HorizonChart } from './HorizonChart.tsx';

const FIXED_POLICY_SECONDS = 3;

export function Flexibility(): ReactNode {
  const analysis = usePlanAnalysis<FixedPolicyResult, GroupsSubject>(
    'fixed policy',
    useGroupsSubject(),
    (runTask, { problem }, options) =>
      runTask('fixedPolicy', { problem, timeLimit: timeLimitOf(options, FIXED_POLICY_SECONDS) }),
    { anyPlan: true },
  );
  const { subject, found } = analysis.result ?? {};
  const value = subject && found && valueOfFlexibility(found, subject.solution);
  return (
    <Question
      title="What if eligibility could never change?"
      term={<Term id="value-of-flexibility">value of flexibility</Term>}
      analysis={analysis}
      keepGoing={!found?.proven && analysis.keepGoing}
      answer={
        subject &&
        found &&
        (value && found.plan
          ? flexibilitySentence(subject, value, found.plan.policy, found.proven)
          : noFixedPolicySentence(found.proven))
      }
      description={paperMeasure('value of flexibility', value)}
    >
      {subject && found?.plan && (
        <Disclosure title="The fixed plan, and other horizons">
          <div className="space-y-5">
            <PlanFigure
              title="Best fixed policy"
              subtitle={signedGain(subject.model, found.plan.value, subject.baseline.value)}
              model={subject.model}
              grid={found.plan.strategy}
            />
            <HorizonChart
              own={
                analysis.stale || !value
                  ? undefined
                  : { periods: subject.model.periods, value, gain: subject.gain }
              }
            />
          </div>
        </Disclosure>
      )}
    </Question>
  );
}
