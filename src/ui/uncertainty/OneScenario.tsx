import type { ReactNode } from 'react';
import { meanOver } from '../../analyze/figures/scenarioMeans.ts';
import type { OwnOptima } from '../../analyze/uncertainty/information.ts';
import { binsOver } from '../../analyze/uncertainty/spread.ts';
import {
  nearestPlans,
  valueOfStochasticSolution,
} from '../../analyze/uncertainty/stochasticSolution.ts';
import type {
  NearestPlans,
  StochasticValue,
} from '../../analyze/uncertainty/stochasticSolution.ts';
import { formatNumber, unitsOf } from '../../formats/display.ts';
import { Question } from '../analysis/Question.tsx';
import { Size } from '../analysis/Size.tsx';
import { usePlanAnalysis, type Finding, type PlanAnalysis } from '../analysis/usePlanAnalysis.ts';
import { chanceText, sizeText } from '../analysis/wording.ts';
import { Stat, Stats } from '../controls/Stat.tsx';
import { Term } from '../glossary/Term.tsx';
import { rewardText } from '../../wording/units.ts';
import { isSame } from '../../wording/comparison.ts';
import { Histogram } from './Histogram.tsx';

/** It waits for each scenario's own best plan, and makes do with those there are after a Stop. */
export function useNearestPlans(own: PlanAnalysis<OwnOptima>): PlanAnalysis<NearestPlans> {
  const optima = own.status === 'running' || own.stale ? undefined : own.result?.found;
  const analysis = usePlanAnalysis<NearestPlans>(
    `nearest plans ${optima?.plans.size} ${optima?.mean.value} ${optima?.proven}`,
    async (runTask, { problem, solution }, options) => {
      if (!optima) throw new Error('No scenario has been solved yet.');
      return nearestPlans(runTask, problem, { optima, fallback: solution }, options);
    },
    { anyPlan: true, enabled: optima !== undefined },
  );
  const isBlocked = !optima && own.status !== 'running';
  return isBlocked ? { ...analysis, status: 'stopped', start: own.start } : analysis;
}

type Patched = Finding<NearestPlans> & StochasticValue;

function shareOverrunning({ plan, found }: Patched): number {
  return meanOver(plan.problem, found.byScenario, ({ distance }) => Number(distance > 0));
}

function OneScenarioAnswer(patched: Patched): ReactNode {
  const { plan, low, high } = patched;
  const { model, problem } = plan;
  if (problem.scenarioCount === 1) return 'Nothing: this model has only one scenario.';
  if (high.absolute === 0)
    return high.proven
      ? 'Nothing: planning for any one scenario does as well.'
      : 'No loss was found so far.';
  const inPercent = low.percent !== null && high.percent !== null;
  const [least, most] = [low, high].map((end) =>
    inPercent ? sizeText(model, end) : formatNumber(end.absolute),
  );
  return (
    <>
      Planning for all scenarios earns{' '}
      {least === most ? (
        <Size model={model} of={high} />
      ) : (
        <>
          <strong>{least}</strong> to{' '}
          <strong>{inPercent ? most : rewardText(model, high.absolute)}</strong>
        </>
      )}{' '}
      more than planning for one
      {shareOverrunning(patched) > 0 && ' and then patching that plan to fit'}.
    </>
  );
}

function Patching(patched: Patched): ReactNode {
  const { plan, found, low, high } = patched;
  const { model, problem, solution } = plan;
  const overrunning = shareOverrunning(patched);
  const changes = meanOver(problem, found.byScenario, ({ distance }) => distance);
  const isRange = !isSame(low.absolute, high.absolute);
  return (
    <div className="space-y-4">
      <Histogram
        title="The loss, by the scenario planned for"
        subtitle={isRange ? 'With the luckiest patch.' : undefined}
        quantity={`Loss (${unitsOf(model).reward})`}
        bins={binsOver(problem, found.byScenario, ({ mostValuable }) =>
          Math.max(0, solution.value - mostValuable.value),
        )}
        mean={low.absolute}
        height={140}
      />
      {isRange && (
        <Stats>
          <Stat label="Loss with the luckiest patch">{rewardText(model, low.absolute)}</Stat>
          <Stat label="Loss with the unluckiest">{rewardText(model, high.absolute)}</Stat>
        </Stats>
      )}
      <p className="text-[0.8125rem] text-muted">
        {overrunning === 0
          ? 'Each scenario’s own plan fits in the others too, but earns less there.'
          : `In ${chanceText(overrunning)} of cases the plan for one scenario overruns in another. A patch changes as few cells as it takes to fit them all: ${formatNumber(changes, 1)} on average.`}
        {isRange && ' Equally small patches earn different totals, so the cost is a range.'}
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
      answer={result && evss && <OneScenarioAnswer {...result} {...evss} />}
    >
      {result && evss && evss.high.absolute > 0 && <Patching {...result} {...evss} />}
    </Question>
  );
}
