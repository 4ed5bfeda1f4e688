import { Pin } from 'lucide-react';
import { memo, useState, type ReactNode } from 'react';
import { capitalized, unitsOf } from '../../formats/display.ts';
import type { Cell } from '../../model/edits/rules.ts';
import { isRuled, toggleOverrule } from '../../store/overrules.ts';
import { pin } from '../../store/pin.ts';
import type { ShownPlan } from '../../store/useShownPlan.ts';
import { ChartFrame } from '../charts/ChartFrame.tsx';
import { PlanGrid } from '../charts/PlanGrid.tsx';
import type { CellMark } from '../charts/PlanGridRow.tsx';
import { PLAN_LEGEND, planTable } from '../charts/planTable.ts';
import { Button } from '../controls/Button.tsx';
import { Overruling, RulesNote } from './Overruling.tsx';
import { WhyNot } from './WhyNot.tsx';
import { periodsOver } from '../../wording/faults.ts';

/** The plan's grid, and the means to argue with it. */
export const PlanCard = memo(function PlanCard({
  plan,
  stale,
}: {
  plan: ShownPlan;
  stale: boolean;
}): ReactNode {
  const { model, problem, strategy, evaluation, overrules, best } = plan;
  const [asked, setAsked] = useState<Cell>();
  const exists = asked && asked.period < problem.decisionCount && asked.state < problem.stateCount;
  const selected = exists ? asked : undefined;
  const { period } = unitsOf(model);
  const indexOf = (cell: Cell): number => cell.period * problem.stateCount + cell.state;
  const overruled = new Set(overrules.map(indexOf));

  const markOf = (cell: Cell): CellMark | undefined => {
    if (isRuled(problem, cell)) return 'rule';
    return overruled.has(indexOf(cell)) ? 'overruled' : undefined;
  };
  const activate = (cell: Cell): void => {
    setAsked(cell);
    if (!isRuled(problem, cell)) toggleOverrule(best.strategy, cell);
  };

  return (
    <div className="card space-y-3">
      <ChartFrame
        title="Who gets special care, and when"
        subtitle="Click a cell to overrule the plan."
        height="auto"
        stale={stale}
        legend={PLAN_LEGEND}
        table={() => planTable(model.states, strategy, capitalized(period))}
        actions={
          <Button
            variant="ghost"
            size="sm"
            icon={Pin}
            collapse
            disabled={stale}
            onClick={() => pin(plan)}
          >
            Pin to compare
          </Button>
        }
      >
        <PlanGrid
          label="Care plan"
          states={model.states}
          strategy={strategy}
          periodName={period}
          markOf={markOf}
          overPeriods={periodsOver(evaluation)}
          selected={selected}
          onActivate={activate}
        />
      </ChartFrame>
      <Overruling plan={plan} stale={stale} />
      <RulesNote />
      <WhyNot plan={plan} cell={selected} onAsk={setAsked} />
    </div>
  );
});
