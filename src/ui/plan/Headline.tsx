import { Play, RotateCw } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ShownPlan } from '../../analyze/plan/shownPlan.ts';
import { lacksWorths } from '../../model/worths.ts';
import { isBetter } from '../../solve/tolerance.ts';
import { guideStep } from '../../store/guideRoute.ts';
import { scheduler, useResult } from '../../store/result.ts';
import { noPlanTitle, planFault } from '../../wording/faults.ts';
import { guarantee, type Claim } from '../../wording/proof.ts';
import { valueText } from '../../wording/units.ts';
import { Button } from '../controls/Button.tsx';
import { classes } from '../controls/classes.ts';
import { Notice } from '../controls/Notice.tsx';
import { Progress } from '../controls/Progress.tsx';
import { RouteLink } from '../glossary/RouteLink.tsx';
import { KeyFigures, Standing } from './KeyFigures.tsx';
import { Recommendation } from './Recommendation.tsx';
import type { Comparison } from './useComparison.ts';
import { useLasting } from './useLasting.ts';

interface HeadlineProps {
  shown: ShownPlan | undefined;
  stale: boolean;
  comparison: Comparison | undefined;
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
  // A finished list with its bound leaves the solver nothing more to try.
  const isListDone =
    result?.plan &&
    result.kind === 'list' &&
    result.solution.isFinished &&
    result.solution.bound !== null;
  if (error || (!stale && (isListDone || status === 'optimal' || status === 'infeasible')))
    return null;
  return (
    <Button size="sm" icon={Play} onClick={() => scheduler.keepProving()}>
      {status === 'feasible' && !stale ? 'Keep proving' : 'Keep searching'}
    </Button>
  );
}

function Assurance({ shown, claim }: { shown: ShownPlan; claim: Claim }): ReactNode {
  const received = useResult((state) => state.receivedValue);
  const { model, problem, evaluation, isOwn } = shown;
  const fault = planFault(model, problem, evaluation);
  if (fault) return <span className="text-danger">{fault}</span>;
  if (isOwn) return 'It stays within the capacity in every scenario.';
  const improved = received !== undefined && isBetter(claim.value, received);
  return (
    <>
      {improved &&
        `A longer search found ${valueText(model, claim.value - received)} more than the plan saved with this model. `}
      {guarantee(model, claim)}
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

function Answer({ shown, stale, comparison }: HeadlineProps): ReactNode {
  const solution = useResult(({ result }) => result?.solution);
  const solving = useResult((state) => state.solving);
  const isGrey = useLasting(stale);
  if (solution?.value === null)
    return <NoPlan title={noPlanTitle(solution)}>{solution.reason}</NoPlan>;
  if (!shown || !solution)
    return <NoPlan title={solving || solution ? 'Finding a plan…' : 'No plan yet.'} />;
  if (lacksWorths(shown.model))
    return (
      <NoPlan title="Every group is worth 0, so no plan is better than another.">
        <RouteLink className="link" to={guideStep('worth')}>
          Say what each group is worth
        </RouteLink>
      </NoPlan>
    );
  return (
    <div className={classes('flex grow flex-col', isGrey && 'stale')}>
      <Recommendation shown={shown} />
      <div className="pt-3">
        <KeyFigures shown={shown} claim={solution} comparison={comparison} />
      </div>
      <p className="mt-1.5 text-xs leading-5 text-muted max-xl:min-h-8 max-sm:pb-8 sm:pr-52">
        <span className="mr-2">
          <Standing shown={shown} claim={solution} />
        </span>{' '}
        {stale && !solving ? (
          'This is the plan from before your last change.'
        ) : (
          <Assurance shown={shown} claim={solution} />
        )}
      </p>
    </div>
  );
}

export function Headline(props: HeadlineProps): ReactNode {
  const { shown, stale } = props;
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
          data-value={shown?.evaluation.value}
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
            <Button size="sm" icon={RotateCw} onClick={() => scheduler.retry()}>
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
