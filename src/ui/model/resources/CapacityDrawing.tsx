import { useRef, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { roundStep } from '../../../model/roundStep.ts';
import { formatCompact, formatNumber } from '../../../formats/numbers/display.ts';
import { tidy } from '../../../model/edits/lists.ts';
import { periodTicks, ticksUpTo } from '../../charts/ticks.ts';
import { useWidth } from '../../diagram/useWidth.ts';
import { COLORS } from '../../theme/colors.ts';

interface CapacityDrawingProps {
  label: string;
  values: readonly number[];
  unit: string;
  periodName: string;
  /** Gets the new capacities by period, with gaps for the rest. */
  onDraw: (values: (number | undefined)[]) => void;
}

const HEIGHT = 170;
const PLOT = { left: 44, right: 8, top: 8, bottom: HEIGHT - 22 };
const HEADROOM = 1.4;

/** Capacity per period as bars, to draw over with the pointer or to step through by key. */
export function CapacityDrawing({
  label,
  values,
  unit,
  periodName,
  onDraw,
}: CapacityDrawingProps): ReactNode {
  const [measure, width] = useWidth();
  const [chosen, setChosen] = useState(0);
  // The axis holds still during a stroke.
  const [heldTicks, setHeldTicks] = useState<number[]>();
  const previous = useRef<{ period: number; value: number }>(undefined);
  const ticks = heldTicks ?? ticksUpTo(HEADROOM * Math.max(...values) || 100, 4);
  const top = ticks[ticks.length - 1];
  const step = top >= 10 ? Math.max(1, roundStep(top / 100)) : roundStep(top / 100);
  const cursor = Math.min(chosen, values.length - 1);
  const slot = Math.max(0, width - PLOT.left - PLOT.right) / values.length;
  const gap = slot > 6 ? Math.min(4, slot / 6) : 0;
  const x = (period: number): number => PLOT.left + period * slot;
  const y = (value: number): number => PLOT.bottom - (value / top) * (PLOT.bottom - PLOT.top);
  const bar = (period: number): string =>
    `M${x(period) + gap / 2},${PLOT.bottom}V${y(values[period])}h${slot - gap}V${PLOT.bottom}z`;
  const snapped = (value: number): number => tidy(Math.max(0, Math.round(value / step) * step));
  const within = (period: number): number => Math.max(0, Math.min(values.length - 1, period));

  const draw = (event: PointerEvent<HTMLElement>): void => {
    const box = event.currentTarget.getBoundingClientRect();
    const period = within(Math.floor((event.clientX - box.left - PLOT.left) / slot));
    const value =
      top * Math.min(1, (PLOT.bottom - event.clientY + box.top) / (PLOT.bottom - PLOT.top));
    // A quick stroke skips periods, which are filled in along a straight line.
    const from = previous.current ?? { period, value };
    const drawn: number[] = [];
    const distance = Math.abs(period - from.period);
    for (let back = 0; back < Math.max(1, distance); back++) {
      const at = period + back * Math.sign(from.period - period);
      drawn[at] = snapped(value + ((from.value - value) * back) / Math.max(1, distance));
    }
    previous.current = { period, value };
    setChosen(period);
    if (drawn.some((capacity, at) => capacity !== values[at])) onDraw(drawn);
  };

  const press = (event: KeyboardEvent): void => {
    const across = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity }[event.key];
    const up = { ArrowUp: 1, ArrowDown: -1, PageUp: 10, PageDown: -10 }[event.key];
    if (across) setChosen(within(cursor + across));
    else if (up)
      onDraw(values.map((value, at) => (at === cursor ? snapped(value + up * step) : undefined)));
    else return;
    event.preventDefault();
  };

  return (
    <div
      ref={measure}
      role="slider"
      tabIndex={0}
      aria-label={label}
      aria-orientation="vertical"
      aria-valuemin={0}
      aria-valuemax={top}
      aria-valuenow={values[cursor]}
      aria-valuetext={`${formatNumber(values[cursor])} ${unit} in ${periodName} ${cursor + 1}`}
      className="group cursor-crosshair touch-none rounded-sm select-none"
      onKeyDown={press}
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        setHeldTicks(ticks);
        draw(event);
      }}
      onPointerMove={(event) => previous.current && draw(event)}
      onLostPointerCapture={() => {
        previous.current = undefined;
        setHeldTicks(undefined);
      }}
    >
      <svg
        aria-hidden
        width="100%"
        height={HEIGHT}
        className="text-[0.6875rem]"
        fill={COLORS.muted}
      >
        {ticks.map((tick) => (
          <g key={tick}>
            <line
              x1={PLOT.left}
              x2={x(values.length)}
              y1={y(tick)}
              y2={y(tick)}
              stroke={COLORS.line}
            />
            <text x={PLOT.left - 6} y={y(tick) + 4} textAnchor="end">
              {formatCompact(tick)}
            </text>
          </g>
        ))}
        <path
          d={values.map((_, period) => bar(period)).join('')}
          fill={COLORS.special}
          opacity={0.75}
        />
        <path
          d={bar(cursor)}
          className="hidden group-focus:block"
          fill={COLORS.special}
          stroke={COLORS.ink}
        />
        {periodTicks(values.length, Math.max(2, width / 44)).map((period) => (
          <text key={period} x={x(period - 0.5)} y={HEIGHT - 6} textAnchor="middle">
            {period}
          </text>
        ))}
      </svg>
    </div>
  );
}
