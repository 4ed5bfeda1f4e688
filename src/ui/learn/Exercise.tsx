import { Eye, EyeOff } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { isBetter } from '../../analyze/isBetter.ts';
import { formatCount, formatNumber, unitsOf } from '../../formats/display.ts';
import { strategyUnderRules, FREE, type Problem } from '../../model/problem.ts';
import type { Cell } from '../../model/edits/rules.ts';
import type { Model, Strategy } from '../../model/types.ts';
import { problemOf } from '../../store/problems.ts';
import { useResult } from '../../store/result.ts';
import { usePlanTask } from '../../store/usePlanTask.ts';
import { useWork } from '../../store/work/useWork.ts';
import { useModel } from '../../store/workspace.ts';
import { Legend } from '../charts/Legend.tsx';
import { PlanGrid } from '../charts/PlanGrid.tsx';
import { PLAN_LEGEND } from '../charts/planTable.ts';
import { Button } from '../controls/Button.tsx';
import { Section } from '../controls/Section.tsx';
import { guarantee, periodsOver, planFault } from '../plan/wording.ts';
import { Givens } from './Givens.tsx';
import { flipped } from './parts/PlanCard.tsx';
import { Waiting } from './parts/Slide.tsx';
import { PresentButton } from './PresentButton.tsx';
import { USUAL_QUESTION } from './wording.ts';

interface SolutionProps {
  model: Model;
  attempt: Strategy;
  /** Undefined if the attempt does not count. */
  attemptValue: number | undefined;
}

function Solution({ model, attempt, attemptValue }: SolutionProps): ReactNode {
  const solution = useResult(({ result }) =>
    result?.model === model ? result.solution : undefined,
  );
  const error = useResult((state) => state.error);
  if (!solution) return <p>{error ?? 'Solving…'}</p>;
  if (!solution.strategy) return <p>{solution.reason}</p>;
  const { reward, period } = unitsOf(model);
  const standing = (value: number): string =>
    isBetter(solution.value, value)
      ? `Yours earns ${formatNumber(solution.value - value)} less.`
      : 'Yours is at least as good.';
  return (
    <div className="space-y-3">
      <p role="status" aria-label="Solution" className="text-[1.0625rem]">
        This plan earns{' '}
        <strong className="font-semibold">
          {formatNumber(solution.value)} {reward}
        </strong>
        . {attemptValue !== undefined && standing(attemptValue)}
      </p>
      <PlanGrid
        label="Solution"
        states={model.states}
        periodName={period}
        strategy={solution.strategy}
        baseline={attempt}
      />
      <p className="text-xs text-muted">
        Outlined cells differ from yours. {guarantee(model, solution)}
      </p>
    </div>
  );
}

function Attempt({ model, problem }: { model: Model; problem: Problem }): ReactNode {
  const [edited, setEdited] = useState<{ problem: Problem; strategy: Strategy }>();
  const [isShown, setShown] = useState(false);
  const input = useMemo(
    () =>
      edited?.problem === problem
        ? edited
        : { problem, strategy: strategyUnderRules(problem, () => 0) },
    [edited, problem],
  );
  const { strategy } = input;
  const evaluation = usePlanTask('evaluatePlan', input);
  const fault = evaluation && planFault(model, problem, evaluation);
  const { reward, period } = unitsOf(model);
  const isRuled = (cell: Cell): boolean =>
    problem.forced[cell.period * problem.stateCount + cell.state] !== FREE;

  return (
    <>
      <Section
        title="Your plan"
        description="Click cells to give special care."
        answer={
          <span role="status" aria-label="Your result">
            {evaluation ? (
              <>
                It earns{' '}
                <strong>
                  {formatNumber(evaluation.value)} {reward}
                </strong>
                {fault ? (
                  <span className="text-danger">, but does not count. {fault}</span>
                ) : (
                  ` and fits${problem.scenarioCount > 1 ? ` in all ${formatCount(problem.scenarioCount, 'scenario')}` : ''}.`
                )}
              </>
            ) : (
              'Scoring…'
            )}
          </span>
        }
      >
        <div className="space-y-2">
          <PlanGrid
            label="Your plan"
            states={model.states}
            periodName={period}
            strategy={strategy}
            markOf={(cell) => (isRuled(cell) ? 'rule' : undefined)}
            overPeriods={evaluation && periodsOver(evaluation)}
            onActivate={(cell) =>
              isRuled(cell) || setEdited({ problem, strategy: flipped(strategy, cell) })
            }
          />
          <Legend items={PLAN_LEGEND} />
        </div>
      </Section>
      <Section
        title="Solution"
        actions={
          <Button icon={isShown ? EyeOff : Eye} onClick={() => setShown(!isShown)}>
            {isShown ? 'Hide the solution' : 'Show the solution'}
          </Button>
        }
      >
        {isShown && (
          <Solution
            model={model}
            attempt={strategy}
            attemptValue={fault ? undefined : evaluation?.value}
          />
        )}
      </Section>
    </>
  );
}

/** The workbench's model as a task: the question, the givens, a plan to fill in and a hidden solution. */
export function Exercise(): ReactNode {
  const current = useModel();
  const { result: problem, input: model } = useWork('problem', current, (asked) =>
    problemOf(asked),
  );
  return (
    <div className="min-w-0 space-y-4">
      <header className="flex items-start justify-between gap-4">
        <div className="min-w-0 max-w-3xl">
          <p className="eyebrow">Exercise · {current.title}</p>
          <h2 className="text-xl font-semibold tracking-tight whitespace-pre-line">
            {current.question || USUAL_QUESTION}
          </h2>
          {current.notes && <p className="mt-1 whitespace-pre-line text-muted">{current.notes}</p>}
        </div>
        <PresentButton />
      </header>
      <Givens model={current} />
      {problem && model ? <Attempt model={model} problem={problem} /> : <Waiting />}
    </div>
  );
}
