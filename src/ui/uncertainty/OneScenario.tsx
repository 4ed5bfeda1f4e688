import type { ReactNode } from 'react';
import { meanOver } from '../../analyze/analysis.ts';
import type { OwnOptima } from '../../analyze/uncertainty/information.ts';
import {
  nearestPlans,
  valueOfStochasticSolution,
} from '../../analyze/uncertainty/stochasticSolution.ts';
import type {
  NearestPlans,
  StochasticValue,
} from '../../analyze/uncertainty/stochasticSolution.ts';
import { formatNumber, formatPercent } from '../../formats/display.ts';
import type { Model } from '../../model/types.ts';
import { Question } from '../analysis/Question.tsx';
import { Size } from '../analysis/Size.tsx';
import { usePlanAnalysis, type Finding, type PlanAnalysis } from '../analysis/usePlanAnalysis.ts';
import { rewardText, sizeText } from '../analysis/wording.ts';
import { Stat, Stats } from '../controls/Stat.tsx';
import { Term } from '../glossary/Term.tsx';

/** It waits for each scenario's own best plan, and makes do with those there are after a Stop. */
export function useNearestPlans(own: PlanAnalysis<OwnOptima>): PlanAnalysis<NearestPlans> {
  const optima = own.status === 'running' || own.stale ? undefined : own.result?.found;
  const analysis = usePlanAnalysis<NearestPlans>(
    `nearest plans ${optima?.plans.size} ${optima?.mean} ${optima?.proven}`,
    async (runTask, { problem, solution }, options) => {
      if (!optima) throw new Error('No scenario has been solved yet.');
      return nearestPlans(runTask, problem, { optima, fallback: solution }, options);
    },
    { anyPlan: true, enabled: optima !== undefined },
  );
  const isBlocked = !optima && own.status !== 'running';
  return isBlocked ? { ...analysis, status: 'stopped', start: own.start } : analysis;
}

function OneScenarioAnswer({ model, low, high }: StochasticValue & { model: Model }): ReactNode {
  if (high.absolute === 0)
    return high.proven
      ? 'Nothing: planning for any one scenario does as well.'
      : 'No loss was found so far.';
  const ends = high.percent === null ? [{ ...low, percent: null }, high] : [low, high];
  const [least, most] = ends.map((end) => sizeText(model, end));
  return (
    <>
      Planning for all scenarios earns{' '}
      {least === most ? (
        <Size model={model} of={high} />
      ) : (
        <>
          <strong>{least}</strong> to <strong>{most}</strong>
        </>
      )}{' '}
      more than planning for one and then patching that plan to fit.
    </>
  );
}

function Patching({ plan, found, low, high }: Finding<NearestPlans> & StochasticValue): ReactNode {
  const { model, problem } = plan;
  const patched = meanOver(problem, found.byScenario, ({ distance }) => Number(distance > 0));
  const changes = meanOver(problem, found.byScenario, ({ distance }) => distance);
  return (
    <div className="space-y-4">
      <Stats>
        <Stat label="Loss with the luckiest patch">{rewardText(model, low.absolute)}</Stat>
        <Stat label="Loss with the unluckiest">{rewardText(model, high.absolute)}</Stat>
      </Stats>
      <Stats>
        <Stat label="One-scenario plans that overrun">{formatPercent(patched, 0)}</Stat>
        <Stat label="Cells changed, on average">{formatNumber(changes, 1)}</Stat>
      </Stats>
      <p className="text-[0.8125rem] text-muted">
        A patch changes as few cells of the plan as it takes to fit in every scenario. Several
        patches can be equally small, which is why the cost is a range.
      </p>
    </div>
  );
}

export function OneScenario({ analysis }: { analysis: PlanAnalysis<NearestPlans> }): ReactNode {
  const { result } = analysis;
  const evss =
    result && valueOfStochasticSolution(result.plan.problem, result.found, result.plan.solution);
  return (
    <Question
      title="What does planning for one scenario cost?"
      term={<Term id="evss">EVSS</Term>}
      analysis={analysis}
      keepGoing={result?.found.exhausted === false && analysis.keepGoing}
      estimate={!evss?.low.proven}
      answer={result && evss && <OneScenarioAnswer model={result.plan.model} {...evss} />}
    >
      {result && evss && evss.high.absolute > 0 && <Patching {...result} {...evss} />}
    </Question>
  );
}
