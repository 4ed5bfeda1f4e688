import type { ReactNode } from 'react';
import { timeLimitOf } from '../../analyze/analysis.ts';
import type { FixedPolicyResult } from '../../analyze/capacity/fixedPolicy.ts';
import { valueOfFlexibility } from '../../analyze/capacity/flexibility.ts';
import { PlanFigure } from '../analysis/PlanFigure.tsx';
import { Question } from '../analysis/Question.tsx';
import { Size } from '../analysis/Size.tsx';
import { usePlanAnalysis, type Finding } from '../analysis/usePlanAnalysis.ts';
import { Term } from '../glossary/Term.tsx';
import { rewardText } from '../../wording/units.ts';
import { groupList } from '../../wording/names.ts';
import { HorizonChart } from './HorizonChart.tsx';

const FIXED_POLICY_SECONDS = 3;

function FlexibilityAnswer({
  plan: { model, solution },
  found,
}: Finding<FixedPolicyResult>): ReactNode {
  const value = valueOfFlexibility(found, solution);
  if (!value || !found.plan) {
    const lack = found.proven ? 'fits' : 'was found to fit';
    return `No fixed choice of groups ${lack} the rules and the capacity, so eligibility has to change.`;
  }
  const { policy } = found.plan;
  const served =
    groupList(
      model.states.filter((_, state) => policy[state] === 1),
      4,
    ) || 'nobody';
  const choice = `${served} throughout${model.rules.length > 0 ? ', apart from the rules' : ''}`;
  if (value.absolute === 0 && !value.proven)
    return `No plan was found that beats serving ${choice}.`;
  if (value.absolute === 0) return `Nothing would be lost: it is as good to serve ${choice}.`;
  return (
    <>
      Changing it over time earns <Size model={model} of={value} /> more than the best fixed choice,
      which is to serve {choice}.
    </>
  );
}

export function Flexibility(): ReactNode {
  const analysis = usePlanAnalysis<FixedPolicyResult>(
    'fixed policy',
    (runTask, { problem }, options) =>
      runTask('fixedPolicy', { problem, timeLimit: timeLimitOf(options, FIXED_POLICY_SECONDS) }),
    { anyPlan: true },
  );
  const { result } = analysis;
  return (
    <Question
      title="What if eligibility could never change?"
      term={<Term id="value-of-flexibility">value of flexibility</Term>}
      analysis={analysis}
      keepGoing={!result?.found.proven && analysis.keepGoing}
      estimate={!result?.found.proven || result.plan.solution.status !== 'optimal'}
      answer={result && <FlexibilityAnswer {...result} />}
    >
      <div className="space-y-5">
        {result?.found.plan && (
          <PlanFigure
            title="Best fixed policy"
            subtitle={`Total ${rewardText(result.plan.model, result.found.plan.value)}.`}
            model={result.plan.model}
            strategy={result.found.plan.strategy}
          />
        )}
        <HorizonChart own={analysis.stale ? undefined : result} />
      </div>
    </Question>
  );
}
