import { memo, type ReactNode } from 'react';
import type { Difference } from '../../analyze/figures/difference.ts';
import {
  ownOptima,
  valueOfInformation,
  type OwnOptima,
} from '../../analyze/uncertainty/information.ts';
import { binsOver } from '../../analyze/uncertainty/spread.ts';
import { unitsOf } from '../../formats/display.ts';
import { scenarioCount } from '../../model/scenarios.ts';
import type { Model } from '../../model/types.ts';
import { Question } from '../analysis/Question.tsx';
import { Size } from '../analysis/Size.tsx';
import { usePlanAnalysis, type Finding, type PlanAnalysis } from '../analysis/usePlanAnalysis.ts';
import { Term } from '../glossary/Term.tsx';
import { Histogram } from './Histogram.tsx';

export function useOwnOptima(): PlanAnalysis<OwnOptima> {
  return usePlanAnalysis<OwnOptima>(
    'own optima',
    (runTask, { problem, solution }, options) => ownOptima(runTask, problem, solution, options),
    { anyPlan: true },
  );
}

const GainByScenario = memo(function GainByScenario({
  plan,
  found,
  mean,
}: Finding<OwnOptima> & { mean: number }): ReactNode {
  const { totals } = plan.evaluation;
  const bins = binsOver(plan.problem, found.plans, ({ value }, at) =>
    Math.max(0, value - totals[at]),
  );
  return (
    <Histogram
      title="The gain, by true scenario"
      subtitle="Its own best plan against the shared plan."
      quantity={`Gain (${unitsOf(plan.model).reward})`}
      bins={bins}
      mean={mean}
      height={250}
    />
  );
});

function InformationAnswer({ model, evpi }: { model: Model; evpi: Difference }): ReactNode {
  if (scenarioCount(model) === 1) return 'Nothing: this model has only one scenario.';
  if (evpi.absolute === 0) {
    return evpi.proven
      ? 'Nothing: the same plan is best whichever scenario is true.'
      : 'No gain was found so far.';
  }
  return (
    <>
      Knowing it before planning would add <Size model={model} of={evpi} /> on average.
      {evpi.proven && ' No study of these estimates is worth more.'}
    </>
  );
}

export function Information({ analysis }: { analysis: PlanAnalysis<OwnOptima> }): ReactNode {
  const { result } = analysis;
  const evpi = result && valueOfInformation(result.found, result.plan.solution);
  return (
    <Question
      title="What is knowing the true scenario worth?"
      term={<Term id="evpi">EVPI</Term>}
      analysis={analysis}
      keepGoing={!result?.found.proven && analysis.keepGoing}
      estimate={!evpi?.proven}
      answer={result && evpi && <InformationAnswer model={result.plan.model} evpi={evpi} />}
    >
      {result && evpi && evpi.absolute > 0 && <GainByScenario {...result} mean={evpi.absolute} />}
    </Question>
  );
}
