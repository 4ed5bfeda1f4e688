import type { ReactNode } from 'react';
import { changesPlan, leadingBars, NOTABLE_REGRET } from '../../analyze/sensitivity/tornado.ts';
import type { BarEnd, Tornado, TornadoBar } from '../../analyze/sensitivity/tornado.ts';
import {
  capitalized,
  formatCompact,
  formatPercent,
  formatSigned,
  rounded,
} from '../../formats/numbers/display.ts';
import type { Model } from '../../model/types.ts';
import { gainOver } from '../../wording/gain.ts';
import { inputName, settingText, verdictText } from '../../wording/sensitivity.ts';
import { valueUnit } from '../../wording/units.ts';
import { ChartFrame } from '../charts/ChartFrame.tsx';
import { tickFormat, ticksBetween } from '../charts/rangeTicks.ts';
import { useWidth } from '../diagram/useWidth.ts';
import { COLORS } from '../theme/colors.ts';

const BAR = 14;
const AXIS = 38;
/** Room at each side for a bar's figure. */
const FIGURE = 62;
/** From this width up, names stand beside their bars and not above them. */
const WIDE = 760;
const LETTER = 6.1;
const SIDES = [COLORS.lineStrong, COLORS.ink];
const MARK = '◆';

function shortened(name: string, room: number): string {
  const letters = Math.floor(room / LETTER);
  return name.length <= letters ? name : `${name.slice(0, letters - 1)}…`;
}

function nameOf(model: Model, { input }: TornadoBar): string {
  const name = inputName(model, input);
  return input.kind === 'parameter' ? name : capitalized(name);
}

type TornadoChartProps = Pick<Tornado, 'bars' | 'gain' | 'change'> & { model: Model };

function Drawing({
  model,
  bars,
  gain,
  change,
  width,
}: TornadoChartProps & { width: number }): ReactNode {
  const labels = bars.map((bar) => {
    const interval = bar.ends.map((end) => (end ? settingText(end) : 'impossible')).join(' to ');
    return nameOf(model, bar) + (change === 'intervals' ? ` (${interval})` : '');
  });
  const names =
    width >= WIDE
      ? Math.min(0.45 * width, 12 + LETTER * Math.max(...labels.map(({ length }) => length)))
      : 0;
  const row = names > 0 ? 26 : 40;
  const bottom = bars.length * row;
  const gains = bars.flatMap(({ ends }) => ends.map((end) => end?.gain ?? gain));
  const [least, most] = [Math.min(gain, ...gains), Math.max(gain, ...gains)];
  const xOf = (value: number): number =>
    names + FIGURE + ((value - least) / (most - least || 1)) * (width - names - 2 * FIGURE);
  const middle = xOf(gain);
  const side = (ends: (BarEnd | null)[], at: number): ReactNode => {
    const [end, other] = [ends[at], ends[1 - at]?.gain ?? gain];
    if (!end) return null;
    const x = xOf(end.gain);
    const isLeft = end.gain === other ? at === 0 : end.gain < other;
    return (
      <g key={at}>
        <rect
          x={Math.min(x, middle)}
          width={Math.abs(x - middle)}
          height={BAR}
          rx={2}
          fill={SIDES[at]}
        />
        <text
          x={isLeft ? Math.min(x, middle) - 5 : Math.max(x, middle) + 5}
          y={BAR - 3}
          textAnchor={isLeft ? 'end' : 'start'}
          fill={changesPlan(end) ? COLORS.danger : COLORS.muted}
        >
          {formatSigned(gainOver(end.gain, gain), (size) => formatCompact(rounded(size, 3)))}
          {changesPlan(end) && ` ${MARK}`}
        </text>
      </g>
    );
  };
  return (
    <svg
      data-chart
      role="img"
      aria-label="How far each input moves the gain"
      viewBox={`0 0 ${width} ${bottom + AXIS}`}
      fontSize={11}
    >
      {ticksBetween(least, most, names > 0 ? 8 : 4).map((tick) => (
        <g key={tick} transform={`translate(${xOf(tick)} ${bottom})`}>
          <path d="M0 0v4" stroke={COLORS.lineStrong} />
          <text y={16} textAnchor="middle" fill={COLORS.muted}>
            {tickFormat(Math.max(-least, most))(tick)}
          </text>
        </g>
      ))}
      <path d={`M${names} ${bottom}H${width}`} stroke={COLORS.lineStrong} />
      <text x={(names + width) / 2} y={bottom + 33} textAnchor="middle" fill={COLORS.muted}>
        Gain ({valueUnit(model)})
      </text>
      {bars.map(({ ends }, at) => (
        <g key={at} transform={`translate(0 ${(at + 1) * row - BAR - 7})`}>
          <title>{labels[at]}</title>
          <text y={names > 0 ? BAR - 3 : -5} fontSize={names > 0 ? 12 : 11} fill={COLORS.ink}>
            {shortened(labels[at], names || 1.12 * width)}
          </text>
          {ends.map((_, end) => side(ends, end))}
        </g>
      ))}
    </svg>
  );
}

export function TornadoChart({ model, bars, gain, change }: TornadoChartProps): ReactNode {
  const [measure, width] = useWidth();
  const shown = leadingBars({ bars, change });
  const sides =
    change === 'intervals'
      ? ['Low end of its interval', 'High end']
      : ['lower', 'higher'].map((way) => `${formatPercent(change)} ${way}`);
  const marked = `${MARK} The plan would change: it would overrun, or another would gain over ${formatPercent(NOTABLE_REGRET)} more.`;
  return (
    <ChartFrame
      title="The inputs that move the gain most"
      subtitle={`One at a time, in every scenario, with the plan kept. ${shown.some(({ ends }) => ends.some(changesPlan)) ? marked : ''}`}
      height="auto"
      legend={sides.map((label, at) => ({ label, color: SIDES[at] }))}
      table={() => ({
        columns: ['Input', 'Low', 'Gain if low', 'The plan', 'High', 'Gain if high', 'The plan'],
        rows: bars.map((bar) => [
          nameOf(model, bar),
          ...bar.ends.flatMap((end) => [
            end && settingText(end),
            end?.gain ?? null,
            verdictText(end),
          ]),
        ]),
      })}
    >
      <div ref={measure}>
        {width > 0 && (
          <Drawing model={model} bars={shown} gain={gain} change={change} width={width} />
        )}
      </div>
    </ChartFrame>
  );
}
