import { memo, type ReactNode } from 'react';
import { tryUnseenScenarios } from '../../analyze/uncertainty/freshScenarios.ts';
import type { Outcomes } from '../../analyze/uncertainty/outcomes.ts';
import { formatCount, formatNumber, unitsOf } from '../../formats/display.ts';
import { Question } from '../analysis/Question.tsx';
import { usePlanAnalysis, type Finding } from '../analysis/usePlanAnalysis.ts';
import { chanceText, marginText, overrunText } from '../analysis/wording.ts';
import { Section } from '../controls/Section.tsx';
import { Stat, Stats } from '../controls/Stat.tsx';
import { COLORS } from '../theme/colors.ts';
import { OverflowChart } from './OverflowChart.tsx';

const TITLE = 'Does the plan hold up?';

function FreshAnswer({ plan: { model }, found }: Finding<Outcomes>): ReactNode {
  const { chance, typical } = found.overall;
  const subject = model.recipe ? 'It' : 'A plan made this way';
  const tried = `${formatCount(found.count, 'scenario')} that it was not fitted to`;
  if (chance === 0) return `${subject} stays within capacity in all ${tried}.`;
  // Listed scenarios are few and weighted, so a chance is no share of their count.
  const among = model.recipe
    ? `of ${tried}`
    : 'of cases when it meets a scenario that it was not fitted to';
  return (
    <>
      {subject} overruns the capacity at some point in <strong>{chanceText(chance)}</strong> {among}
      , by <strong>{overrunText(model, typical)}</strong> on average.
    </>
  );
}

function FreshDetail({ plan: { model, solution }, found }: Finding<Outcomes>): ReactNode {
  const { chance, worst } = found.overall;
  return (
    <div className="space-y-4">
      <Stats>
        <Stat
          label="Earns in those scenarios"
          detail={model.recipe ? marginText(model, found) : unitsOf(model).reward}
        >
          {formatNumber(found.mean)}
        </Stat>
        <Stat label="Earns in its own" detail={unitsOf(model).reward}>
          {formatNumber(solution.value)}
        </Stat>
        {chance > 0 && <Stat label="Largest overrun">{overrunText(model, worst)}</Stat>}
      </Stats>
      <OverflowChart
        model={model}
        series={[{ label: 'Overrun', color: COLORS.danger, outcomes: found }]}
      />
      <p className="text-[0.8125rem] text-muted">
        {model.recipe
          ? 'The fresh scenarios are further draws with the same uncertainty. A plan made for more scenarios tends to overrun less often, and to earn a little less.'
          : 'This model lists its scenarios, so there are no fresh ones to draw. Each is left out in turn, and tests a plan made without it.'}
      </p>
    </div>
  );
}

export const FreshScenarios = memo(function FreshScenarios({
  isTestable,
}: {
  isTestable: boolean;
}): ReactNode {
  const analysis = usePlanAnalysis<Outcomes>(
    'unseen scenarios',
    (runTask, { model, solution }, options) =>
      tryUnseenScenarios(runTask, model, solution.strategy, options),
    { enabled: isTestable },
  );
  const { result } = analysis;
  if (!isTestable) {
    return (
      <Section
        title={TITLE}
        answer="There is no other scenario to try it on."
        description="Add scenarios, or a kind of uncertainty, on the Model screen."
      />
    );
  }
  return (
    <Question
      title={TITLE}
      term="out-of-sample test"
      analysis={analysis}
      estimate={result?.plan.solution.status !== 'optimal'}
      answer={result && <FreshAnswer {...result} />}
    >
      {result && <FreshDetail {...result} />}
    </Question>
  );
});
