import { Download } from 'lucide-react';
import { memo, useMemo, useState, type ReactNode } from 'react';
import { careGridOf } from '../../analyze/plan/coverage.ts';
import type { ShownPlan } from '../../analyze/plan/shownPlan.ts';
import { csvText } from '../../formats/csv.ts';
import { unitsOf } from '../../formats/display.ts';
import { useTask } from '../../store/useTask.ts';
import { comparisonSentence } from '../../wording/rivals.ts';
import { PlanGrid } from '../charts/PlanGrid.tsx';
import { IconButton } from '../controls/Button.tsx';
import { Disclosure } from '../controls/Disclosure.tsx';
import { download } from '../controls/download.ts';
import { Section } from '../controls/Section.tsx';
import { Select } from '../controls/Select.tsx';
import { PriorityOrder } from '../model/PriorityOrder.tsx';
import { ComparisonNote, comparisonNumbers, ComparisonTable } from './ComparisonTable.tsx';
import type { Comparison } from './useComparison.ts';
import { useContenders, type Contender } from './useContenders.ts';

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

interface AlternativesProps {
  comparison: Comparison;
  stale: boolean;
}

export const Alternatives = memo(function Alternatives({
  comparison,
  stale,
}: AlternativesProps): ReactNode {
  const { shown, others } = comparison;
  const contenders = useContenders(comparison);
  const table = { comparison, contenders };
  const order = others.findLast((other) => other.order)?.order ?? [];
  const otherKind = contenders[shown.isOwn ? 2 : 1].outcome;
  return (
    <Section
      title="How does it compare?"
      answer={comparisonSentence(shown, others, otherKind?.value)}
      stale={stale}
      actions={
        <IconButton
          size="sm"
          icon={Download}
          label="Download the comparison as CSV"
          onClick={() =>
            download('Plans compared', 'csv', csvText(comparisonNumbers(table)), 'text/csv')
          }
        />
      }
    >
      <ComparisonTable {...table} />
      <Disclosure
        title="See the other plans, or try your own order"
        className="mt-4 text-[0.8125rem]"
      >
        <div className="space-y-4">
          <ComparisonNote comparison={comparison} />
          <OtherGrids shown={shown} others={contenders.slice(1, -1)} />
          <h3 className="font-semibold">Your order</h3>
          <PriorityOrder solvedOrder={order.map((state) => shown.model.states[state])} />
        </div>
      </Disclosure>
    </Section>
  );
});
