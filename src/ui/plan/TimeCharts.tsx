import { lazy, memo, useState, type ReactNode } from 'react';
import type { ShownPlan } from '../../analyze/plan/shownPlan.ts';
import { capitalized, formatCount, unitsOf } from '../../formats/numbers/display.ts';
import { resourceName } from '../../wording/units.ts';
import { ChartFrame } from '../charts/ChartFrame.tsx';
import type { LegendItem } from '../charts/Legend.tsx';
import { stateBands } from '../charts/stateBands.ts';
import { useSettled } from '../charts/useSettled.ts';
import { Select } from '../controls/Select.tsx';
import { COLORS, stateColor } from '../theme/colors.ts';

// Recharts is a third of the download, and the answer does not wait for it.
const CapacityPlot = lazy(async () => ({
  default: (await import('./timePlots.tsx')).CapacityPlot,
}));
const CohortPlot = lazy(async () => ({ default: (await import('./timePlots.tsx')).CohortPlot }));

// Longer than a pause within a drag. They differ so that the two charts are never drawn in one long task.
const CAPACITY_DELAY_MS = 350;
const COHORT_DELAY_MS = 450;

interface TimeChartProps {
  shown: ShownPlan;
  stale?: boolean;
  height?: number;
}

/** Without a `resource`, the user chooses among several. */
export const CapacityChart = memo(function CapacityChart({
  shown: latest,
  stale,
  height,
  resource: fixed,
}: TimeChartProps & { resource?: number }): ReactNode {
  const shown = useSettled(latest, CAPACITY_DELAY_MS);
  const { model, problem, plan, evaluation } = shown;
  const [chosen, choose] = useState(0);
  if (model.resources.length === 0) return null;
  const resource = Math.min(fixed ?? chosen, model.resources.length - 1);
  const uses = evaluation.use[resource];
  const isSeveral = model.resources.length > 1;
  const units = unitsOf(model);
  const legend: LegendItem[] = [
    { label: 'Capacity', color: COLORS.ink, shape: 'dashed' },
    { label: 'Used on average', color: COLORS.special, shape: 'line' },
  ];
  if (problem.scenarioCount > 1) {
    legend.push({
      label: `Range over ${formatCount(problem.scenarioCount, 'scenario')}`,
      color: COLORS.special,
      shape: 'band',
    });
  }
  if (uses.some(({ scenariosOver }) => scenariosOver > 0))
    legend.push({ label: 'Over capacity', color: COLORS.danger, shape: 'dot' });
  return (
    <ChartFrame
      title={`${isSeveral ? resourceName(model, resource) : 'Capacity'} used`}
      subtitle={
        plan.kind === 'list'
          ? 'A list stops at the limit.'
          : 'The limit holds on average, not on every day.'
      }
      actions={
        isSeveral &&
        fixed === undefined && (
          <Select
            label="Resource to show"
            hideLabel
            className="w-32"
            value={resource}
            options={model.resources.map((_, value) => ({
              value,
              label: resourceName(model, value),
            }))}
            onChange={choose}
          />
        )
      }
      legend={legend}
      height={height}
      stale={stale || shown !== latest}
      table={() => ({
        columns: [
          capitalized(units.period),
          `Capacity (${resourceName(model, resource)})`,
          'Least used',
          'Average used',
          'Most used',
          'Scenarios over',
        ],
        rows: uses.map((use, period) => [
          period + 1,
          problem.capacity[resource][period],
          use.least,
          use.mean,
          use.most,
          use.scenariosOver,
        ]),
      })}
    >
      <CapacityPlot shown={shown} resource={resource} />
    </ChartFrame>
  );
});

export const CohortChart = memo(function CohortChart({
  shown: latest,
  stale,
  height,
}: TimeChartProps): ReactNode {
  const shown = useSettled(latest, COHORT_DELAY_MS);
  const { model, problem, evaluation } = shown;
  const units = unitsOf(model);
  const bands = stateBands(model.states);
  return (
    <ChartFrame
      title={`Where the ${units.people} are`}
      subtitle={
        problem.scenarioCount > 1
          ? 'The average over the scenarios.'
          : 'Expected numbers under this plan.'
      }
      legend={[
        ...bands.map(({ label }, band) => ({ label, color: stateColor(band) })),
        { label: model.absorbingState, color: COLORS.absorbing },
      ]}
      height={height}
      stale={stale || shown !== latest}
      table={() => ({
        columns: [capitalized(units.period), ...model.states, model.absorbingState],
        rows: evaluation.people.map((people, period) => [period + 1, ...people]),
      })}
    >
      <CohortPlot shown={shown} />
    </ChartFrame>
  );
});
