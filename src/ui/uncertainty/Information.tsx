import { memo, type ReactNode } from 'react';
import {
  ownOptima,
  valueOfInformation,
  type OwnOptima,
} from '../../analyze/uncertainty/information.ts';
import { binsOver } from '../../analyze/uncertainty/spread.ts';
import { unitsOf } from '../../formats/display.ts';
import type { Analysis } from '../../store/useAnalysis.ts';
import { Question } from '../analysis/Question.tsx';
import { Size } from '../analysis/Size.tsx';
import { usePlanAnalysis, type Finding } from '../analysis/usePlanAnalysis.ts';
import { Term } from '../glossary/Term.tsx';
import { Histogram } from './Histogram.tsx';

export function useOwnOptima(): Analysis<Finding<OwnOptima>> {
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
      height={170}
    />
  );
});

export function Information({ analysis }: { analysis: Analysis<Finding<OwnOptima>> }): ReactNode {
  const { result } = analysis;
  const evpi = result && valueOfInformation(result.found, result.plan.solution);
  const answer =
    result &&
    evpi &&
    (evpi.absolute === 0 ? (
      'Nothing: the same plan is best whichever scenario is true.'
    ) : (
      <>
        Knowing it before planning would add <Size model={result.plan.model} of={evpi} /> on
        average. No study of these estimates is worth more.
      </>
    ));
  return (
    <Question
      title="What is knowing the true scenario worth?"
      term={<Term id="evpi">EVPI</Term>}
      analysis={analysis}
      estimate={!evpi?.proven}
      answer={answer}
    >
      {result && evpi && evpi.absolute > 0 && <GainByScenario {...result} mean={evpi.absolute} />}
    </Question>
  );
}
