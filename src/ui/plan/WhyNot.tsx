import type { ReactNode } from 'react';
import type { ShownPlan } from '../../analyze/plan/shownPlan.ts';
import { freeCells, type Cell, type ForcedCell } from '../../model/edits/rules.ts';
import type { Strategy } from '../../model/types.ts';
import type { Solution } from '../../solve/types.ts';
import { choicesIn, isRuled, keepOverrules, nextChoice } from '../../store/overrules.ts';
import { scheduler, useResult } from '../../store/result.ts';
import { useAnalysis } from '../../store/useAnalysis.ts';
import { editModel } from '../../store/workspace.ts';
import { careName } from '../../wording/cares.ts';
import { periodsPhrase } from '../../wording/names.ts';
import { whyNotWording } from '../../wording/whyNot.ts';
import { AnalysisStatus } from '../controls/AnalysisStatus.tsx';
import { Badge } from '../controls/Badge.tsx';
import { Button } from '../controls/Button.tsx';
import { Select } from '../controls/Select.tsx';
import { PeriodPicker } from './PeriodPicker.tsx';

const SEARCH_SECONDS = 2;

/** Without a care, the question is about the next one after the plan's. */
export interface Asked extends Cell {
  care?: number;
}

interface AnswerProps {
  shown: ShownPlan;
  solved: Strategy;
  cell: ForcedCell;
}

function RuledAnswer({ shown: { model, problem }, solved, cell }: AnswerProps): ReactNode {
  const isOwnRule = isRuled(problem, cell);
  return (
    <>
      <p className="grow basis-80">
        <strong className="font-semibold">A rule decides it.</strong> {model.states[cell.state]}{' '}
        must have {careName(model, solved[cell.period][cell.state])} in{' '}
        {periodsPhrase(model, [cell.period])}
        {isOwnRule ? '.' : ', since the plan cannot change between reviews.'}
      </p>
      {isOwnRule && (
        <Button size="sm" onClick={() => editModel((current) => freeCells(current, [cell]))}>
          Release this cell
        </Button>
      )}
    </>
  );
}

function SolvedAnswer({ shown, solved, cell }: AnswerProps): ReactNode {
  const isCurrent = useResult(({ stale, result }) => !stale && result?.model === shown.model);
  const isBestProven = useResult(({ result }) => result?.solution.status === 'optimal');
  const analysis = useAnalysis<{ status: Solution['status']; wording: [string, string] }>(
    `why not ${cell.period} ${cell.state} ${cell.care} ${shown.best.value}`,
    async ({ model, problem, runTask }) => {
      const question = { problem, strategy: solved, cell, timeLimit: SEARCH_SECONDS };
      const answer = await runTask('whyNot', question, { urgent: true });
      const { solution } = answer;
      // While the plan on display is unproven, this search can come across a better one.
      scheduler.offer(model, solution);
      const had = solved[cell.period][cell.state];
      return { status: solution.status, wording: whyNotWording(shown, cell, had, answer) };
    },
    { enabled: isCurrent },
  );
  if (!analysis.result || analysis.status !== 'done') {
    return <AnalysisStatus analysis={analysis} label="Solving with that cell changed…" />;
  }
  const { status, wording } = analysis.result;
  const hasPlan = status === 'optimal' || status === 'feasible';
  const isProven = status === 'infeasible' || (status === 'optimal' && isBestProven);
  return (
    <>
      <p className="grow basis-80">
        <strong className="font-semibold">{wording[0]}</strong> {wording[1]}{' '}
        {!isProven && <Badge title="It rests on a plan that is not proven best">Estimate</Badge>}
      </p>
      {hasPlan && (
        <Button size="sm" onClick={() => keepOverrules([cell])}>
          Make it a rule
        </Button>
      )}
    </>
  );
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
  const others = asked ? choicesIn(problem, asked).filter((care) => care !== had) : [];
  const cell = asked && {
    ...asked,
    care: others.find((care) => care === asked.care) ?? nextChoice(others, had) ?? had,
  };
  const Answer = others.length === 0 ? RuledAnswer : SolvedAnswer;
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
            <Answer shown={shown} solved={solved} cell={cell} />
          </div>
        )}
      </div>
    </section>
  );
}
