import { Play, RotateCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { isBetter } from '../../solve/tolerance.ts';
import type { Solved } from '../../solve/types.ts';
import { scheduler, useResult } from '../../store/result.ts';

import type { ShownPlan } from '../../store/useShownPlan.ts';
import { useWorkspace } from '../../store/workspace.ts';
import { Button } from '../controls/Button.tsx';
import { classes } from '../controls/classes.ts';
import { Notice } from '../controls/Notice.tsx';
import { Progress } from '../controls/Progress.tsx';
import { KeyFigures } from './KeyFigures.tsx';
import { Recommendation } from './Recommendation.tsx';
import type { Baselines } from './useBaselines.ts';
import { comparedWith } from '../../wording/comparison.ts';
import { noPlanTitle, planFault } from '../../wording/faults.ts';
import { guarantee } from '../../wording/proof.ts';

interface HeadlineProps {
  plan: ShownPlan | undefined;
  stale: boolean;
  baselines: Baselines;
}

function SolverActivity(): ReactNode {
  const { result, stale, solving, error } = useResult();
  if (solving) {
    const label = !result ? 'Searching…' : stale ? 'Updating…' : 'Proving…';
    return (
      <Progress
        label={label}
        className="appear-late max-sm:*:[[role=progressbar]]:sr-only"
        onStop={() => scheduler.stop()}
      />
    );
  }
  const status = result?.solution.status;
  if (error || (!stale && (status === 'optimal' || status === 'infeasible'))) return null;
  return (
    <Button size="sm" icon={Play} onClick={() => scheduler.keepProving()}>
      {status === 'feasible' && !stale ? 'Keep proving' : 'Keep searching'}
    </Button>
  );
}

function Assurance({ plan, solution }: { plan: ShownPlan; solution: Solved }): ReactNode {
  const received = useResult((state) => state.receivedValue);
  const { model, problem, evaluation, overrules } = plan;
  const fault = planFault(model, problem, evaluation);
  if (fault) return <span className="text-danger">{fault}</span>;
  if (overrules.length > 0) return 'Your plan stays within the capacity in every scenario.';
  const improved = received !== undefined && isBetter(solution.value, received);
  return (
    <>
      {improved &&
        `A longer search found ${comparedWith(model, solution.value, received, 'the plan saved with this model')}. `}
      {guarantee(model, solution)}
    </>
  );
}

function NoPlan({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  return (
    <>
      <p className="text-xl leading-tight font-semibold tracking-tight sm:text-[1.625rem]">
        {title}
      </p>
      {children && <p className="mt-1.5 max-w-3xl text-[0.9375rem] text-muted">{children}</p>}
    </>
  );
}

function Answer({ plan, stale, baselines }: HeadlineProps): ReactNode {
  const solution = useResult(({ result }) => result?.solution);
  const solving = useResult((state) => state.solving);
  if (solution?.strategy === null) {
    return <NoPlan title={noPlanTitle(solution)}>{solution.reason}</NoPlan>;
  }
  if (!plan || !solution)
    return <NoPlan title={solving || solution ? 'Finding a plan…' : 'No plan yet.'} />;
  return (
    <div className={classes('flex grow flex-col', stale && 'stale')}>
      <Recommendation plan={plan} />
      <div className="pt-3">
        <KeyFigures plan={plan} solution={solution} baselines={baselines} />
      </div>
      <p className="mt-1 text-xs text-muted pr-32 max-xl:min-h-8 sm:pr-52">
        {stale && !solving ? (
          'This is the plan from before your last change.'
        ) : (
          <Assurance plan={plan} solution={solution} />
        )}
      </p>
    </div>
  );
}

export function Headline(props: HeadlineProps): ReactNode {
  const { plan, stale } = props;
  const status = useResult(({ result }) => result?.solution.status ?? 'none');
  const solving = useResult((state) => state.solving);
  const error = useResult((state) => state.error);
  return (
    <div>
      <div className="relative">
        <div
          role="status"
          aria-label="Result"
          aria-busy={stale && solving}
          data-stale={stale}
          data-solving={solving}
          data-status={status}
          data-value={plan?.evaluation.value}
          className="flex min-h-48 flex-col sm:min-h-28"
        >
          <Answer {...props} />
        </div>
        <div className="absolute right-0 bottom-0">
          <SolverActivity />
        </div>
      </div>
      {error && (
        <Notice
          tone="error"
          className="mt-3"
          actions={
            <Button
              size="sm"
              icon={RotateCw}
              onClick={() => scheduler.solve(useWorkspace.getState().model)}
            >
              Try again
            </Button>
          }
        >
          {error}
        </Notice>
      )}
    </div>
  );
}
