import { memo, type ReactNode } from 'react';
import { Bar, CartesianGrid, ComposedChart, ReferenceLine, Tooltip, XAxis, YAxis } from 'recharts';
import type { CapacityCurve } from '../../analyze/capacity/capacityCurve.ts';
import { roundStep } from '../../model/roundStep.ts';
import { formatNumber, unitsOf } from '../../formats/display.ts';
import { tidy } from '../../model/edits/lists.ts';
import type { Model } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { ChartFrame } from '../charts/ChartFrame.tsx';
import { CHART, GRID, SERIES, TOOLTIP, xAxis, yAxis } from '../charts/chartStyle.ts';
import { tickFormat, ticksBetween } from '../charts/rangeTicks.ts';
import { capacityText, unitFor } from '../../wording/units.ts';
import { COLORS } from '../theme/colors.ts';
import { gainAcross } from './curveData.ts';

const MOST_STRETCHES = 25;

interface GainChartProps {
  model: Model;
  curve: CapacityCurve;
  level: number;
}

export const GainChart = memo(function GainChart({
  model,
  curve,
  level,
}: GainChartProps): ReactNode {
  const units = unitsOf(model);
  const width = roundStep(curve.end / MOST_STRETCHES);
  const stretches = range(Math.ceil(curve.end / width)).map((at) => {
    const stretch = { from: tidy(at * width), to: tidy((at + 1) * width) };
    return {
      ...stretch,
      middle: stretch.from + width / 2,
      gain: gainAcross(curve, stretch),
    };
  });
  const end = stretches[stretches.length - 1].to;
  const singular = unitFor(1, units.capacity);
  const gainName = `Gain from each (${units.reward})`;
  return (
    <ChartFrame
      title={`Gain per added ${singular === units.capacity ? 'unit' : singular}`}
      subtitle={`Averaged over each ${capacityText(model, width)}.${curve.complete ? '' : ' Still rough.'}`}
      height={320}
      table={() => ({
        columns: [`From (${units.capacity})`, 'To', gainName],
        rows: stretches.map(({ from, to, gain }) => [from, to, gain]),
      })}
    >
      <ComposedChart
        {...CHART}
        data={stretches}
        barCategoryGap={1}
        aria-label="The gain from added capacity"
      >
        <CartesianGrid {...GRID} />
        <XAxis
          {...xAxis(`Capacity (${units.capacity})`)}
          dataKey="middle"
          type="number"
          domain={[0, end]}
          ticks={ticksBetween(0, end)}
          tickFormatter={tickFormat(end)}
        />
        <YAxis
          {...yAxis(gainName)}
          niceTicks="snap125"
          tickFormatter={tickFormat(Math.max(...stretches.map(({ gain }) => gain ?? 0)))}
        />
        <Tooltip
          {...TOOLTIP}
          labelFormatter={(middle) =>
            `${formatNumber(Number(middle) - width / 2)} to ${capacityText(model, Number(middle) + width / 2)}`
          }
        />
        <Bar
          {...SERIES}
          dataKey="gain"
          name={gainName}
          fill={COLORS.special}
          fillOpacity={curve.complete ? 1 : 0.45}
        />
        <ReferenceLine
          x={level}
          stroke={COLORS.ink}
          label={{ value: 'Now', position: 'insideTopLeft', fill: COLORS.ink, fontSize: 11 }}
        />
      </ComposedChart>
    </ChartFrame>
  );
});
