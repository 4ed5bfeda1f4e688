import type { ReactNode } from 'react';
import { capitalized, unitsOf } from '../../formats/display.ts';
import { freeCells, type Cell } from '../../model/edits/rules.ts';
import { CARES } from '../../model/types.ts';
import type { Solution } from '../../solve/types.ts';
import { isRuled, keepOverrules } from '../../store/overrules.ts';
import { scheduler, useResult } from '../../store/result.ts';
import { useAnalysis } from '../../store/useAnalysis.ts';
import type { ShownPlan } from '../../store/useShownPlan.ts';
import { editModel } from '../../store/workspace.ts';
import { AnalysisStatus } from '../controls/AnalysisStatus.tsx';
import { Badge } from '../controls/Badge.tsx';
import { Button } from '../controls/Button.tsx';
import { NumberField } from '../controls/NumberField.tsx';
import { Select } from '../controls/Select.tsx';
import { whyNotWording } from '../../wording/whyNot.ts';
import { periodsPhrase } from '../../wording/names.ts';

const SEARCH_SECONDS = 2;

function RuledAnswer({ plan, cell }: { plan: ShownPlan; cell: Cell }): ReactNode {
  const { model, strategy } = plan;
  return (
    <>
      <p className="grow basis-80">
        <strong className="font-semibold">A rule decides it.</strong> {model.states[cell.state]}{' '}
        must have {CARES[strategy[cell.period][cell.state]]} care in{' '}
        {periodsPhrase(model, [cell.period])}.
      </p>
      <Button size="sm" onClick={() => editModel((current) => freeCells(current, [cell]))}>
        Release this cell
      </Button>
    </>
  );
}

function SolvedAnswer({ plan, cell }: { plan: ShownPlan; cell: Cell }): ReactNode {
  const { best } = plan;
  const isCurrent = useResult(({ stale, result }) => !stale && result?.model === plan.model);
  const isBestProven = useResult(({ result }) => result?.solution.status === 'optimal');
  const action = 1 - best.strategy[cell.period][cell.state];
  const analysis = useAnalysis<{ status: Solution['status']; wording: [string, string] }>(
    `why not ${cell.period} ${cell.state} ${action} ${best.value}`,
    async ({ model, problem, runTask }) => {
      const question = { problem, strategy: best.strategy, cell, timeLimit: SEARCH_SECONDS };
      const answer = await runTask('whyNot', question, { urgent: true });
      const { solution } = answer;
      // While the plan on display is unproven, this search can come across a better one.
      scheduler.offer(model, solution);
      return {
        status: solution.status,
        wording: whyNotWording({ model, problem, best }, cell, answer),
      };
    },
    { enabled: isCurrent },
  );
  if (!analysis.result || analysis.status !== 'done') {
    return <AnalysisStatus analysis={analysis} label="Solving with that cell reversed…" />;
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
        <Button size="sm" onClick={() => keepOverrules([{ ...cell, care: CARES[action] }])}>
          Make it a rule
        </Button>
      )}
    </>
  );
}

interface WhyNotProps {
  plan: ShownPlan;
  cell: Cell | undefined;
  onAsk: (cell: Cell | undefined) => void;
}

export function WhyNot({ plan, cell, onAsk }: WhyNotProps): ReactNode {
  const { model, problem } = plan;
  const Answer = cell && isRuled(problem, cell) ? RuledAnswer : SolvedAnswer;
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
        {cell && (
          <div className="flex items-start gap-2">
            <span aria-hidden className="py-1.5 text-muted">
              in {unitsOf(model).period}
            </span>
            <NumberField
              label={`${capitalized(unitsOf(model).period)} to ask about`}
              hideLabel
              className="w-16"
              value={cell.period + 1}
              integer
              min={1}
              max={problem.decisionCount}
              onChange={(period) => onAsk({ ...cell, period: period - 1 })}
            />
          </div>
        )}
      </div>
      <div aria-live="polite">
        {cell && (
          <div className="mt-2 flex min-h-10 flex-wrap items-start gap-x-6 gap-y-2">
            <Answer plan={plan} cell={cell} />
          </div>
        )}
      </div>
    </section>
  );
}
