import type { ReactNode } from 'react';
import { difference, exactly } from '../../analyze/figures/difference.ts';
import { analyzeFairness, priceOfFairness } from '../../analyze/capacity/fairness.ts';
import type { Fairness as FairnessResult } from '../../analyze/capacity/fairness.ts';
import { formatNumber, unitsOf } from '../../formats/display.ts';
import { PlanFigure } from '../analysis/PlanFigure.tsx';
import { EstimateMark, Question } from '../analysis/Question.tsx';
import { Size } from '../analysis/Size.tsx';
import { usePlanAnalysis, type Finding } from '../analysis/usePlanAnalysis.ts';
import { sizeText } from '../analysis/wording.ts';
import { Stat, Stats } from '../controls/Stat.tsx';
import { Term } from '../glossary/Term.tsx';

function FairnessAnswer({ plan: { model, solution }, found }: Finding<FairnessResult>): ReactNode {
  const gain = difference(exactly(found.partial.value), exactly(solution.value), solution.value);
  const price = found.bound && priceOfFairness(found.bound, solution);
  if (price?.absolute === 0 && price.proven)
    return 'Nothing: serving part of a group could not raise the total.';
  return (
    <>
      {gain.absolute > 0 ? (
        <>
          Serving part of a group would add at least <Size model={model} of={gain} />
        </>
      ) : (
        'No plan that serves part of a group was found to do better'
      )}
      {price && (
        <>
          . Whole groups fall <strong>{sizeText(model, price)}</strong> short of a ceiling that no
          plan can pass: that is the price of fairness
        </>
      )}
      .
    </>
  );
}

function FairnessDetail({ plan: { model, solution }, found }: Finding<FairnessResult>): ReactNode {
  const { partial, bound } = found;
  const units = unitsOf(model);
  return (
    <div className="space-y-4">
      <Stats>
        <Stat label="Whole groups" detail={`${units.reward}, the current plan`}>
          {formatNumber(solution.value)}
        </Stat>
        <Stat
          label={<Term id="partial-coverage">Partial coverage</Term>}
          detail="the plan below, which fits in every scenario"
        >
          {formatNumber(partial.value)}
        </Stat>
        <Stat
          label={<Term id="randomized-bound">Randomized bound</Term>}
          detail="a ceiling: it also knows which scenario is true"
        >
          {bound ? formatNumber(bound.value) : '–'} {bound?.proven === false && <EstimateMark />}
        </Stat>
      </Stats>
      <PlanFigure
        title="Partial-coverage plan"
        subtitle="The share of each group in special care. A good plan, not a proven best."
        model={model}
        strategy={partial.strategy}
      />
    </div>
  );
}

export function Fairness(): ReactNode {
  const analysis = usePlanAnalysis<FairnessResult>('fairness', (runTask, plan, options) =>
    analyzeFairness(runTask, plan.problem, plan.solution, options),
  );
  const { result } = analysis;
  return (
    <Question
      title="What does treating everyone in a group alike cost?"
      term={<Term id="price-of-fairness">price of fairness</Term>}
      analysis={analysis}
      keepGoing={!result?.found.bound?.proven && analysis.keepGoing}
      estimate={!result?.found.bound?.proven || result.plan.solution.status !== 'optimal'}
      answer={result && <FairnessAnswer {...result} />}
    >
      {result && <FairnessDetail {...result} />}
    </Question>
  );
}
