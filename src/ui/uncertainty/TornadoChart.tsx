import type { ReactNode } from 'react';
import type { Swing, TornadoBar } from '../../analyze/uncertainty/tornado.ts';
import {
  capitalized,
  formatCompact,
  formatPercent,
  formatSigned,
  unitsOf,
} from '../../formats/display.ts';
import type { Model } from '../../model/types.ts';
import { ChartFrame } from '../charts/ChartFrame.tsx';
import { useWidth } from '../diagram/useWidth.ts';
import { COLORS } from '../theme/colors.ts';
import { inputName } from './inputName.ts';
import { tickFormat, ticksBetween } from '../charts/rangeTicks.ts';

const SHOWN = 10;
const BAR = 14;
const AXIS = 38;
/** Room at each side for a bar's figure. */
const FIGURE = 56;
/** From this width up, names stand beside their bars and not above them. */
const WIDE = 760;
const LETTER = 6.1;
const SIDES = { lowered: COLORS.lineStrong, raised: COLORS.ink };

function shortened(name: string, room: number): string {
  const letters = Math.floor(room / LETTER);
  return name.length <= letters ? name : `${name.slice(0, letters - 1)}…`;
}

function roughly(amount: number): string {
  return formatCompact(Number(amount.toPrecision(3)));
}

interface TornadoChartProps {
  model: Model;
  bars: TornadoBar[];
  /** The total with no input changed. */
  base: number;
  change: number;
}

function Drawing({
  model,
  bars,
  base,
  width,
}: Omit<TornadoChartProps, 'change'> & { width: number }): ReactNode {
  const names =
    width >= WIDE
      ? Math.min(
          0.45 * width,
          12 + LETTER * Math.max(...bars.map(({ input }) => inputName(model, input).length)),
        )
      : 0;
  const row = names > 0 ? 26 : 40;
  const bottom = bars.length * row;
  const reach = Math.max(
    ...bars.flatMap((bar) => [bar.lowered, bar.raised].map(({ value }) => Math.abs(value - base))),
  );
  const middle = (names + width) / 2;
  const xOf = (difference: number): number =>
    middle + (difference / reach) * (width - middle - FIGURE);
  const side = ({ value, fits }: Swing, other: Swing, color: string): ReactNode => {
    const [x, isLeft] = [xOf(value - base), value < other.value];
    return (
      <>
        <rect
          x={Math.min(x, middle)}
          width={Math.abs(x - middle)}
          height={BAR}
          rx={2}
          fill={color}
        />
        <text
          x={isLeft ? Math.min(x, middle) - 5 : Math.max(x, middle) + 5}
          y={BAR - 3}
          textAnchor={isLeft ? 'end' : 'start'}
          fill={fits ? COLORS.muted : COLORS.danger}
        >
          {formatSigned(value - base, roughly)}
          {!fits && '*'}
        </text>
      </>
    );
  };
  return (
    <svg
      data-chart
      role="img"
      aria-label="How far each input moves the total"
      viewBox={`0 0 ${width} ${bottom + AXIS}`}
      fontSize={11}
    >
      {ticksBetween(-reach, reach, names > 0 ? 8 : 5).map((tick) => (
        <g key={tick} transform={`translate(${xOf(tick)} ${bottom})`}>
          <path d="M0 0v4" stroke={COLORS.lineStrong} />
          <text y={16} textAnchor="middle" fill={COLORS.muted}>
            {formatSigned(tick, tickFormat(reach))}
          </text>
        </g>
      ))}
      <path d={`M${names} ${bottom}H${width}`} stroke={COLORS.lineStrong} />
      <text x={middle} y={bottom + 33} textAnchor="middle" fill={COLORS.muted}>
        Change in the total ({unitsOf(model).reward})
      </text>
      {bars.map(({ input, lowered, raised }, at) => {
        const name = capitalized(inputName(model, input));
        return (
          <g key={name} transform={`translate(0 ${(at + 1) * row - BAR - 7})`}>
            <title>{name}</title>
            <text y={names > 0 ? BAR - 3 : -5} fontSize={names > 0 ? 12 : 11} fill={COLORS.ink}>
              {shortened(name, names || 1.12 * width)}
            </text>
            {side(lowered, raised, SIDES.lowered)}
            {side(raised, lowered, SIDES.raised)}
          </g>
        );
      })}
    </svg>
  );
}

export function TornadoChart({ model, bars, base, change }: TornadoChartProps): ReactNode {
  const [measure, width] = useWidth();
  const shown = bars.slice(0, SHOWN);
  const [lower, higher] = ['lower', 'higher'].map((way) => `${formatPercent(change)} ${way}`);
  const overruns = shown.some(({ lowered, raised }) => !lowered.fits || !raised.fits);
  const fitText = ({ fits }: Swing): string => (fits ? 'Yes' : 'No');
  return (
    <ChartFrame
      title="The inputs that move the total most"
      subtitle={`One at a time, in every scenario, with the plan kept.${overruns ? ' * The plan would then overrun the capacity.' : ''}`}
      height="auto"
      legend={[
        { label: `Input ${lower}`, color: SIDES.lowered },
        { label: `Input ${higher}`, color: SIDES.raised },
      ]}
      table={() => ({
        columns: ['Input', `Total if ${lower}`, 'Still fits', `Total if ${higher}`, 'Still fits'],
        rows: bars.map(({ input, lowered, raised }) => [
          capitalized(inputName(model, input)),
          ...[lowered, raised].flatMap((swing) => [swing.value, fitText(swing)]),
        ]),
      })}
    >
      <div ref={measure}>
        {width > 0 && <Drawing model={model} bars={shown} base={base} width={width} />}
      </div>
    </ChartFrame>
  );
}
