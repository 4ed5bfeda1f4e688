import type { ReactNode } from 'react';
import {
  costOfNeverWithdrawing,
  solveOppositeWithdrawal,
} from '../../analyze/capacity/flexibility.ts';
import type { Solution } from '../../solve/types.ts';
import { editModel, useModel } from '../../store/workspace.ts';
import { signedGain } from '../../wording/gain.ts';
import { noKeptPromiseSentence, withdrawalSentence } from '../../wording/wholeGroups.ts';
import { PlanFigure } from '../analysis/PlanFigure.tsx';
import { Question } from '../analysis/Question.tsx';
import { usePlanAnalysis } from '../analysis/usePlanAnalysis.ts';
import { useGroupsSubject, type GroupsSubject } from '../analysis/useSubject.ts';
import { Disclosure } from '../controls/Disclosure.tsx';
import { Switch } from '../controls/Switch.tsx';

export function NeverWithdraw(): ReactNode {
  const { neverWithdraw } = useModel();
  const analysis = usePlanAnalysis<Solution, GroupsSubject>(
    'opposite withdrawal',
    useGroupsSubject(),
    (runTask, { problem, solution }, options) =>
      solveOppositeWithdrawal(runTask, problem, solution, options),
    { anyPlan: true },
  );
  const { subject, found } = analysis.result ?? {};
  const [free, never] = subject?.model.neverWithdraw
    ? [found, subject.solution]
    : [subject?.solution, found];
  const cost = free && never && costOfNeverWithdrawing(free, never);
  const isInfeasible = found?.status === 'infeasible';
  return (
    <Question
      title="What if care were never withdrawn from a group?"
      analysis={analysis}
      keepGoing={found?.status !== 'optimal' && !isInfeasible && analysis.keepGoing}
      answer={
        subject && (cost ? withdrawalSentence(subject, cost) : noKeptPromiseSentence(isInfeasible))
      }
    >
      {subject && never?.strategy && (
        <div className="space-y-4">
          <Switch
            label="Never withdraw care"
            hint="Adopts this plan: no group moves to a less intensive care."
            checked={neverWithdraw}
            onChange={(isOn) => editModel((model) => ({ ...model, neverWithdraw: isOn }))}
          />
          <Disclosure title="The plan that keeps the promise">
            <PlanFigure
              title="Best plan found that never withdraws care"
              subtitle={signedGain(subject.model, never.value, subject.baseline.value)}
              model={subject.model}
              grid={never.strategy}
            />
          </Disclosure>
        </div>
      )}
    </Question>
  );
}
