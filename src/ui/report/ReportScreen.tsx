import { ArrowLeft, Printer } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { careGridOf } from '../../analyze/plan/coverage.ts';
import type { FirstEstimates } from '../../analyze/plan/planTasks.ts';
import { capitalized, unitsOf } from '../../formats/numbers/display.ts';
import { hasCosts } from '../../model/flow.ts';
import { isLink } from '../../model/edits/usage.ts';
import { lacksWorths } from '../../model/worths.ts';
import { useResult } from '../../store/result.ts';
import { navigate } from '../../store/route.ts';
import { useShownPlan } from '../../store/useShownPlan.ts';
import { useTask } from '../../store/useTask.ts';
import { gridTitle } from '../../wording/cares.ts';
import type { Claim } from '../../wording/proof.ts';
import { assumptionsOf, caveatsOf } from '../../wording/report.ts';
import { careLegend, planTable } from '../charts/careGrid.ts';
import { ChartFrame } from '../charts/ChartFrame.tsx';
import { PlanPicture } from '../charts/PlanPicture.tsx';
import { Button } from '../controls/Button.tsx';
import { Notice } from '../controls/Notice.tsx';
import { ComparisonNote, ComparisonTable } from '../plan/ComparisonTable.tsx';
import { KeyFigures, Standing } from '../plan/KeyFigures.tsx';
import { NoiseNote } from '../plan/NoiseNote.tsx';
import { Recommendation } from '../plan/Recommendation.tsx';
import { CapacityChart, CohortChart } from '../plan/TimeCharts.tsx';
import { useComparison, type Comparison } from '../plan/useComparison.ts';
import { useContenders } from '../plan/useContenders.ts';
import { EffectTables, GroupTable, ParameterTable } from './EstimateTables.tsx';
import { ListPart } from './ListPart.tsx';
import { PeriodTable } from './PeriodTable.tsx';
import { ReportLink } from './ReportLink.tsx';

const CHART_HEIGHT = 160;

function Part({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section aria-label={title} className="break-inside-avoid-page">
      <h3 className="eyebrow mb-2 border-b pb-1">{title}</h3>
      {children}
    </section>
  );
}

function Bullets({ items }: { items: string[] }): ReactNode {
  return (
    <ul className="mb-2 list-disc space-y-0.5 pl-4 marker:text-muted">
      {items.map((item) => (
        <li key={item}>{item}</li>
      ))}
    </ul>
  );
}

interface ReportProps {
  comparison: Comparison;
  claim: Claim;
  estimates: FirstEstimates;
}

