import { Download } from 'lucide-react';
import { memo, useState, type ReactNode } from 'react';
import { csvText } from '../../formats/csv.ts';
import { formatList, unitsOf } from '../../formats/display.ts';
import type { ShownPlan } from '../../store/useShownPlan.ts';
import { PlanGrid } from '../charts/PlanGrid.tsx';
import { AnalysisStatus } from '../controls/AnalysisStatus.tsx';
import { IconButton } from '../controls/Button.tsx';
import { Disclosure } from '../controls/Disclosure.tsx';
import { download } from '../controls/download.ts';
import { Section } from '../controls/Section.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { ComparisonNote, comparisonNumbers, ComparisonTable } from './ComparisonTable.tsx';
import { PriorityOrder } from './PriorityOrder.tsx';
import { rewardText } from '../../wording/units.ts';
import type { Baselines } from './useBaselines.ts';
import { useComparison, type Contender } from './useComparison.ts';
import { isSame } from '../../wording/comparison.ts';

function summary(
  { model, evaluation, overrules }: ShownPlan,
  { noCare, byPriority, rival }: Baselines,
): string {
  if (!noCare || !byPriority) return 'Working out the alternatives…';
  const against = (base: number, name: string): string => {
    if (isSame(evaluation.value, base)) return `the same as ${name}`;
    const amount = rewardText(model, Math.abs(evaluation.value - base));
    return `${amount} ${evaluation.value > base ? 'more' : 'less'} than ${name}`;
  };
  const parts = [against(noCare.value, 'no special care')];
  if (rival) parts.push(against(rival.value, rival.name));
  if (!evaluation.feasible)
    return `Your plan would earn ${formatList(parts)}, but it cannot be carried out.`;
  return `${overrules.length > 0 ? 'Your' : 'This'} plan earns ${formatList(parts)}.`;
}

function OtherGrids({ plan, others }: { plan: ShownPlan; others: Contender[] }): ReactNode {
  const [chosen, setChosen] = useState<string>();
  const { name, outcome } = others.find((other) => other.name === chosen) ?? others[0];
  return (
    <div className="space-y-3">
      <Segmented
        label="Plan to show"
        hideLabel
        value={name}
        options={others.map((other) => ({
          value: other.name,
          label: other.name,
          disabled: !other.outcome,
        }))}
        onChange={setChosen}
      />
      {outcome && (
        <PlanGrid
          label={name}
          states={plan.model.states}
          strategy={outcome.strategy}
          baseline={plan.strategy}
          periodName={unitsOf(plan.model).period}
        />
      )}
    </div>
  );
}

interface AlternativesProps {
  plan: ShownPlan;
  baselines: Baselines;
  stale: boolean;
}

export const Alternatives = memo(function Alternatives({
  plan,
  baselines,
  stale,
}: AlternativesProps): ReactNode {
  const { model } = plan;
  const { contenders, fixedSearch } = useComparison(plan, baselines);
  const table = { model, contenders, noCare: baselines.noCare };
  return (
    <Section
      title="How does it compare?"
      answer={summary(plan, baselines)}
      stale={stale}
      actions={
        <>
          <AnalysisStatus analysis={fixedSearch} label="Trying fixed policies…" />
          <IconButton
            size="sm"
            icon={Download}
            label="Download the comparison as CSV"
            onClick={() =>
              download('Plans compared', 'csv', csvText(comparisonNumbers(table)), 'text/csv')
            }
          />
        </>
      }
    >
      <ComparisonTable {...table} />
      <ComparisonNote model={model} priority={baselines.priority} />
      <div className="mt-4 space-y-3 text-[0.8125rem]">
        <Disclosure title="Rearrange the priority order">
          <PriorityOrder
            solvedOrder={baselines.priority?.order.map((state) => model.states[state]) ?? []}
          />
        </Disclosure>
        <Disclosure title="See the other plans" detail="Outlined cells differ from the plan above.">
          <OtherGrids plan={plan} others={contenders.slice(1, -1)} />
        </Disclosure>
      </div>
    </Section>
  );
});
