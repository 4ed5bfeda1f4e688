import { memo, type ReactNode } from 'react';
import { leadOver } from '../../analyze/decision/lead.ts';
import { hasNoise } from '../../analyze/decision/noise.ts';
import { runnerUp } from '../../analyze/decision/options.ts';
import { spreadOf } from '../../analyze/uncertainty/spread.ts';
import { formatNumber } from '../../formats/numbers/display.ts';
import { updateRecipe } from '../../model/edits/whatIf.ts';
import { useTask } from '../../store/useTask.ts';
import { editModel } from '../../store/workspace.ts';
import { noiseSentence, sureSentence } from '../../wording/decision.ts';
import type { Subject } from '../analysis/useSubject.ts';
import { Button } from '../controls/Button.tsx';
import { Disclosure } from '../controls/Disclosure.tsx';
import { Notice } from '../controls/Notice.tsx';
import { Section } from '../controls/Section.tsx';
import { Term } from '../glossary/Term.tsx';
import { ChoiceAnswer } from './ChoiceAnswer.tsx';
import { LimitingScenarios } from './LimitingScenarios.tsx';
import { ScenarioGains } from './ScenarioGains.tsx';
import type { PlanOptions } from './useOptions.ts';

const TITLE = 'How sure is the gain?';

function NoiseNotice({ subject: { model, problem, evaluation } }: { subject: Subject }): ReactNode {
  const found = useTask(
    'servedByNoise',
    hasNoise(model) ? { model, problem, served: evaluation.served } : undefined,
  ).current;
  if (!found?.length) return null;
  return (
    <Notice tone="warning">
      {noiseSentence(model, found)}{' '}
      {!model.recipe?.paired && (
        <Button
          size="sm"
          onClick={() => editModel((current) => updateRecipe(current, { paired: true }))}
        >
          Use paired noise
        </Button>
      )}
    </Notice>
  );
}

export const HowSure = memo(function HowSure({
  choice,
  stale,
}: {
  choice: PlanOptions | undefined;
  stale: boolean;
}): ReactNode {
  if (!choice) return <Section title={TITLE} answer="Waiting for a plan…" />;
  const { subject, options } = choice;
  const { model, problem, plan, evaluation, baseline } = subject;
  const gain = leadOver(evaluation.totals, baseline.totals, problem.weights);
  const spread = spreadOf(gain.byScenario, problem.weights);
  const rival = runnerUp(options, problem.weights);
  const [worst, best] = [spread.worstScenario, spread.bestScenario].map(
    (at) => gain.byScenario[at],
  );
  const hasTails = spread.low > worst || spread.high < best;
  return (
    <Section
      title={TITLE}
      term={<Term id="scenario">scenarios</Term>}
      stale={stale}
      answer={
        <ChoiceAnswer subject={subject} sentence={sureSentence(model, gain, spread, rival)} />
      }
      description={
        problem.scenarioCount === 1
          ? 'Give a number an interval, or add scenarios, on the Model screen.'
          : hasTails &&
            `In nine scenarios out of ten the gain lies between ${formatNumber(spread.low)} and ${formatNumber(spread.high)}.`
      }
    >
      {problem.scenarioCount > 1 && (
        <div className="space-y-4">
          <NoiseNotice subject={subject} />
          {worst < best && <ScenarioGains subject={subject} gain={gain} rival={rival} />}
          {plan.kind === 'groups' && problem.resourceCount > 0 && (
            <Disclosure
              title="The scenario that limits capacity"
              detail="whole groups must fit in the fullest one"
            >
              <LimitingScenarios subject={subject} />
            </Disclosure>
          )}
        </div>
      )}
    </Section>
  );
});
