import { Plus } from 'lucide-react';
import { memo, Suspense, type ReactNode } from 'react';
import type { ShownPlan } from '../../analyze/plan/shownPlan.ts';
import { usePin } from '../../store/pin.ts';
import { useShownPlan } from '../../store/useShownPlan.ts';
import { useModel } from '../../store/workspace.ts';
import { gainPhrase } from '../../wording/gain.ts';
import { useSettled } from '../charts/useSettled.ts';
import { Button } from '../controls/Button.tsx';
import { classes } from '../controls/classes.ts';
import { Disclosure } from '../controls/Disclosure.tsx';
import { ModelStory } from '../model/ModelStory.tsx';
import { startGuide } from '../model/newModel.ts';
import { Alternatives } from './Alternatives.tsx';
import { Headline } from './Headline.tsx';
import { KindSwitch } from './KindSwitch.tsx';
import { NoiseNote } from './NoiseNote.tsx';
import { ListCards, PinnedComparison, SolverPanel } from './onDemand.ts';
import { RulesNote } from './OwnChanges.tsx';
import { PlanCard } from './PlanCard.tsx';
import { Said } from './Said.tsx';
import { CapacityChart, CohortChart } from './TimeCharts.tsx';
import { useComparison, type Comparison } from './useComparison.ts';
import { useLasting } from './useLasting.ts';
import { WhatIfPanel } from './WhatIf.tsx';

/** Half of its rows are unknown until a drag pauses. */
const COMPARISON_DELAY_MS = 100;

const About = memo(function About({ className }: { className: string }): ReactNode {
  return (
    <div className={classes('isolate space-y-3 text-xs text-muted', className)}>
      <ModelStory model={useModel()} />
      <Button size="sm" icon={Plus} onClick={startGuide}>
        Build your own model
      </Button>
      <p>The examples are illustrative and not clinical advice. Nothing leaves your browser.</p>
    </div>
  );
});

interface DetailsProps {
  shown: ShownPlan | undefined;
  comparison: Comparison | undefined;
  stale: boolean;
}

const Details = memo(function Details({ shown, comparison, stale }: DetailsProps): ReactNode {
  const pinned = usePin((state) => state.pinned);
  const compared = useSettled(comparison, COMPARISON_DELAY_MS) ?? comparison;
  const isLagging = useLasting(compared?.shown !== shown);
  return (
    <>
      <Suspense>
        {shown && pinned && <PinnedComparison shown={shown} pinned={pinned} stale={stale} />}
      </Suspense>
      {shown && (
        <div className="grid gap-4 md:auto-cols-fr md:grid-flow-col">
          {shown.model.resources.length > 0 && (
            <div className="card has-tooltip">
              <CapacityChart shown={shown} stale={stale} />
            </div>
          )}
          <div className="card has-tooltip">
            <CohortChart shown={shown} stale={stale} />
          </div>
        </div>
      )}
      {shown && compared && <Alternatives comparison={compared} stale={stale || isLagging} />}
      <Disclosure
        title="Solvers"
        detail="Run the methods for whole groups side by side."
        className="card"
      >
        <Suspense>
          <SolverPanel />
        </Suspense>
      </Disclosure>
    </>
  );
});

export function PlanScreen(): ReactNode {
  const { shown, stale: isBehind } = useShownPlan();
  const stale = useLasting(isBehind);
  const comparison = useComparison(shown);
  const isLagging = useLasting(comparison?.shown !== shown);
  // The headline and the plan are painted first. The rest comes with the comparison, in one frame.
  const detailed = comparison && !isLagging ? comparison.shown : shown;
  // Under a list the grid is one of those details.
  const gridded = shown?.plan.kind === 'list' ? detailed : shown;
  return (
    <div className="contained-cards grid grid-cols-1 gap-x-8 gap-y-4 lg:grid-cols-[16rem_minmax(0,1fr)] lg:grid-rows-[auto_1fr]">
      <div className="space-y-4 lg:col-start-2">
        <KindSwitch />
        <Headline shown={shown} stale={isBehind} comparison={comparison} />
        {comparison && <NoiseNote shown={comparison.shown} />}
        {shown?.plan.kind === 'list' && (
          <Suspense fallback={<div className="card h-80" />}>
            <ListCards shown={shown} list={shown.plan.list} stale={stale} />
          </Suspense>
        )}
        {gridded ? <PlanCard shown={gridded} stale={stale} /> : !isBehind && <RulesNote />}
      </div>
      <div className="lg:col-start-1 lg:row-span-2 lg:row-start-1">
        <div className="flex flex-col gap-5 max-lg:rounded-xl max-lg:border max-lg:bg-surface max-lg:p-4 lg:sticky lg:top-3 lg:-m-1 lg:max-h-[calc(100dvh-1.5rem)] lg:overflow-y-auto lg:p-1">
          <WhatIfPanel />
          {/* On a phone the headline is out of sight while a slider moves. */}
          {shown && (
            <p
              aria-hidden
              className="sticky top-0 z-3 order-first -m-4 mb-0 rounded-t-xl border-b bg-surface px-4 py-2.5 lg:hidden"
            >
              <Said sentence={gainPhrase(shown.model, shown.evaluation.value, shown.baseline)} />.
            </p>
          )}
          <About className="border-t pt-5 max-lg:hidden" />
        </div>
      </div>
      <div className="space-y-4 lg:col-start-2">
        <Details shown={detailed} comparison={comparison} stale={stale} />
        <About className="px-1 lg:hidden" />
      </div>
    </div>
  );
}
