import type { ReactNode } from 'react';
import { costPerGain, type Outcome } from '../../analyze/plan/outcome.ts';
import { endsInDeath, type Priority } from '../../analyze/plan/priority.ts';
import type { Table } from '../../formats/csv.ts';
import {
  capitalized,
  formatCost,
  formatNumber,
  formatSigned,
  unitsOf,
} from '../../formats/display.ts';
import type { Model } from '../../model/types.ts';
import { Badge } from '../controls/Badge.tsx';
import { DataTable } from '../controls/DataTable.tsx';
import { Term } from '../glossary/Term.tsx';
import type { Contender } from './useComparison.ts';
import { groupList } from '../../wording/names.ts';

interface Measure {
  name: string;
  unit: string;
  of: (outcome: Outcome) => number | null;
  format: (value: number) => string;
}

function measuresOf(model: Model, noCare: Outcome | undefined): Measure[] {
  const units = unitsOf(model);
  const headcount = (value: number): string =>
    formatNumber(value, model.population >= 200 ? 0 : model.population >= 10 ? 1 : 3);
  const money = (value: number): string => formatCost(value, units.cost);
  const perPeriod = `per ${units.period}`;
  const measures: Measure[] = [
    { name: 'Total', unit: units.reward, of: ({ value }) => value, format: formatNumber },
    {
      name: 'Gain',
      unit: 'over no special care',
      of: ({ value }) => (noCare ? value - noCare.value : null),
      format: formatSigned,
    },
    {
      name: endsInDeath(model) ? 'Deaths' : model.absorbingState,
      unit: 'by the end',
      of: ({ absorbed }) => absorbed,
      format: headcount,
    },
    {
      name: `${capitalized(units.people)} served`,
      unit: perPeriod,
      of: ({ served }) => served,
      format: headcount,
    },
    { name: `Idle ${units.capacity}`, unit: perPeriod, of: ({ idle }) => idle, format: headcount },
  ];
  if (!model.costs) return measures;
  return [
    ...measures,
    { name: 'Cost', unit: 'in all', of: ({ cost }) => cost, format: money },
    {
      name: 'Extra cost',
      unit: 'per unit gained',
      of: (outcome) => (noCare ? costPerGain(outcome, noCare) : null),
      format: money,
    },
  ];
}

function faultOf(outcome: Contender['outcome']): string | undefined {
  if (!outcome) return undefined;
  if (!outcome.fits) return 'Over capacity';
  return outcome.keepsRules ? undefined : 'Breaks a rule';
}

export interface ComparisonTableProps {
  model: Model;
  contenders: Contender[];
  noCare: Outcome | undefined;
}

export function comparisonNumbers({ model, contenders, noCare }: ComparisonTableProps): Table {
  const measures = measuresOf(model, noCare);
  return {
    columns: ['Plan', ...measures.map(({ name, unit }) => `${name} (${unit})`), 'Note'],
    rows: contenders.map(({ name, outcome, note }) => [
      name,
      ...measures.map(({ of }) => (outcome ? of(outcome) : null)),
      faultOf(outcome) ?? note ?? null,
    ]),
  };
}

export function ComparisonTable({ model, contenders, noCare }: ComparisonTableProps): ReactNode {
  const measures = measuresOf(model, noCare);
  const columns = measures.map(({ name, unit }) => (
    <>
      <span className="text-ink">{name}</span> <span className="block font-normal">{unit}</span>
    </>
  ));
  const rows = contenders.map(({ name, outcome, note }) => {
    const fault = faultOf(outcome);
    const head = (
      <>
        <span className="mr-1 whitespace-nowrap">{name}</span>{' '}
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
    <DataTable label="Plans compared" columns={['Plan', ...columns]} rows={rows} highlight={0} />
  );
}

/** What the simpler plans are. */
export function ComparisonNote({
  model,
  priority,
}: {
  model: Model;
  priority?: Priority;
}): ReactNode {
  const order = priority?.order.map((state) => model.states[state]) ?? [];
  return (
    <p className="mt-2 text-xs text-muted">
      {priority &&
        `${capitalized(priority.name)} serves each group in turn if all of it fits: ${groupList(order, 8)}. `}
      A <Term id="fixed-policy">fixed policy</Term> serves the same groups in every{' '}
      {unitsOf(model).period}.
    </p>
  );
}
