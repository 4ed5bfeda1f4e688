import type { ReactNode } from 'react';
import type { Table } from '../../formats/plain/csv.ts';
import { unitsOf } from '../../formats/numbers/display.ts';
import { measuresOf, type Measure } from '../../wording/measures.ts';
import { groupList } from '../../wording/names.ts';
import { Badge } from '../controls/Badge.tsx';
import { DataTable } from '../controls/DataTable.tsx';
import { Term } from '../glossary/Term.tsx';
import type { Comparison } from './useComparison.ts';
import type { Contender } from './useContenders.ts';

export interface ComparisonTableProps {
  comparison: Comparison;
  contenders: Contender[];
}

function measuresIn({ shown, others }: Comparison): Measure[] {
  return measuresOf(shown.model, others[others.length - 1].outcome);
}

function faultOf(outcome: Contender['outcome']): string | undefined {
  if (!outcome) return undefined;
  if (!outcome.fits) return 'Over capacity';
  return outcome.keepsRules ? undefined : 'Breaks a rule';
}

export function comparisonNumbers({ comparison, contenders }: ComparisonTableProps): Table {
  const measures = measuresIn(comparison);
  return {
    columns: ['Plan', ...measures.map(({ name, unit }) => `${name} (${unit})`), 'Note'],
    rows: contenders.map(({ name, outcome, note }) => [
      name,
      ...measures.map(({ of }) => (outcome ? of(outcome) : null)),
      faultOf(outcome) ?? note ?? null,
    ]),
  };
}

/** What the simpler plans are. */
export function ComparisonNote({
  comparison: { shown, others },
}: {
  comparison: Comparison;
}): ReactNode {
  const { model, plan } = shown;
  const orders = others.flatMap(({ name, order }) =>
    order
      ? {
          name,
          groups: groupList(
            order.map((state) => model.states[state]),
            8,
          ),
        }
      : [],
  );
  const care = model.cares.length > 2 ? ', with the most intensive care that fits' : '';
  return (
    <p className="mt-2 text-xs text-muted">
      {orders.map(({ name, groups }, at) =>
        at === 0
          ? `${name} fills every place in turn${care}: ${groups}. `
          : `${name} is ${groups}. `,
      )}
      {plan.kind === 'groups' && (
        <>
          A <Term id="fixed-policy">fixed policy</Term> serves the same whole groups in every{' '}
          {unitsOf(model).period}.
        </>
      )}
    </p>
  );
}

export function ComparisonTable({ comparison, contenders }: ComparisonTableProps): ReactNode {
  const measures = measuresIn(comparison);
  const columns = measures.map(({ name, unit }) => (
    <>
      <span className="text-ink">{name}</span> <span className="block font-normal">{unit}</span>
    </>
  ));
  const rows = contenders.map(({ name, outcome, note }) => {
    const fault = faultOf(outcome);
    const head = (
      <>
        <span className="mr-1">{name}</span>{' '}
        {(fault ?? note) && <Badge tone={fault ? 'error' : 'neutral'}>{fault ?? note}</Badge>}
      </>
    );
    const cells = measures.map(({ of, format }) => {
      if (outcome === undefined) return '…';
      const value = outcome && of(outcome);
      return value === null ? null : format(value);
    });
    return [head, ...cells];
  });
  return (
    <div className="max-sm:[&_td,&_th]:px-1.5 max-sm:[&_thead]:whitespace-nowrap">
      <DataTable label="Plans compared" columns={['Plan', ...columns]} rows={rows} highlight={0} />
    </div>
  );
}
