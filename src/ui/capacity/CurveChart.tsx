import { memo, useRef, type ReactNode, type Ref } from 'react';
import { CartesianGrid, ComposedChart, Line, ReferenceArea, ReferenceDot } from 'recharts';
import { ReferenceLine, Tooltip, usePlotArea, XAxis, YAxis } from 'recharts';
import type { CapacityCurve } from '../../analyze/capacity/capacityCurve.ts';
import { flatStretches, stepAt } from '../../analyze/capacity/staircase.ts';
import { capitalized, formatNumber, unitsOf } from '../../formats/display.ts';
import { tidy } from '../../model/edits/lists.ts';
import type { Model } from '../../model/types.ts';
import { ChartFrame } from '../charts/ChartFrame.tsx';
import { CHART, GRID, SERIES, TOOLTIP, xAxis, yAxis } from '../charts/chartStyle.ts';
import type { LegendItem } from '../charts/Legend.tsx';
import { tickFormat, ticksAround, ticksBetween } from '../charts/rangeTicks.ts';
import { capacityText, horizonText } from '../../wording/units.ts';
import { COLORS } from '../theme/colors.ts';
import { chartCapacities, curveTable, LINE_NAMES, LINES, seriesName } from './curveData.ts';
import { valuesAt, type NamedCurve } from './curveData.ts';
import type { HorizonCurve } from './useCurves.ts';

/** A flat stretch is shaded from this share of the axis up. */
const NOTABLE_FLAT = 1 / 50;

const STYLES = {
  plan: { type: 'stepAfter', stroke: COLORS.special, strokeWidth: 2 },
  partial: { stroke: COLORS.ink, strokeWidth: 1 },
  bound: { stroke: COLORS.muted, strokeWidth: 1.25, strokeDasharray: '5 3' },
} as const;

const UNSOLVED = 'At least this, where not yet solved';

const LABEL = { fill: COLORS.ink, fontSize: 11 };

function PlotArea({ ref }: { ref: Ref<SVGRectElement> }): ReactNode {
  return <rect ref={ref} {...usePlotArea()} fill="none" />;
}

interface CurveChartProps {
  model: Model;
  curve: CapacityCurve;
  others: HorizonCurve[] | undefined;
  level: number;
  onChoose: (capacity: number) => void;
}

