import type { CartesianGridProps, TooltipProps, XAxisProps, YAxisProps } from 'recharts';
import { formatCompact, formatNumber } from '../../formats/numbers/display.ts';
import { COLORS } from '../theme/colors.ts';

const TEXT = { fill: COLORS.muted, fontSize: 11 };

/** For the chart element itself, inside a ChartFrame. */
export const CHART = {
  responsive: true,
  width: '100%',
  height: '100%',
  margin: { top: 24, right: 12, bottom: 0, left: 0 },
} as const;

export const GRID: CartesianGridProps = { stroke: COLORS.line, vertical: false };

/** For every Line, Area and Bar: an answer appears at once. */
export const SERIES = { isAnimationActive: false } as const;

export function xAxis(label: string): XAxisProps {
  return {
    height: 38,
    tick: TEXT,
    tickSize: 4,
    stroke: COLORS.lineStrong,
    tickFormatter: (value: unknown) =>
      typeof value === 'number' ? formatCompact(value) : String(value),
    label: { value: label, position: 'insideBottom', ...TEXT },
  };
}

/** The label lies above the axis, where it can be read without turning one's head. */
export function yAxis(label: string): YAxisProps {
  return {
    width: 48,
    tick: TEXT,
    tickLine: false,
    axisLine: false,
    tickFormatter: formatCompact,
    label: { value: label, position: 'insideTopLeft', offset: 0, dy: -22, ...TEXT },
  };
}

export const TOOLTIP: TooltipProps = {
  isAnimationActive: false,
  cursor: { stroke: COLORS.lineStrong, fill: COLORS.line, fillOpacity: 0.4 },
  separator: ': ',
  contentStyle: {
    background: COLORS.surface,
    border: `1px solid ${COLORS.line}`,
    borderRadius: 8,
    boxShadow: 'var(--shadow-raised)',
    fontSize: 12,
    padding: '6px 10px',
  },
  wrapperStyle: { zIndex: 10 },
  labelStyle: { fontWeight: 600 },
  itemStyle: { color: COLORS.ink, padding: 0 },
  formatter: (value) =>
    [value]
      .flat()
      .map((part) => formatNumber(Number(part)))
      .join(' to '),
};
