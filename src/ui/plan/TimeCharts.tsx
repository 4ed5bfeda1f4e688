import { lazy, memo, type ReactNode } from 'react';
import { capitalized, formatCount, unitsOf } from '../../formats/display.ts';
import type { ShownPlan } from '../../store/useShownPlan.ts';
import { ChartFrame } from '../charts/ChartFrame.tsx';
import type { LegendItem } from '../charts/Legend.tsx';
import { shortNames } from '../charts/shortNames.ts';
import { useSettled } from '../charts/useSettled.ts';
import { COLORS, stateColor } from '../theme/colors.ts';
import { periodsOver } from '../../wording/faults.ts';

// Recharts is a third of the download, and the answer does not wait for it.
const CapacityPlot = lazy(async () => ({
  default: (await import('./timePlots.tsx')).CapacityPlot,
}));
const CohortPlot = lazy(async () => ({ default: (await import('./timePlots.tsx')).CohortPlot }));

// They differ so that the two charts are never drawn in one long task.
const CAPACITY_DELAY_MS = 120;
const COHORT_DELAY_MS = 220;

interface TimeChartProps {
  plan: ShownPlan;
  stale?: boolean;
  height?: number;
}

export const CapacityChart = memo(function CapacityChart({
  plan: latest,
  stale,
  height,
}: TimeChartProps): ReactNode {
  const plan = useSettled(latest, CAPACITY_DELAY_MS);
  const { model, problem, evaluation } = plan;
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
  if (periodsOver(evaluation).length > 0)
    legend.push({ label: 'Over capacity', color: COLORS.danger, shape: 'dot' });
  return (
    <ChartFrame
      title="Capacity used"
      subtitle="The limit holds on average, not on every day."
      legend={legend}
      height={height}
      stale={stale || plan !== latest}
      table={() => ({
        columns: [
          capitalized(units.period),
          `Capacity (${units.capacity})`,
          'Least used',
          'Average used',
          'Most used',
          'Scenarios over',
        ],
        rows: evaluation.capacityUse.map((use, period) => [
          period + 1,
          problem.capacity[period],
          use.least,
          use.mean,
          use.most,
          use.scenariosOver,
        ]),
      })}
    >
      <CapacityPlot plan={plan} />
    </ChartFrame>
  );
});

export const CohortChart = memo(function CohortChart({
  plan: latest,
  stale,
  height,
}: TimeChartProps): ReactNode {
  const plan = useSettled(latest, COHORT_DELAY_MS);
  const { model, problem, evaluation } = plan;
  const units = unitsOf(model);
  return (
    <ChartFrame
      title={`Where the ${units.people} are`}
      subtitle={
        problem.scenarioCount > 1
          ? 'The average over the scenarios.'
          : 'Expected numbers under this plan.'
      }
      legend={[
        ...shortNames(model.states).map((label, state) => ({ label, color: stateColor(state) })),
        { label: model.absorbingState, color: COLORS.absorbing },
      ]}
      height={height}
      stale={stale || plan !== latest}
      table={() => ({
        columns: [capitalized(units.period), ...model.states, model.absorbingState],
        rows: evaluation.people.map((people, period) => [period + 1, ...people]),
      })}
    >
      <CohortPlot plan={plan} />
    </ChartFrame>
  );
});
