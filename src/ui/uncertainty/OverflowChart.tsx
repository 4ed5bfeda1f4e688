import type { ReactNode } from 'react';
import { Bar, CartesianGrid, ComposedChart, Line, Tooltip, XAxis, YAxis } from 'recharts';
import type { Outcomes } from '../../analyze/uncertainty/outcomes.ts';
import { capitalized, formatPercent, unitsOf } from '../../formats/numbers/display.ts';
import type { Model } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { ChartFrame } from '../charts/ChartFrame.tsx';
import { CHART, GRID, SERIES, TOOLTIP, xAxis, yAxis } from '../charts/chartStyle.ts';
import { periodTicks, ticksUpTo } from '../charts/ticks.ts';

/** Past this many periods bars are too thin to see, and lines take over. */
const MOST_BARS = 60;

export interface OverflowSeries {
  label: string;
  color: string;
  outcomes: Outcomes;
}

export function OverflowChart({
  model,
  series,
}: {
  model: Model;
  series: OverflowSeries[];
}): ReactNode {
  const units = unitsOf(model);
  const period = capitalized(units.period);
  const decisions = model.periods - 1;
  const data = range(decisions).map((at) => ({
    period: at + 1,
    percents: series.map(({ outcomes }) => 100 * outcomes.byPeriod[at]),
  }));
  const ticks = ticksUpTo(Math.max(1, ...data.flatMap(({ percents }) => percents)), 4);
  return (
    <ChartFrame
      title={`Chance of overrunning the capacity in each ${units.period}`}
      height={190}
      legend={series.length > 1 ? series.map(({ label, color }) => ({ label, color })) : undefined}
      table={() => ({
        columns: [period, ...series.map(({ label }) => `${label} (%)`)],
        rows: data.map((row) => [row.period, ...row.percents]),
      })}
    >
      <ComposedChart
        {...CHART}
        data={data}
        barGap={0}
        aria-label="The chance of an overrun by period"
      >
        <CartesianGrid {...GRID} />
        <XAxis {...xAxis(period)} dataKey="period" ticks={periodTicks(decisions)} />
        <YAxis {...yAxis('Chance (%)')} domain={[0, ticks[ticks.length - 1]]} ticks={ticks} />
        <Tooltip
          {...TOOLTIP}
          formatter={(percent) => formatPercent(Number(percent) / 100)}
          labelFormatter={(label) => `${period} ${Number(label)}`}
        />
        {series.map(({ label, color }, at) => {
          const shared = { ...SERIES, dataKey: `percents.${at}`, name: label };
          return decisions > MOST_BARS ? (
            <Line key={label} {...shared} stroke={color} dot={false} />
          ) : (
            <Bar key={label} {...shared} fill={color} maxBarSize={28} />
          );
        })}
      </ComposedChart>
    </ChartFrame>
  );
}