export const CurveChart = memo(function CurveChart({
  model,
  curve,
  others = [],
  level,
  onChoose,
}: CurveChartProps): ReactNode {
  const units = unitsOf(model);
  const capacityName = `Capacity (${units.capacity})`;
  const curves: NamedCurve[] = [
    { name: others.length > 0 ? horizonText(model, model.periods) : '', curve },
    ...others.map((other) => ({ ...other, name: horizonText(model, other.periods) })),
  ];
  const widest = Math.max(...curves.map((named) => named.curve.end));
  const end = Math.max(widest, Math.min(1.05 * level, 3 * widest));
  const known = flatStretches(curve.steps, curve.solved, curve.unit);
  const isKnown = (capacity: number): boolean =>
    curve.complete ||
    known.some(({ from, to }) => from <= capacity && capacity < to - curve.unit / 2);
  const data = chartCapacities(curves, [end]).map((capacity) => {
    const [own, ...rest] = curves.map((named) => valuesAt(named.curve, capacity));
    const plan = isKnown(capacity) ? own.plan : null;
    return { capacity, atLeast: own.plan, values: [{ ...own, plan }, ...rest] };
  });
  const flats = known
    .map(({ from, to }) => ({ from, to: Math.min(to, end) }))
    .filter(({ from, to }) => to - from >= NOTABLE_FLAT * end);
  const totals = curves.flatMap(({ curve: { steps, ceiling } }) =>
    [steps.at(0), steps.at(-1), ceiling.at(-1)].flatMap((point) => point?.value ?? []),
  );
  const ticks = ticksAround(Math.min(...totals), Math.max(...totals), 9);
  const now = stepAt(curve.steps, level);
  const legend: LegendItem[] = [
    { label: LINE_NAMES.plan, color: COLORS.special, shape: 'line' },
    { label: LINE_NAMES.partial, color: COLORS.ink, shape: 'line' },
    {
      label: LINE_NAMES.bound,
      color: COLORS.muted,
      shape: 'dashed',
    },
  ];
  if (!curve.complete)
    legend.splice(1, 0, { label: UNSOLVED, color: COLORS.special, shape: 'dashed' });
  if (flats.length > 0)
    legend.push({ label: 'More buys nothing', color: COLORS.muted, shape: 'band' });

  // Recharts names the point last hovered over, and a tap or a quick click has not hovered.
  const plot = useRef<SVGRectElement>(null);
  const chooseAt = (x: number): void => {
    const box = plot.current?.getBoundingClientRect();
    if (!box || x < box.left || x > box.right) return;
    onChoose(tidy(curve.unit * Math.round((end * (x - box.left)) / box.width / curve.unit)));
  };

  return (
    <ChartFrame
      title="Total against capacity"
      subtitle={`Click the chart to set the capacity.${others.length > 0 ? ' Other horizons are estimates.' : ''}`}
      height={320}
      legend={legend}
      table={() => curveTable(curves, capacityName)}
    >
      <ComposedChart
        {...CHART}
        data={data}
        aria-label="The total at each capacity"
        style={{ cursor: 'pointer' }}
        onClick={(_, event) => chooseAt(event.clientX)}
      >
        <PlotArea ref={plot} />
        <CartesianGrid {...GRID} />
        <XAxis
          {...xAxis(capacityName)}
          dataKey="capacity"
          type="number"
          domain={[0, end]}
          ticks={ticksBetween(0, end)}
          tickFormatter={tickFormat(end)}
        />
        <YAxis
          {...yAxis(`Total (${units.reward})`)}
          domain={[ticks[0], ticks[ticks.length - 1]]}
          ticks={ticks}
          tickFormatter={tickFormat(Math.max(...ticks.map(Math.abs)))}
        />
        <Tooltip
          {...TOOLTIP}
          labelFormatter={(label) => capitalized(capacityText(model, Number(label)))}
        />
        {flats.map(({ from, to }) => (
          <ReferenceArea
            key={from}
            x1={from}
            x2={to}
            fill={COLORS.muted}
            fillOpacity={0.12}
            stroke={COLORS.surface}
          />
        ))}
        {!curve.complete && (
          <Line
            {...SERIES}
            {...STYLES.plan}
            dataKey="atLeast"
            name="At least"
            strokeWidth={1}
            strokeDasharray="2 2"
            dot={false}
          />
        )}
        {curves.flatMap((named, at) =>
          LINES.toReversed().map((line) => (
            <Line
              key={`${at} ${line}`}
              {...SERIES}
              {...STYLES[line]}
              dataKey={`values.${at}.${line}`}
              name={seriesName(line, named)}
              tooltipType={at > 0 && line !== 'plan' ? 'none' : undefined}
              strokeOpacity={at === 0 ? 1 : 0.5}
              dot={false}
              activeDot={at === 0 && line === 'plan'}
            />
          )),
        )}
        {curves.map(
          ({ name, curve: { steps } }) =>
            name &&
            steps.length > 0 && (
              <ReferenceDot
                key={name}
                x={end}
                y={steps[steps.length - 1].value}
                r={0}
                label={{ ...LABEL, value: name, position: 'left', dy: -9, offset: 0 }}
              />
            ),
        )}
        <ReferenceLine
          x={level}
          stroke={COLORS.ink}
          label={{ ...LABEL, value: `Now: ${formatNumber(level)}`, position: 'top' }}
        />
        {now && (
          <ReferenceDot
            x={level}
            y={now.value}
            r={4.5}
            fill={COLORS.special}
            stroke={COLORS.surface}
          />
        )}
      </ComposedChart>
    </ChartFrame>
  );
});
