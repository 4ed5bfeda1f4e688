import { PinOff } from 'lucide-react';
import { memo, useMemo, type ReactNode } from 'react';
import { careGridOf } from '../../analyze/plan/coverage.ts';
import type { ShownPlan } from '../../analyze/plan/shownPlan.ts';
import { unitsOf } from '../../formats/numbers/display.ts';
import { sum } from '../../model/vectors.ts';
import { pin } from '../../store/pin.ts';
import { isSame } from '../../wording/comparison.ts';
import { KIND_NAMES, signedGain } from '../../wording/gain.ts';
import { inputDifferences } from '../../wording/inputDifferences.ts';
import { listHeadline } from '../../wording/listPlan.ts';
import { differencesText, gainChange } from '../../wording/pinned.ts';
import { plainText } from '../../wording/sentence.ts';
import { looksSame, sharesIn, type CareGrid } from '../charts/careGrid.ts';
import { PlanGrid } from '../charts/PlanGrid.tsx';
import { Badge } from '../controls/Badge.tsx';
import { Button } from '../controls/Button.tsx';
import { DataTable } from '../controls/DataTable.tsx';
import { Section } from '../controls/Section.tsx';

interface Drawn {
  shown: ShownPlan;
  grid: CareGrid;
}

function drawn(shown: ShownPlan): Drawn {
  return { shown, grid: careGridOf(shown.plan, shown.evaluation) };
}

/** `other`'s care in each of `own`'s cells, matched by name, or `own`'s where `other` has no such cell. */
function aligned(own: Drawn, other: Drawn): CareGrid {
  const { states, cares } = other.shown.model;
  const columns = own.shown.model.states.map((name) => states.indexOf(name));
  const matches = own.shown.model.cares.map((name) => cares.indexOf(name));
  const hasSameCares =
    matches.length === cares.length && matches.every((match, care) => match === care || match < 0);
  return own.grid.map((row, period) =>
    row.map((cell, state) => {
      const theirs = other.grid[period]?.[columns[state]];
      if (theirs === undefined || hasSameCares) return theirs ?? cell;
      const shares = sharesIn(theirs, cares.length);
      return matches.map((match) => shares[match] ?? 0);
    }),
  );
}

function Side({ name, own, against }: { name: string; own: Drawn; against: CareGrid }): ReactNode {
  const { model, plan, evaluation, baseline, isOwn } = own.shown;
  return (
    <div className="min-w-0 space-y-2">
      <p className="flex flex-wrap items-center gap-x-2 tabular-nums">
        <span className="eyebrow">{name}</span>{' '}
        <strong className="font-semibold">{signedGain(model, evaluation.value, baseline)}</strong>{' '}
        <Badge>{KIND_NAMES[plan.kind]}</Badge>
        {isOwn && <Badge tone="warning">Changed by you</Badge>}
        {!evaluation.feasible && <Badge tone="error">Cannot be carried out</Badge>}
      </p>
      <PlanGrid
        label={`${name} plan`}
        states={model.states}
        cares={model.cares}
        strategy={own.grid}
        baseline={against}
        periodName={unitsOf(model).period}
      />
      {plan.kind === 'list' && (
        <p className="text-[0.8125rem] text-muted">
          {plainText(listHeadline(model, plan.list, evaluation, isOwn))}
        </p>
      )}
    </div>
  );
}

interface PinnedComparisonProps {
  shown: ShownPlan;
  pinned: ShownPlan;
  stale: boolean;
}

export const PinnedComparison = memo(function PinnedComparison({
  shown,
  pinned,
  stale,
}: PinnedComparisonProps): ReactNode {
  const inputs = useMemo(
    () => inputDifferences(pinned.model, shown.model),
    [pinned.model, shown.model],
  );
  const before = useMemo(() => drawn(pinned), [pinned]);
  const now = useMemo(() => drawn(shown), [shown]);
  const against = useMemo(() => aligned(now, before), [now, before]);
  const againstNow = useMemo(() => aligned(before, now), [now, before]);
  const cells = sum(
    now.grid.map(
      (row, period) => row.filter((cell, state) => !looksSame(cell, against[period][state])).length,
    ),
  );
  const isUnchanged =
    inputs.length === 0 && cells === 0 && isSame(shown.evaluation.value, pinned.evaluation.value);
  return (
    <Section
      title="Pinned and now"
      stale={stale}
      answer={
        isUnchanged
          ? 'Pinned. Change something to see the two side by side.'
          : `${gainChange(shown, pinned)} ${differencesText(inputs.length, cells)}`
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
            <Side name="Pinned" own={before} against={againstNow} />
            <Side name="Current" own={now} against={against} />
          </div>
          {inputs.length > 0 && (
            <DataTable
              label="Inputs that differ"
              columns={['Input', 'Pinned', 'Current']}
              rows={inputs.map((input) => [input.name, input.before, input.after])}
              maxHeight={240}
            />
          )}
        </div>
      )}
    </Section>
  );
});
