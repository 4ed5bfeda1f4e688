import type { ReactNode } from 'react';
import {
  costOfNeverWithdrawing,
  solveOppositeWithdrawal,
} from '../../analyze/capacity/flexibility.ts';
import type { Model } from '../../model/types.ts';
import type { Solution } from '../../solve/types.ts';
import { editModel, useModel } from '../../store/workspace.ts';
import { PlanFigure } from '../analysis/PlanFigure.tsx';
import { Question } from '../analysis/Question.tsx';
import { Size } from '../analysis/Size.tsx';
import { usePlanAnalysis, type Finding } from '../analysis/usePlanAnalysis.ts';
import { Switch } from '../controls/Switch.tsx';
import { rewardText } from '../../wording/units.ts';

interface BothWays {
  model: Model;
  free: Solution;
  never: Solution;
}

function bothWays({ plan: { model, solution }, found }: Finding<Solution>): BothWays {
  return model.neverWithdraw
    ? { model, free: found, never: solution }
    : { model, free: solution, never: found };
}

function WithdrawalAnswer({ model, free, never }: BothWays): ReactNode {
  const cost = costOfNeverWithdrawing(free, never);
  if (!cost) {
    const lack = never.status === 'infeasible' ? 'fits' : 'was found to fit';
    return `No plan that never withdraws care ${lack} the rules and the capacity.`;
  }
  if (cost.absolute === 0)
    return cost.proven
      ? 'That promise costs nothing here.'
      : 'No plan that withdraws care was found to do better.';
  return (
    <>
      That promise {model.neverWithdraw ? 'costs' : 'would cost'} <Size model={model} of={cost} />{' '}
      of the total.
    </>
  );
}

function NeverWithdrawSwitch(): ReactNode {
  return (
    <Switch
      label="Never withdraw care"
      hint="Adopts this plan: a group that gets special care keeps it to the end."
      checked={useModel().neverWithdraw}
      onChange={(neverWithdraw) => editModel((model) => ({ ...model, neverWithdraw }))}
    />
  );
}

export function NeverWithdraw(): ReactNode {
  const analysis = usePlanAnalysis<Solution>(
    'opposite withdrawal',
    (runTask, { problem, solution }, options) =>
      solveOppositeWithdrawal(runTask, problem, solution, options),
    { anyPlan: true },
  );
  const both = analysis.result && bothWays(analysis.result);
  const isSettled = ({ status }: Solution): boolean =>
    status === 'optimal' || status === 'infeasible';
  return (
    <Question
      title="What if care were never withdrawn from a group?"
      analysis={analysis}
      keepGoing={
        analysis.result !== undefined && !isSettled(analysis.result.found) && analysis.keepGoing
      }
      estimate={both && !(isSettled(both.free) && isSettled(both.never))}
      answer={both && <WithdrawalAnswer {...both} />}
    >
      {both?.never.strategy && (
        <div className="space-y-5">
          <PlanFigure
            title="Best plan that never withdraws care"
            subtitle={`Total ${rewardText(both.model, both.never.value)}.`}
            model={both.model}
            strategy={both.never.strategy}
          />
          <NeverWithdrawSwitch />
        </div>
      )}
    </Question>
  );
}
