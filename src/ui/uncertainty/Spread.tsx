import { useDeferredValue, useMemo, type ReactNode } from 'react';
import { spreadOf } from '../../analyze/uncertainty/spread.ts';
import { formatCount, formatNumber, unitsOf } from '../../formats/display.ts';
import { scenarioName } from '../../model/scenarios.ts';
import type { PlanResult } from '../../store/scheduler.ts';
import { EstimateMark } from '../analysis/Question.tsx';
import { useBestPlan } from '../analysis/usePlanAnalysis.ts';
import { Section } from '../controls/Section.tsx';
import { Stat, Stats } from '../controls/Stat.tsx';
import { Term } from '../glossary/Term.tsx';
import { rewardText } from '../../wording/units.ts';
import { Histogram } from './Histogram.tsx';
import { LimitingScenarios } from './LimitingScenarios.tsx';

const TITLE = 'How much could the total vary?';

function PlanSpread({ plan, stale }: { plan: PlanResult; stale: boolean }): ReactNode {
  const { model, problem, evaluation } = plan;
  const { totals, value } = evaluation;
  const spread = useMemo(() => spreadOf(totals, problem.weights), [totals, problem]);
  const [worst, best] = [totals[spread.worstScenario], totals[spread.bestScenario]];
  const varies = formatNumber(worst) !== formatNumber(best);
  const answer = varies ? (
    <>
      Over {formatCount(problem.scenarioCount, 'scenario')} the plan earns from{' '}
      <strong>{formatNumber(worst)}</strong> to <strong>{rewardText(model, best)}</strong>, and{' '}
      {formatNumber(value)} on average.
    </>
  ) : (
    <>
      As the model has it, not at all: the plan earns <strong>{rewardText(model, value)}</strong> in{' '}
      {problem.scenarioCount === 1 ? 'its only' : 'every'} scenario.
    </>
  );
  return (
    <Section
      title={TITLE}
      term={<Term id="scenario">scenarios</Term>}
      stale={stale}
      answer={
        <span data-testid="answer">
          {answer} {plan.solution.status !== 'optimal' && <EstimateMark />}
        </span>
      }
    >
      {varies && (
        <div className="grid grid-cols-1 gap-x-8 gap-y-5 md:grid-cols-2">
          <div className="space-y-3">
            <Histogram
              title="The plan’s total over the scenarios"
              quantity={`Total (${unitsOf(model).reward})`}
              bins={spread.bins}
              mean={value}
              height={Math.max(180, Math.min(330, 32 * problem.decisionCount - 50))}
            />
            <Stats>
              <Stat label="Worst" detail={scenarioName(model, spread.worstScenario)}>
                {formatNumber(worst)}
              </Stat>

              <Stat label="Best" detail={scenarioName(model, spread.bestScenario)}>
                {formatNumber(best)}
              </Stat>
              {(spread.low > worst || spread.high < best) && (
                <Stat label="Middle 90%">
                  {formatNumber(spread.low)} to {formatNumber(spread.high)}
                </Stat>
              )}
            </Stats>
          </div>
          <LimitingScenarios plan={plan} />
        </div>
      )}
    </Section>
  );
}

export function Spread(): ReactNode {
  const { plan: latest, isCurrent } = useBestPlan();
  const plan = useDeferredValue(latest);
  if (!plan) return <Section title={TITLE} answer="Waiting for a plan…" />;
  return <PlanSpread plan={plan} stale={!isCurrent} />;
}
