import { useMemo, useState, type ReactNode } from 'react';
import { careGridOf } from '../../analyze/plan/coverage.ts';
import type { ShownPlan } from '../../analyze/plan/shownPlan.ts';
import { unitsOf } from '../../formats/numbers/display.ts';
import { useTask } from '../../store/useTask.ts';
import { PlanGrid } from '../charts/PlanGrid.tsx';
import { Select } from '../controls/Select.tsx';
import { PriorityOrder } from '../model/PriorityOrder.tsx';
import { ComparisonNote, type ComparisonTableProps } from './ComparisonTable.tsx';
import type { Contender } from './useContenders.ts';

function OtherGrids({ shown, others }: { shown: ShownPlan; others: Contender[] }): ReactNode {
  const { model, problem } = shown;
  const [chosen, setChosen] = useState<string>();
  const { name, plan } = others.find((other) => other.name === chosen) ?? others[0];
  const evaluation = useTask('evaluate', plan && { problem, plan }).current;
  const grid = useMemo(
    () => plan && evaluation && careGridOf(plan, evaluation),
    [plan, evaluation],
  );
  const own = useMemo(() => careGridOf(shown.plan, shown.evaluation), [shown]);
  return (
    <div className="space-y-3">
      <Select
        label="Plan to show"
        hideLabel
        hint="Outlined cells differ from the plan above."
        className="w-64"
        value={name}
        options={others.map((other) => ({
          value: other.name,
          label: other.name,
          disabled: !other.plan,
        }))}
        onChange={setChosen}
      />
      {grid && (
        <PlanGrid
          label={name}
          states={model.states}
          cares={model.cares}
          strategy={grid}
          baseline={own}
          periodName={unitsOf(model).period}
        />
      )}
    </div>
  );
}

/** What the plans in the comparison are, and the user's own order to put among them. */
export function OtherPlans({ comparison, contenders }: ComparisonTableProps): ReactNode {
  const { shown, others } = comparison;
  const order = others.findLast((other) => other.order)?.order ?? [];
  return (
    <div className="space-y-4">
      <ComparisonNote comparison={comparison} />
      <OtherGrids shown={shown} others={contenders.slice(1, -1)} />
      <h3 className="font-semibold">Your order</h3>
      <PriorityOrder solvedOrder={order.map((state) => shown.model.states[state])} />
    </div>
  );
}
