import type { ReactNode } from 'react';
import type { HeadCounts, Share } from '../../analyze/plan/allocation.ts';
import { formatCost, formatNumber, unitsOf } from '../../formats/numbers/display.ts';
import { capacityLimit } from '../../model/problem.ts';
import type { Model } from '../../model/types.ts';
import { sum } from '../../model/vectors.ts';
import { allocationTable } from '../../wording/allocation.ts';
import { careName } from '../../wording/cares.ts';
import { isSame } from '../../wording/comparison.ts';
import { limitText, usedText } from '../../wording/units.ts';
import { Swatch } from '../charts/Legend.tsx';
import { DataTable } from '../controls/DataTable.tsx';
import { Notice } from '../controls/Notice.tsx';
import { careColor } from '../theme/colors.ts';

const MOST_HEIGHT = 400;

interface AllocationTableProps {
  model: Model;
  asked: HeadCounts;
  shares: Share[];
}

/** Who gets what in one period. Those on the first care share a row. */
export function AllocationTable({ model, asked, shares }: AllocationTableProps): ReactNode {
  // A budget that covers all of the spend would show the same column twice.
  const hasSpend =
    shares.some(({ spend }) => spend !== null) &&
    !model.resources.some(
      (_, resource) =>
        shares.every(({ use, spend }) => isSame(use[resource], spend ?? 0)) &&
        shares.some(({ spend }) => spend),
    );
  const headings = allocationTable(model, shares).columns.slice(
    2,
    hasSpend ? undefined : 3 + model.resources.length,
  );
  const usedBy = (some: Share[]): number[] =>
    model.resources.map((_, resource) => sum(some.map(({ use }) => use[resource])));
  const cells = (some: Share[]): string[] => [
    formatNumber(sum(some.map(({ people }) => people))),
    ...usedBy(some).map((used, resource) => usedText(model, used, resource)),
    ...(hasSpend
      ? [formatCost(sum(some.map(({ spend }) => spend ?? 0)), unitsOf(model).cost)]
      : []),
  ];
  const head = (name: string, care: number): ReactNode => (
    <>
      <span className="mr-1">{name}</span>{' '}
      <span className="inline-flex items-center gap-1 text-xs font-normal text-muted max-sm:flex">
        <Swatch color={careColor(care, model.cares.length)} />
        {careName(model, care)}
      </span>
    </>
  );
  const [served, rest] = [
    shares.filter(({ care }) => care > 0),
    shares.filter(({ care }) => care === 0),
  ];
  const rows = [
    ...served.map((share) => [head(model.states[share.state], share.care), ...cells([share])]),
    ...(rest.length > 0
      ? [[head(served.length > 0 ? 'The rest' : 'Everyone', 0), ...cells(rest)]]
      : []),
    ['In all', ...cells(shares)],
  ];
  const overruns = usedBy(shares).flatMap((used, resource) => {
    const capacity = asked.problem.capacity[resource][asked.period];
    return used > capacityLimit(capacity) ? limitText(model, used - capacity, resource) : [];
  });
  return (
    <div className="space-y-2 print:*:max-h-none! [&_td,&_th]:px-1.5">
      <DataTable
        label="Who gets what"
        columns={['Group', ...headings]}
        rows={rows}
        highlight={rows.length - 1}
        maxHeight={MOST_HEIGHT}
      />
      {hasSpend && model.counting !== 'start' && (
        <p className="text-xs text-muted">
          Spend allows for those who change group during the {unitsOf(model).period}.
        </p>
      )}
      {overruns.length > 0 && (
        <Notice tone="warning">
          With these numbers the plan is over capacity by {overruns.join(' and ')}.
        </Notice>
      )}
    </div>
  );
}
