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
import { comparisonNumbers, ComparisonTable } from './ComparisonTable.tsx';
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
        className="w-56"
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
      <div className="mt-4 space-y-3 text-[0.8125rem]">
        <Disclosure title="Compare with your own order">
          <PriorityOrder solvedOrder={order.map((state) => shown.model.states[state])} />
        </Disclosure>
        <Disclosure title="See the other plans" detail="Outlined cells differ from the plan above.">
          <OtherGrids shown={shown} others={contenders.slice(1, -1)} />
        </Disclosure>
      </div>
    </Section>
  );
});
