import { PinOff } from 'lucide-react';
import { memo, useMemo, type ReactNode } from 'react';
import { formatCount, formatNumber, formatSigned, unitsOf } from '../../formats/display.ts';
import type { Strategy } from '../../model/types.ts';
import { pin } from '../../store/pin.ts';
import type { ShownPlan } from '../../store/useShownPlan.ts';
import { PlanGrid } from '../charts/PlanGrid.tsx';
import { Badge } from '../controls/Badge.tsx';
import { Button } from '../controls/Button.tsx';
import { DataTable } from '../controls/DataTable.tsx';
import { Section } from '../controls/Section.tsx';
import { inputDifferences } from '../../wording/inputDifferences.ts';
import { isSame, sizeOfDifference } from '../../wording/comparison.ts';

/** `other`'s care in each of `plan`'s cells, or `plan`'s own where `other` has no such cell. */
function aligned(plan: ShownPlan, other: ShownPlan): Strategy {
  const columns = plan.model.states.map((name) => other.model.states.indexOf(name));
  return plan.strategy.map((policy, period) =>
    policy.map((own, state) => other.strategy[period]?.[columns[state]] ?? own),
  );
}

function totalChange({ model, evaluation }: ShownPlan, pinned: ShownPlan): string {
  const [now, before] = [evaluation.value, pinned.evaluation.value];
  const { reward } = unitsOf(model);
  if (reward !== unitsOf(pinned.model).reward) return 'The totals are in different units.';
  if (isSame(now, before)) return 'The total is the same.';
  const share = before > 0 ? ` (${sizeOfDifference(model, now, before)})` : '';
  return `The total changes by ${formatSigned(now - before)} ${reward}${share}.`;
}

function differencesText(inputs: number, cells: number): string {
  const [inInputs, inPlan] = [
    formatCount(inputs, 'input'),
    `${formatCount(cells, 'cell')} of the plan`,
  ];
  const verb = inputs + cells === 1 ? 'differs' : 'differ';
  if (cells === 0) return inputs === 0 ? '' : `${inInputs} ${verb}, but the plan is the same.`;
  if (inputs === 0) return `The inputs are the same, and ${inPlan} ${verb}.`;
  return `${inInputs} and ${inPlan} ${verb}.`;
}

function Side({
  name,
  plan,
  baseline,
}: {
  name: string;
  plan: ShownPlan;
  baseline: Strategy;
}): ReactNode {
  const { model, strategy, evaluation, overrules } = plan;
  return (
    <div className="min-w-0">
      <p className="mb-2 flex flex-wrap items-center gap-x-2 tabular-nums">
        <span className="eyebrow">{name}</span>{' '}
        <span>
          <strong className="font-semibold">{formatNumber(evaluation.value)}</strong>{' '}
          {unitsOf(model).reward}
        </span>
        {overrules.length > 0 && <Badge tone="warning">Overruled</Badge>}
        {!evaluation.feasible && <Badge tone="error">Cannot be carried out</Badge>}
      </p>
      <PlanGrid
        label={`${name} plan`}
        states={model.states}
        strategy={strategy}
        baseline={baseline}
        periodName={unitsOf(model).period}
      />
    </div>
  );
}

interface PinnedComparisonProps {
  plan: ShownPlan;
  pinned: ShownPlan;
  stale: boolean;
}

export const PinnedComparison = memo(function PinnedComparison({
  plan,
  pinned,
  stale,
}: PinnedComparisonProps): ReactNode {
  const inputs = useMemo(
    () => inputDifferences(pinned.model, plan.model),
    [pinned.model, plan.model],
  );
  const baseline = aligned(plan, pinned);
  const cells = plan.strategy.flatMap((policy, period) =>
    policy.filter((cell, state) => cell !== baseline[period][state]),
  ).length;
  const isUnchanged =
    inputs.length === 0 && cells === 0 && isSame(plan.evaluation.value, pinned.evaluation.value);
  return (
    <Section
      title="Pinned and now"
      stale={stale}
      answer={
        isUnchanged
          ? 'Pinned. Change something to see the two side by side.'
          : `${totalChange(plan, pinned)} ${differencesText(inputs.length, cells)}`
      }
      actions={
        <Button size="sm" variant="ghost" icon={PinOff} onClick={() => pin(undefined)}>
          Unpin
        </Button>
      }
    >
      {!isUnchanged && (
        <div className="space-y-4">
          <div className="grid gap-x-8 gap-y-4 xl:grid-cols-2">
            <Side name="Pinned" plan={pinned} baseline={aligned(pinned, plan)} />
            <Side name="Current" plan={plan} baseline={baseline} />
          </div>
          {inputs.length > 0 && (
            <DataTable
              label="Inputs that differ"
              columns={['Input', 'Pinned', 'Current']}
              rows={inputs.map(({ name, before, after }) => [name, before, after])}
              maxHeight={240}
            />
          )}
        </div>
      )}
    </Section>
  );
});
