import type { ReactNode } from 'react';
import {
  CartesianGrid,
  Line,
  LineChart,
  ReferenceDot,
  ReferenceLine,
  XAxis,
  YAxis,
} from 'recharts';
import type { Clinic } from '../../../analyze/course/clinicTable.ts';
import { demandAt, type IndexList } from '../../../analyze/course/priceList.ts';
import { ChartFrame } from '../../charts/ChartFrame.tsx';
import { CHART, GRID, SERIES, xAxis, yAxis } from '../../charts/chartStyle.ts';
import { ticksUpTo } from '../../charts/ticks.ts';
import { COLORS } from '../../theme/colors.ts';

interface DemandChartProps {
  clinic: Clinic;
  list: IndexList;
  price: number;
}

/** The places wanted in period 1 at each price, against the capacity. */
export function DemandChart({ clinic, list, price }: DemandChartProps): ReactNode {
  const drops = list.order[0].map((state) => list.indices[0][state].value).toReversed();
  const ticks = ticksUpTo(Math.max(price, 1 + (drops.at(-1) ?? 0)));
  const end = Math.max(price, ticks[ticks.length - 1]);
  const pointAt = (from: number): number[] => [from, demandAt(clinic, list, from).value];
  const steps = [0, ...drops].map(pointAt);
  return (
    <ChartFrame
      title="Places wanted in period 1"
      height={240}
      legend={[
        { label: 'Demand', color: COLORS.ink, shape: 'line' },
        { label: 'Capacity', color: COLORS.danger, shape: 'dashed' },
        { label: 'Your price', color: COLORS.special, shape: 'dot' },
      ]}
      table={() => ({ columns: ['From price', 'Places wanted'], rows: steps })}
    >
      <LineChart {...CHART} data={[...steps, pointAt(end)]}>
        <CartesianGrid {...GRID} />
        <XAxis
          {...xAxis('Price of a place (points)')}
          dataKey={(point: number[]) => point[0]}
          type="number"
          domain={[0, end]}
          ticks={ticks}
        />
        <YAxis {...yAxis('Places')} domain={[0, 100]} ticks={ticksUpTo(100)} />
        <ReferenceLine y={clinic.capacity} stroke={COLORS.danger} strokeDasharray="5 4" />
        <Line
          {...SERIES}
          type="stepAfter"
          dataKey={(point: number[]) => point[1]}
          stroke={COLORS.ink}
          strokeWidth={2}
          dot={false}
          activeDot={false}
        />
        <ReferenceDot
          x={price}
          y={pointAt(price)[1]}
          r={6}
          fill={COLORS.special}
          stroke={COLORS.surface}
        />
      </LineChart>
    </ChartFrame>
  );
}
