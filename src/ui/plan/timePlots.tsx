import { Fragment, memo, type ReactNode } from 'react';
import { Area, CartesianGrid, ComposedChart, Line, Tooltip, XAxis, YAxis } from 'recharts';
import type { ShownPlan } from '../../analyze/plan/shownPlan.ts';
import { capitalized, unitsOf } from '../../formats/numbers/display.ts';
import type { Model } from '../../model/types.ts';
import { range, sum } from '../../model/vectors.ts';
import { resourceName, resourceUnit } from '../../wording/units.ts';
import { CHART, GRID, SERIES, TOOLTIP, xAxis, yAxis } from '../charts/chartStyle.ts';
import { stateBands } from '../charts/stateBands.ts';
import { periodTicks } from '../charts/ticks.ts';
import { useDrawingStage } from '../charts/useDrawingStage.ts';
import { useSteadyTicks } from '../charts/useSteadyTicks.ts';
import { COLORS, stateColor } from '../theme/colors.ts';

/** About one per three pixels. A longer horizon is drawn in stretches. */
const MOST_POINTS = 150;

function stretches(periods: number): number[][] {
  const size = Math.ceil(periods / MOST_POINTS);
  return range(Math.ceil(periods / size)).map((at) =>
    range(Math.min(size, periods - at * size)).map((step) => at * size + step),
  );
}

interface PlotProps {
  label: string;
  data: object[];
  model: Model;
  last: number;
  unit: string;
  most: number;
  tooltipColumns?: number;
  children: ReactNode;
}

function Plot(props: PlotProps): ReactNode {
  const { label, data, model, last, unit, most, tooltipColumns = 1, children } = props;
  const period = capitalized(unitsOf(model).period);
  const ticks = useSteadyTicks(most);
  const parts = [
    <XAxis
      key="x"
      {...xAxis(period)}
      dataKey="period"
      type="number"
      domain={[1, last]}
      ticks={periodTicks(last)}
      niceTicks="none"
      interval={0}
    />,
    <YAxis
      key="y"
      {...yAxis(capitalized(unit))}
      domain={[0, ticks[ticks.length - 1]]}
      ticks={ticks}
      niceTicks="none"
      interval={0}
      allowDataOverflow
    />,
    <CartesianGrid key="grid" {...GRID} />,
    <Tooltip
      key="tooltip"
      {...TOOLTIP}
      contentStyle={{
        ...TOOLTIP.contentStyle,
        columnCount: tooltipColumns > 1 ? tooltipColumns : undefined,
      }}
      itemSorter={() => 0}
      labelFormatter={(at) => `${period} ${Number(at)}`}
    />,
    // Last, since each stage draws the earlier ones again.
    <Fragment key="series">{children}</Fragment>,
  ];
  const stage = useDrawingStage(parts.length + 1);
  if (stage === 0) return null;
  return (
    <ComposedChart {...CHART} data={data} aria-label={label}>
      {parts.slice(0, stage - 1)}
    </ComposedChart>
  );
}

export const CapacityPlot = memo(function CapacityPlot({
  shown,
  resource,
}: {
  shown: ShownPlan;
  resource: number;
}): ReactNode {
  const { model, problem, evaluation } = shown;
  const capacityUse = evaluation.use[resource];
  const spare = (period: number): number =>
    problem.capacity[resource][period] - capacityUse[period].most;
  const data = stretches(problem.decisionCount).map((periods) => {
    // The tightest period stands for its stretch, so that no overrun is hidden.
    const period = periods.reduce((tightest, other) =>
      spare(other) < spare(tightest) ? other : tightest,
    );
    const { least, mean, most, scenariosOver } = capacityUse[period];
    return {
      period: period + 1,
      band: [least, most],
      mean,
      capacity: problem.capacity[resource][period],
      over: scenariosOver > 0 ? most : null,
    };
  });
  const most = Math.max(...data.map(({ band, capacity }) => Math.max(band[1], capacity)));
  const dot = data.length === 1;
  return (
    <Plot
      label="Capacity used in each period"
      data={data}
      model={model}
      last={problem.decisionCount}
      unit={resourceUnit(model, resource) || resourceName(model, resource)}
      most={1.05 * most}
    >
      {problem.scenarioCount > 1 && (
        <Area
          {...SERIES}
          dataKey="band"
          name="Range over scenarios"
          stroke="none"
          fill={COLORS.special}
          fillOpacity={0.25}
          activeDot={false}
        />
      )}
      <Line
        {...SERIES}
        dataKey="mean"
        name="Used on average"
        stroke={COLORS.special}
        strokeWidth={2}
        dot={dot}
      />
      <Line
        {...SERIES}
        dataKey="capacity"
        name="Capacity"
        type="step"
        stroke={COLORS.ink}
        strokeWidth={1.5}
        strokeDasharray="5 3"
        dot={dot}
        activeDot={false}
      />
      {data.some(({ over }) => over !== null) && (
        <Line
          {...SERIES}
          dataKey="over"
          tooltipType="none"
          stroke="none"
          dot={{ r: 3.5, fill: COLORS.danger }}
          activeDot={false}
        />
      )}
    </Plot>
  );
});

export const CohortPlot = memo(function CohortPlot({ shown }: { shown: ShownPlan }): ReactNode {
  const { model, evaluation } = shown;
  const bands = [
    ...stateBands(model.states),
    { label: model.absorbingState, states: [model.states.length] },
  ];
  const { people } = evaluation;
  const periods = new Set([...stretches(model.periods).map(([first]) => first), model.periods - 1]);
  const data = [...periods].map((period) => ({
    period: period + 1,
    people: bands.map(({ states }) => sum(states.map((state) => people[period][state]))),
  }));
  return (
    <Plot
      label="How many are in each group in each period"
      data={data}
      model={model}
      last={model.periods}
      unit={unitsOf(model).people}
      most={sum(people[model.periods - 1])}
      tooltipColumns={Math.ceil(bands.length / 15)}
    >
      {bands.map(({ label }, band) => (
        <Area
          key={band}
          {...SERIES}
          dataKey={`people.${band}`}
          name={label}
          stackId="cohort"
          stroke={COLORS.surface}
          strokeWidth={bands.length > 13 ? 0.25 : 0.75}
          fill={band < bands.length - 1 ? stateColor(band) : COLORS.absorbing}
          fillOpacity={1}
          activeDot={false}
        />
      ))}
    </Plot>
  );
});
