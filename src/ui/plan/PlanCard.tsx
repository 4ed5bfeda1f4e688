import { Pin } from 'lucide-react';
import { memo, Suspense, useMemo, useState, type ReactNode } from 'react';
import { careGridOf } from '../../analyze/plan/coverage.ts';
import type { ShownPlan } from '../../analyze/plan/shownPlan.ts';
import { capitalized, unitsOf } from '../../formats/numbers/display.ts';
import type { Cell } from '../../model/edits/rules.ts';
import { caresBetweenReviews } from '../../model/reviews.ts';
import { isRuled, stepOverrule } from '../../store/overrules.ts';
import { pin } from '../../store/pin.ts';
import { gridTitle } from '../../wording/cares.ts';
import { periodsOver } from '../../wording/faults.ts';
import { careLegend, planTable } from '../charts/careGrid.ts';
import { ChartFrame } from '../charts/ChartFrame.tsx';
import { PlanGrid } from '../charts/PlanGrid.tsx';
import type { CellMark } from '../charts/PlanGridRow.tsx';
import { Button } from '../controls/Button.tsx';
import { Disclosure } from '../controls/Disclosure.tsx';
import { ThisPeriodForGroups } from './onDemand.ts';
import { OwnChanges, RulesNote } from './OwnChanges.tsx';
import { WhyNot, type Asked } from './WhyNot.tsx';

interface PlanCardProps {
  shown: ShownPlan;
  stale: boolean;
}

/** The plan's grid and, for whole groups, the means to argue with it. */
export const PlanCard = memo(function PlanCard({ shown, stale }: PlanCardProps): ReactNode {
  const { model, problem, plan, evaluation, overrules, best } = shown;
  const grid = useMemo(() => careGridOf(plan, evaluation), [plan, evaluation]);
  const solved = best.plan.kind === 'groups' ? best.plan.strategy : undefined;
  const [asked, setAsked] = useState<Asked>();
  const exists =
    solved && asked && asked.period < problem.decisionCount && asked.state < problem.stateCount;
  const selected = exists ? asked : undefined;
  const { period } = unitsOf(model);
  const indexOf = (cell: Cell): number => cell.period * problem.stateCount + cell.state;
  const overruled = new Set(overrules.map(indexOf));

  const markOf = (cell: Cell): CellMark | undefined => {
    if (isRuled(problem, cell)) return 'rule';
    return overruled.has(indexOf(cell)) ? 'overruled' : undefined;
  };
  const activate =
    solved &&
    ((cell: Cell): void => {
      const isFree = caresBetweenReviews(problem, cell).length > 1;
      setAsked({ ...cell, care: isFree ? stepOverrule(problem, solved, cell) : undefined });
    });

  return (
    <div className="card space-y-3">
      <ChartFrame
        title={gridTitle(model)}
        subtitle={
          solved
            ? 'Click a cell to overrule the plan.'
            : 'The expected share of each group that the list serves.'
        }
        height="auto"
        stale={stale}
        legend={careLegend(model.cares)}
        table={() => planTable(model.states, grid, capitalized(period), model.cares)}
        actions={
          <Button
            variant="ghost"
            size="sm"
            icon={Pin}
            collapse
            disabled={stale}
            onClick={() => pin(shown)}
          >
            Pin to compare
          </Button>
        }
      >
        <PlanGrid
          label="Care plan"
          states={model.states}
          cares={model.cares}
          strategy={grid}
          periodName={period}
          markOf={markOf}
          overPeriods={periodsOver(evaluation)}
          selected={selected}
          onActivate={activate}
        />
      </ChartFrame>
      {solved && <OwnChanges shown={shown} stale={stale} />}
      <RulesNote />
      {solved && (
        <>
          <WhyNot shown={shown} solved={solved} asked={selected} onAsk={setAsked} />
          <Disclosure
            title={`This ${period}`}
            detail="Head counts, to print or export."
            className="border-t pt-3"
          >
            <Suspense>
              <ThisPeriodForGroups shown={shown} />
            </Suspense>
          </Disclosure>
        </>
      )}
    </div>
  );
});