function Report({ comparison, claim, estimates }: ReportProps): ReactNode {
  const { shown, others } = comparison;
  const { model, plan, evaluation } = shown;
  const [today] = useState(() => new Date().toLocaleDateString('en-GB', { dateStyle: 'long' }));
  const contenders = useContenders(comparison);
  const grid = useMemo(() => careGridOf(plan, evaluation), [plan, evaluation]);
  // A link only hands a chance of the first care on to the others, and is no evidence of its own.
  const parameters = useMemo(
    () =>
      model.parameters.filter(
        ({ name, distribution, source }) => distribution || source || !isLink(model, name),
      ),
    [model],
  );
  const period = capitalized(unitsOf(model).period);
  return (
    // On screen the text is as wide as on A4, so the charts print without being laid out again.
    <article
      aria-label="Report"
      className="card space-y-6 text-[0.8125rem] sm:p-10 print:max-w-170 print:space-y-3 print:border-0 print:p-0 print:text-[0.6875rem] print:leading-snug [&_table]:text-xs print:[&_table]:text-[0.6875rem] print:[&_table]:leading-snug [&_td,&_th]:px-1.5! [&_td,&_th]:py-1! print:[&_td,&_th]:py-0.5!"
    >
      <div className="flex flex-wrap items-baseline justify-between gap-x-4 border-b-2 border-ink pb-2">
        <h2 className="min-w-0 text-base font-semibold">{model.title}</h2>
        <p className="text-xs text-muted">Headroom · {today}</p>
      </div>
      <section aria-label="Recommendation">
        <Recommendation shown={shown} />
        <div className="mt-3 space-y-1">
          <KeyFigures shown={shown} claim={claim} comparison={comparison} />
          <Standing shown={shown} claim={claim} />
        </div>
      </section>
      <NoiseNote shown={shown} />
      {plan.kind === 'list' && (
        <Part title="The list">
          <ListPart shown={shown} list={plan.list} />
        </Part>
      )}
      <ChartFrame
        title={gridTitle(model)}
        height="auto"
        legend={careLegend(model.cares)}
        table={() => planTable(model.states, grid, period, model.cares)}
      >
        <PlanPicture
          label="Care plan"
          states={model.states}
          cares={model.cares}
          strategy={grid}
          periodName={period}
        />
      </ChartFrame>
      <div className="grid gap-6 sm:grid-cols-2 print:grid-cols-2">
        {model.resources.map(({ name }, resource) => (
          <CapacityChart key={name} shown={shown} resource={resource} height={CHART_HEIGHT} />
        ))}
        <CohortChart shown={shown} height={CHART_HEIGHT} />
      </div>
      <Part title="Against the alternatives">
        <ComparisonTable comparison={comparison} contenders={contenders} />
        <ComparisonNote comparison={comparison} />
      </Part>
      <Part title={`Use${hasCosts(shown.problem) ? ' and spend' : ''} by ${unitsOf(model).period}`}>
        <PeriodTable shown={shown} />
      </Part>
      <Part title="Assumptions">
        {model.notes && <p className="mb-2 whitespace-pre-line">{model.notes}</p>}
        <Bullets items={assumptionsOf(shown, estimates)} />
        <GroupTable shown={shown} estimates={estimates} />
        {model.source && <p className="mt-1 text-xs text-muted">Source: {model.source}</p>}
      </Part>
      <Part title="What each care does">
        <EffectTables shown={shown} estimates={estimates} />
      </Part>
      {parameters.length > 0 && (
        <Part title="Parameters">
          <ParameterTable parameters={parameters} />
        </Part>
      )}
      <Part title="Caveats">
        <Bullets items={caveatsOf(shown, claim, others[others.length - 1].outcome.totals)} />
      </Part>
      <Part title="Link">
        <ReportLink shown={shown} />
      </Part>
    </article>
  );
}

export function ReportScreen(): ReactNode {
  const { shown, stale } = useShownPlan();
  const { result, solving, error } = useResult();
  const comparison = useComparison(shown);
  const { current: estimates, error: estimateError } = useTask(
    'firstEstimates',
    shown && { model: shown.model },
  );
  const solution = stale ? undefined : result?.solution;
  const isWorthless = shown && lacksWorths(shown.model);
  const isReady =
    !isWorthless &&
    solution &&
    solution.value !== null &&
    comparison &&
    estimates &&
    comparison.shown.model === shown?.model;
  const waitingText =
    error ??
    estimateError ??
    (isWorthless ? 'There is no plan to report, since every group is worth 0.' : undefined) ??
    (solving || shown ? 'Finding a plan…' : 'There is no plan to report yet.');
  return (
    <div className="mx-auto max-w-190.5 space-y-3 print:max-w-none">
      <div className="flex justify-between print:hidden">
        <Button variant="ghost" icon={ArrowLeft} onClick={() => navigate({ screen: 'plan' })}>
          Back to the plan
        </Button>
        <Button variant="primary" icon={Printer} disabled={!isReady} onClick={() => print()}>
          Print or save as PDF
        </Button>
      </div>
      {isReady ? (
        <Report comparison={comparison} claim={solution} estimates={estimates} />
      ) : (
        <Notice>
          {solution?.value === null
            ? `There is no plan to report. ${solution.reason}`
            : waitingText}
        </Notice>
      )}
    </div>
  );
}
