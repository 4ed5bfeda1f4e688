import { memo, type ReactNode } from 'react';
import { chanceOfBestValue } from '../../analyze/decision/acceptability.ts';
import { bestValueAt, distinctOptions, rankOptions } from '../../analyze/decision/frontier.ts';
import { formatSigned, unitsOf } from '../../formats/numbers/display.ts';
import {
  moneyText,
  optionName,
  standingText,
  valueForMoneySentence,
} from '../../wording/decision.ts';
import { gainOver } from '../../wording/gain.ts';
import { unitFor } from '../../wording/units.ts';
import { DataTable } from '../controls/DataTable.tsx';
import { Section } from '../controls/Section.tsx';
import { Term } from '../glossary/Term.tsx';
import { AcceptabilityChart } from './AcceptabilityChart.tsx';
import { ChoiceAnswer } from './ChoiceAnswer.tsx';
import { PlaneChart } from './PlaneChart.tsx';
import type { PlanOptions } from './useOptions.ts';

export const ValueForMoney = memo(function ValueForMoney({
  choice,
  stale,
}: {
  choice: PlanOptions;
  stale: boolean;
}): ReactNode {
  const { model, problem } = choice.subject;
  const { willingnessToPay } = model;
  const units = unitsOf(model);
  const [plan, baseline] = [choice.options[0], choice.options[choice.options.length - 1]];
  const ranked = rankOptions(choice.options);
  // An option that is another one over again would take half of its chance.
  const distinct = distinctOptions(choice.options);
  const atPrice = willingnessToPay
    ? {
        best: bestValueAt(ranked, willingnessToPay),
        chance: chanceOfBestValue(distinct, problem.weights, willingnessToPay)[0],
      }
    : undefined;
  const place = ranked.findIndex(({ option }) => option === plan);
  return (
    <Section
      title="Is it worth the cost?"
      term="cost-effectiveness"
      stale={stale}
      answer={
        <ChoiceAnswer
          subject={choice.subject}
          sentence={valueForMoneySentence(model, { plan: ranked[place], baseline, atPrice })}
        />
      }
    >
      <div className="space-y-5">
        <div>
          <DataTable
            label="The options by cost"
            columns={[
              'Option',
              'Extra cost',
              `Gain (${units.reward})`,
              `Cost per further ${unitFor(1, units.reward)}`,
            ]}
            rows={ranked.map((row, at) => [
              `${at + 1}.\u00a0${optionName(row.option)}`,
              moneyText(model, gainOver(row.option.cost, baseline.cost)),
              formatSigned(gainOver(row.option.reward, baseline.reward)),
              <span key="standing" className="whitespace-normal">
                {standingText(model, row)}
              </span>,
            ])}
            highlight={place}
          />
          <p className="mt-1.5 text-xs text-muted">
            The last column compares each option with the nearest above it that is not{' '}
            <Term id="dominated">dominated</Term>.
          </p>
        </div>
        <div className="grid auto-cols-fr gap-x-8 gap-y-5 md:grid-flow-col">
          <PlaneChart
            model={model}
            ranked={ranked}
            plan={plan}
            baseline={baseline}
            weights={problem.weights}
          />
          {problem.scenarioCount > 1 && (
            <AcceptabilityChart
              model={model}
              options={distinct}
              ranked={ranked}
              weights={problem.weights}
            />
          )}
        </div>
      </div>
    </Section>
  );
});
