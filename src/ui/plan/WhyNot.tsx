import { Suspense, type ReactNode } from 'react';
import type { ShownPlan } from '../../analyze/plan/shownPlan.ts';
import type { Cell } from '../../model/edits/rules.ts';
import type { Strategy } from '../../model/types.ts';
import { caresBetweenReviews, nextChoice } from '../../model/reviews.ts';
import { Select } from '../controls/Select.tsx';
import { WhyNotAnswer } from './onDemand.ts';
import { PeriodPicker } from './PeriodPicker.tsx';

/** Without a care, the question is about the next one after the plan's. */
export interface Asked extends Cell {
  care?: number;
}

interface WhyNotProps {
  shown: ShownPlan;
  /** The solver's own strategy. */
  solved: Strategy;
  asked: Asked | undefined;
  onAsk: (asked: Asked | undefined) => void;
}

export function WhyNot({ shown, solved, asked, onAsk }: WhyNotProps): ReactNode {
  const { model, problem } = shown;
  const had = asked ? solved[asked.period][asked.state] : 0;
  const others = asked ? caresBetweenReviews(problem, asked).filter((care) => care !== had) : [];
  const cell = asked && {
    ...asked,
    care: others.find((care) => care === asked.care) ?? nextChoice(others, had) ?? had,
  };
  return (
    <section aria-label="Why not this group?" className="border-t pt-3">
      <div className="flex flex-wrap items-start gap-x-3 gap-y-2">
        <h2 className="py-1.5 font-semibold max-sm:w-full">Why not this group?</h2>
        <Select
          label="Group to ask about"
          hideLabel
          className="w-44"
          value={cell?.state ?? -1}
          options={[
            { value: -1, label: 'Choose a group' },
            ...model.states.map((label, value) => ({ value, label })),
          ]}
          onChange={(state) => onAsk(state < 0 ? undefined : { state, period: cell?.period ?? 0 })}
        />
        {cell && model.cares.length > 2 && others.length > 0 && (
          <Select
            label="Care to ask about"
            hideLabel
            className="w-44"
            value={cell.care}
            options={others.map((value) => ({ value, label: model.cares[value] }))}
            onChange={(care) => onAsk({ ...cell, care })}
          />
        )}
        {cell && (
          <PeriodPicker
            model={model}
            purpose="to ask about"
            period={cell.period}
            onChange={(period) => onAsk({ ...cell, period })}
          />
        )}
      </div>
      <div aria-live="polite">
        {cell && (
          <div className="mt-2 flex min-h-10 flex-wrap items-start gap-x-6 gap-y-2">
            <Suspense>
              <WhyNotAnswer shown={shown} solved={solved} cell={cell} />
            </Suspense>
          </div>
        )}
      </div>
    </section>
  );
}
