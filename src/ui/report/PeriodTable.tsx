import type { ReactNode } from 'react';
import type { ShownPlan } from '../../analyze/plan/shownPlan.ts';
import {
  capitalized,
  formatCompact,
  formatNumber,
  isCurrency,
  unitsOf,
} from '../../formats/numbers/display.ts';
import { hasCosts } from '../../model/flow.ts';
import { range, sum } from '../../model/vectors.ts';
import { periodRanges } from '../../wording/names.ts';
import { resourceName, resourceUnit } from '../../wording/units.ts';
import { DataTable } from '../controls/DataTable.tsx';

/** A longer plan is given in runs of periods. */
const MOST_PERIODS = 60;
/** Across a sheet of A4. */
const MOST_COLUMNS = 12;
const MOST_COLUMNS_OF_MONEY = 10;

function chunks<Item>(items: Item[], size: number): Item[][] {
  return range(Math.ceil(items.length / size)).map((at) => items.slice(at * size, (at + 1) * size));
}

function shortAmount(amount: number): string {
  if (Math.abs(amount) >= 1e5) return formatCompact(amount);
  return formatNumber(amount, Math.abs(amount) >= 100 ? 0 : undefined);
}

/** People served, use and spend, with the periods across. */
export function PeriodTable({
  shown: { model, problem, evaluation },
}: {
  shown: ShownPlan;
}): ReactNode {
  const units = unitsOf(model);
  const runLength = Math.ceil(problem.decisionCount / MOST_PERIODS);
  const runs = chunks(range(problem.decisionCount), runLength);
  const figures = [
    ...model.cares
      .slice(1)
      .map((care, at) => ({
        name: model.cares.length > 2 ? care : `${capitalized(units.people)} served`,
        unit: '',
        amounts: evaluation.served.map((byCare) => sum(byCare[at + 1])),
      }))
      .filter(({ amounts }) => model.cares.length === 2 || sum(amounts) > 0),
    ...evaluation.use.map((periods, resource) => ({
      name: `${resourceName(model, resource)} used`,
      unit: resourceUnit(model, resource),
      amounts: periods.map(({ mean }) => mean),
    })),
    ...(hasCosts(problem) ? [{ name: 'Spend', unit: units.cost, amounts: evaluation.spend }] : []),
  ];
  const most = figures.some(({ unit }) => isCurrency(unit)) ? MOST_COLUMNS_OF_MONEY : MOST_COLUMNS;
  const columns = Math.ceil(runs.length / Math.ceil(runs.length / most));
  return (
    <div className="space-y-2">
      {chunks(runs, columns).map((part, at) => (
        <DataTable
          key={at}
          label={`Use and spend in ${periodRanges(part.flat())}`}
          columns={[capitalized(units.period), ...part.map((periods) => periodRanges(periods))]}
          rows={figures.map(({ name, unit, amounts }) => [
            <span key="name" className="block min-w-24">
              {name}
              {isCurrency(unit) && ` (${unit})`}
            </span>,
            ...part.map((periods) =>
              shortAmount(sum(periods.map((period) => amounts[period])) / periods.length),
            ),
          ])}
        />
      ))}
      <p className="text-xs text-muted">
        Expected amounts in one {units.period}
        {runLength > 1 && ', averaged over each run'}.
        {hasCosts(problem) && ' Spend is the cost of all care, not discounted.'}
      </p>
    </div>
  );
}
