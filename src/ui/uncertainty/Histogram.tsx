import type { ReactNode } from 'react';
import { Bar, CartesianGrid, ComposedChart, ReferenceLine, Tooltip, XAxis, YAxis } from 'recharts';
import type { Bin } from '../../analyze/uncertainty/spread.ts';
import { formatNumber, formatPercent } from '../../formats/numbers/display.ts';
import { ChartFrame } from '../charts/ChartFrame.tsx';
import { CHART, GRID, SERIES, TOOLTIP, xAxis, yAxis } from '../charts/chartStyle.ts';
import { tickFormat, ticksBetween } from '../charts/rangeTicks.ts';
import { COLORS } from '../theme/colors.ts';

interface HistogramProps {
  title: string;
  /** What is counted, with its unit. */
  quantity: string;
  bins: Bin[];
  mean: number;
}

export function Histogram({ title, quantity, bins, mean }: HistogramProps): ReactNode {
  const width = bins[0].to - bins[0].from;
  const data = bins.map((bin) => ({ middle: bin.from + width / 2, percent: 100 * bin.share }));
  const [from, to] = [bins[0].from, bins[bins.length - 1].to];
  return (
    <ChartFrame
      title={title}
      height={180}
      table={() => ({
        columns: [`${quantity} from`, 'Up to', 'Scenarios (%)'],
        rows: bins.map((bin) => [bin.from, bin.to, 100 * bin.share]),
      })}
    >
      <ComposedChart {...CHART} data={data} barCategoryGap={1} aria-label={title}>
        <CartesianGrid {...GRID} />
        <XAxis
          {...xAxis(quantity)}
          dataKey="middle"
          type="number"
          domain={[from, to]}
          ticks={ticksBetween(from, to)}
          tickFormatter={tickFormat(Math.max(-from, to))}
        />
        <YAxis {...yAxis('Scenarios (%)')} niceTicks="snap125" />
        <Tooltip
          {...TOOLTIP}
          formatter={(percent) => formatPercent(Number(percent) / 100)}
          labelFormatter={(middle) =>
            `${formatNumber(Number(middle) - width / 2)} to ${formatNumber(Number(middle) + width / 2)}`
          }
        />
        <Bar {...SERIES} dataKey="percent" name="Scenarios" fill={COLORS.lineStrong} />
        <ReferenceLine
          x={mean}
          stroke={COLORS.ink}
          label={{ value: 'Mean', position: 'insideTopLeft', fill: COLORS.ink, fontSize: 11 }}
        />
      </ComposedChart>
    </ChartFrame>
  );
}
