import { ArrowLeft, Printer } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { capitalized, unitsOf } from '../../formats/display.ts';
import type { Solved } from '../../solve/types.ts';
import { useResult } from '../../store/result.ts';
import { navigate } from '../../store/route.ts';
import { useShownPlan, type ShownPlan } from '../../store/useShownPlan.ts';
import { ChartFrame } from '../charts/ChartFrame.tsx';
import { PlanPicture } from '../charts/PlanPicture.tsx';
import { PLAN_LEGEND, planTable } from '../charts/planTable.ts';
import { Button } from '../controls/Button.tsx';
import { Notice } from '../controls/Notice.tsx';
import { ComparisonNote, ComparisonTable } from '../plan/ComparisonTable.tsx';
import { KeyFigures } from '../plan/KeyFigures.tsx';
import { Recommendation } from '../plan/Recommendation.tsx';
import { CapacityChart, CohortChart } from '../plan/TimeCharts.tsx';
import { useBaselines } from '../plan/useBaselines.ts';
import { useComparison } from '../plan/useComparison.ts';
import { GroupTable } from './GroupTable.tsx';
import { ReportLink } from './ReportLink.tsx';
import { assumptionsOf, caveatsOf } from '../../wording/report.ts';

const CHART_HEIGHT = 180;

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

function Report({ plan, solution }: { plan: ShownPlan; solution: Solved }): ReactNode {
  const { model, strategy } = plan;
  const [today] = useState(() => new Date().toLocaleDateString('en-GB', { dateStyle: 'long' }));
  const baselines = useBaselines(plan);
  const { contenders } = useComparison(plan, baselines);
  const period = capitalized(unitsOf(model).period);
  return (
    // On screen the text is as wide as on A4, so the charts print without being laid out again.
    <article
      aria-label="Report"
      className="card space-y-6 text-[0.8125rem] sm:p-10 print:max-w-170 print:space-y-4 print:border-0 print:p-0 [&_table]:text-xs [&_td,&_th]:px-1.5! [&_td,&_th]:py-1!"
    >
      <div className="flex flex-wrap items-baseline justify-between gap-x-4 border-b-2 border-ink pb-2">
        <h2 className="min-w-0 text-base font-semibold">{model.title}</h2>
        <p className="text-xs text-muted">Headroom · {today}</p>
      </div>
      <section aria-label="Recommendation">
        <Recommendation plan={plan} />
        <div className="mt-3">
          <KeyFigures plan={plan} solution={solution} baselines={baselines} />
        </div>
      </section>
      <ChartFrame
        title="Who gets special care, and when"
        height="auto"
        legend={PLAN_LEGEND}
        table={() => planTable(model.states, strategy, period)}
      >
        <PlanPicture
          label="Care plan"
          states={model.states}
          strategy={strategy}
          periodName={period}
        />
      </ChartFrame>
      <div className="grid gap-6 sm:grid-cols-2 print:grid-cols-2">
        <CapacityChart plan={plan} height={CHART_HEIGHT} />
        <CohortChart plan={plan} height={CHART_HEIGHT} />
      </div>
      <Part title="Against the alternatives">
        <ComparisonTable model={model} contenders={contenders} noCare={baselines.noCare} />
        <ComparisonNote model={model} priority={baselines.priority} />
      </Part>
      <Part title="Assumptions">
        {model.notes && <p className="mb-2 whitespace-pre-line">{model.notes}</p>}
        <Bullets items={assumptionsOf(model)} />
        <GroupTable plan={plan} />
        {model.source && <p className="mt-1 text-xs text-muted">Source: {model.source}</p>}
      </Part>
      <Part title="Caveats">
        <Bullets items={caveatsOf(plan, solution)} />
      </Part>
      <Part title="Link">
        <ReportLink plan={plan} />
      </Part>
    </article>
  );
}

export function ReportScreen(): ReactNode {
  const { plan, stale } = useShownPlan();
  const { result, solving, error } = useResult();
  const solution = stale ? undefined : result?.solution;
  const isReady = plan && solution?.strategy;
  const waitingText = error ?? (solving ? 'Finding a plan…' : 'There is no plan to report yet.');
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
        <Report plan={plan} solution={solution} />
      ) : (
        <Notice>
          {solution?.strategy === null
            ? `There is no plan to report. ${solution.reason}`
            : waitingText}
        </Notice>
      )}
    </div>
  );
}
