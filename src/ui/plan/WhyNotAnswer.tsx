import type { ReactNode } from 'react';
import type { ShownPlan } from '../../analyze/plan/shownPlan.ts';
import { freeCells, type ForcedCell } from '../../model/edits/rules.ts';
import type { Strategy } from '../../model/types.ts';
import type { Solution } from '../../solve/types.ts';
import { isRuled, keepOverrules } from '../../store/overrules.ts';
import { scheduler, useResult } from '../../store/result.ts';
import { useAnalysis } from '../../store/useAnalysis.ts';
import { editModel } from '../../store/workspace.ts';
import { careName } from '../../wording/cares.ts';
import { periodsPhrase } from '../../wording/names.ts';
import { whyNotWording } from '../../wording/whyNot.ts';
import { AnalysisStatus } from '../controls/AnalysisStatus.tsx';
import { Badge } from '../controls/Badge.tsx';
import { Button } from '../controls/Button.tsx';

const SEARCH_SECONDS = 2;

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

/** For a cell with the care to ask about. That is the plan's own where the rules allow no other. */
export function WhyNotAnswer(props: AnswerProps): ReactNode {
  const { period, state, care } = props.cell;
  return care === props.solved[period][state] ? (
    <RuledAnswer {...props} />
  ) : (
    <SolvedAnswer {...props} />
  );
}
