import { memo, useRef, type ReactNode, type Ref } from 'react';
import { CartesianGrid, ComposedChart, Line, ReferenceArea, ReferenceDot } from 'recharts';
import { ReferenceLine, Tooltip, usePlotArea, XAxis, YAxis } from 'recharts';
import { capitalized, formatNumber } from '../../formats/numbers/display.ts';
import { tidy } from '../../model/edits/lists.ts';
import type { Model } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { capacityAxis } from '../../wording/capacity.ts';
import { capacityText, horizonText, valueUnit } from '../../wording/units.ts';
import { axisThroughZero } from '../analysis/axisThroughZero.ts';
import { ChartFrame } from '../charts/ChartFrame.tsx';
import { CHART, GRID, SERIES, TOOLTIP, xAxis, yAxis } from '../charts/chartStyle.ts';
import type { LegendItem } from '../charts/Legend.tsx';
import { tickFormat, ticksBetween } from '../charts/rangeTicks.ts';
import { COLORS } from '../theme/colors.ts';
import { curveTable, flatsOf, linesOf, stepLine, withUnsolved } from './curveLines.ts';
import type { Curve, HorizonCurve } from './useCurves.ts';

/** A flat stretch is shaded from this share of the axis up. */
const NOTABLE_FLAT = 1 / 50;

const STYLES = {
  steps: { type: 'stepAfter', stroke: COLORS.special, strokeWidth: 2 },
  unsolved: { type: 'stepAfter', stroke: COLORS.special, strokeWidth: 1, strokeDasharray: '2 2' },
  horizon: { type: 'stepAfter', stroke: COLORS.special, strokeWidth: 2, strokeOpacity: 0.5 },
  list: { stroke: COLORS.special, strokeWidth: 2 },
  partial: { stroke: COLORS.ink, strokeWidth: 1 },
  ceiling: { stroke: COLORS.muted, strokeWidth: 1.25, strokeDasharray: '5 3' },
} as const;

const LABEL = { fill: COLORS.ink, fontSize: 11 };

function PlotArea({ ref }: { ref: Ref<SVGRectElement> }): ReactNode {
  return <rect ref={ref} {...usePlotArea()} fill="none" />;
}

interface CurveChartProps {
  model: Model;
  resource: number;
  curve: Curve;
  others: HorizonCurve[] | undefined;
  level: number;
  onChoose: (capacity: number) => void;
}

export const CurveChart = memo(function CurveChart(props: CurveChartProps): ReactNode {
  const { model, resource, curve, others = [], level, onChoose } = props;
  const capacityName = capacityAxis(model, resource);
  const own = linesOf(curve).filter(({ solved }) => solved.length > 0);
  const horizons = others.map((other) =>
    stepLine(other.curve, horizonText(model, other.periods), 'horizon'),
  );
  const drawn = [...withUnsolved(curve, own), ...horizons];
  const widest = Math.max(curve.end, ...others.map((other) => other.curve.end));
  const end = Math.max(widest, Math.min(1.05 * level, 3 * widest));
  const even = range(Math.round(curve.end / curve.unit) + 1).map((at) => tidy(at * curve.unit));
  const data = [...new Set([...even, ...drawn.flatMap(({ solved }) => solved), end])]
    .sort((a, b) => a - b)
    .map((capacity) => ({ capacity, gains: drawn.map(({ at }) => at(capacity)) }));
  const flats = flatsOf(curve)
    .map(({ from, to }) => ({ from, to: Math.min(to, end) }))
    .filter(({ from, to }) => to - from >= NOTABLE_FLAT * end);
  const gains = data.flatMap((point) => point.gains.filter((gain) => gain !== null));
  const now = own[0].at(level);
  const legend = drawn
    .filter(({ style }) => style !== 'horizon')
    .map(({ name, style }): LegendItem => ({
      label: name,
      color: STYLES[style].stroke,
      shape: 'strokeDasharray' in STYLES[style] ? 'dashed' : 'line',
    }));
  if (flats.length > 0) {
    const label = 'proven' in curve && curve.proven ? 'More buys nothing' : 'No better plan found';
    legend.push({ label, color: COLORS.muted, shape: 'band' });
  }

  // Recharts names the point last hovered over, and a tap or a quick click has not hovered.
  const plot = useRef<SVGRectElement>(null);
  const chooseAt = (x: number): void => {
    const box = plot.current?.getBoundingClientRect();
    if (!box || x < box.left || x > box.right) return;
    onChoose(tidy(curve.unit * Math.round((end * (x - box.left)) / box.width / curve.unit)));
  };

  return (
    <ChartFrame
      title="Gain against capacity"
      subtitle="The best plans found. Click the chart to set the capacity."
      height={320}
      legend={legend}
      table={() => curveTable([...own, ...horizons], capacityName)}
    >
      <ComposedChart
        {...CHART}
        data={data}
        aria-label="The gain at each capacity"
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
          ticks={ticksBetween(0, end, 8)}
          tickFormatter={tickFormat(end)}
        />
        <YAxis {...yAxis(`Gain (${valueUnit(model)})`)} {...axisThroughZero(gains)} />
        <Tooltip
          {...TOOLTIP}
          labelFormatter={(label) => capitalized(capacityText(model, Number(label), resource))}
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
        {drawn
          .map(({ name, style }, at) => (
            <Line
              key={name}
              {...SERIES}
              {...STYLES[style]}
              dataKey={`gains.${at}`}
              name={name}
              dot={false}
              activeDot={at === 0}
            />
          ))
          .toReversed()}
        {horizons.map(({ name, at }) => (
          <ReferenceDot
            key={name}
            x={end}
            y={at(end) ?? undefined}
            r={0}
            label={{ ...LABEL, value: name, position: 'left', dy: -9, offset: 0 }}
          />
        ))}
        <ReferenceLine
          x={level}
          stroke={COLORS.ink}
          label={{
            ...LABEL,
            value: `Now: ${formatNumber(level)}`,
            position: level < end / 4 ? 'insideTopLeft' : 'top',
          }}
        />
        {now !== null && (
          <ReferenceDot x={level} y={now} r={4.5} fill={COLORS.special} stroke={COLORS.surface} />
        )}
      </ComposedChart>
    </ChartFrame>
  );
});
