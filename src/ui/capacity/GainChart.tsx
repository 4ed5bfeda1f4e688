import { memo, type ReactNode } from 'react';
import { Bar, CartesianGrid, ComposedChart, ReferenceLine, Tooltip, XAxis, YAxis } from 'recharts';
import { roundStep } from '../../model/roundStep.ts';
import { formatNumber } from '../../formats/numbers/display.ts';
import { tidy } from '../../model/edits/lists.ts';
import type { Model } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { ChartFrame } from '../charts/ChartFrame.tsx';
import { CHART, GRID, SERIES, TOOLTIP, xAxis, yAxis } from '../charts/chartStyle.ts';
import { tickFormat, ticksBetween } from '../charts/rangeTicks.ts';
import { capacityAxis } from '../../wording/capacity.ts';
import { capacityText, valueUnit } from '../../wording/units.ts';
import { COLORS } from '../theme/colors.ts';
import { gainAcross } from './curveLines.ts';
import type { Curve } from './useCurves.ts';

const MOST_STRETCHES = 25;

interface GainChartProps {
  model: Model;
  resource: number;
  curve: Curve;
  level: number;
}

export const GainChart = memo(function GainChart({
  model,
  resource,
  curve,
  level,
}: GainChartProps): ReactNode {
  const capacityName = capacityAxis(model, resource);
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
  const gainName = `Gain from each (${valueUnit(model)})`;
  return (
    <ChartFrame
      title="Gain per added unit"
      subtitle={`Averaged over each ${capacityText(model, width, resource)}.${curve.complete ? '' : ' Still rough.'}`}
      height={200}
      table={() => ({
        columns: [`${capacityName}, from`, 'To', gainName],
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
          {...xAxis(capacityName)}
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
            `${formatNumber(Number(middle) - width / 2)} to ${capacityText(model, Number(middle) + width / 2, resource)}`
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
