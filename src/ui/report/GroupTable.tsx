import type { ReactNode } from 'react';
import { formatCost, formatNumber, formatPercent, unitsOf } from '../../formats/display.ts';
import { nominalOf } from '../../model/scenarios.ts';
import { CARES, type Care } from '../../model/types.ts';
import type { ShownPlan } from '../../store/useShownPlan.ts';
import { DataTable } from '../controls/DataTable.tsx';

type Column = [heading: string, cell: (state: number) => ReactNode];

/** The main estimates for each group. */
export function GroupTable({ plan: { model, problem } }: { plan: ShownPlan }): ReactNode {
  const { states, costs, arrivals, resourceUse } = model;
  const units = unitsOf(model);
  const nominal = nominalOf(model);
  const byCare = (heading: string, text: (care: Care, state: number) => string): Column => [
    heading,
    (state) => (
      <span className="whitespace-normal">
        {[...new Set(CARES.map((care) => text(care, state)))].join(' →\u00a0')}
      </span>
    ),
  ];
  const columns: (Column | false | undefined)[] = [
    ['Group', (state) => <span className="block min-w-24">{states[state]}</span>],
    ['At the start', (state) => problem.initial[state]],
    arrivals.some((count) => count > 0) && ['Arrivals', (state) => arrivals[state]],
    resourceUse.some((use) => use !== 1) && [
      `Takes (${units.capacity})`,
      (state) => resourceUse[state],
    ],
    byCare(`Worth (${units.reward})`, (care, state) => formatNumber(nominal[care].rewards[state])),
    byCare('Chance of staying', (care, state) =>
      formatPercent(nominal[care].transitions[state][state]),
    ),
    byCare(`Chance of “${model.absorbingState}”`, (care, state) =>
      formatPercent(nominal[care].transitions[state][states.length]),
    ),
    costs && byCare('Cost', (care, state) => formatCost(costs[care][state], units.cost)),
  ];
  const shown = columns.filter((column) => Array.isArray(column));
  return (
    <>
      <DataTable
        label="Estimates by group"
        columns={shown.map(([heading]) => heading)}
        rows={states.map((_, state) => shown.map(([, cell]) => cell(state)))}
      />
      <p className="mt-1.5 text-xs text-muted">
        Central estimates for one {units.period}, as regular care → special care where they differ.
      </p>
    </>
  );
}
