import { memo, type ReactNode } from 'react';
import type { Strategy } from '../../model/types.ts';
import { useWidth } from '../diagram/useWidth.ts';
import { COLORS } from '../theme/colors.ts';
import { shortNames } from './shortNames.ts';
import { periodTicks } from './ticks.ts';

const USUAL_WIDTH = 720;
const HEADER = 18;
const LETTER_WIDTH = 6.2;
/** Of the width, for the names. */
const NAME_SHARE = 0.36;

interface PlanPictureProps {
  label: string;
  states: readonly string[];
  strategy: Strategy;
  periodName: string;
}

/** Each stretch of periods in which the state has the same share above zero. */
function stretches(strategy: Strategy, state: number): { from: number; to: number }[] {
  const found: { from: number; to: number }[] = [];
  strategy.forEach((policy, period) => {
    if (policy[state] === 0) return;
    if (strategy[period - 1]?.[state] === policy[state]) found[found.length - 1].to++;
    else found.push({ from: period, to: period + 1 });
  });
  return found;
}

/** A whole plan as one image, whatever its size: for print and for downloads. */
export const PlanPicture = memo(function PlanPicture(props: PlanPictureProps): ReactNode {
  const { label, states, strategy, periodName } = props;
  // Drawn at its own size, so that the names stay readable on a phone.
  const [frame, measured] = useWidth();
  const width = measured || USUAL_WIDTH;
  const longest = Math.floor((NAME_SHARE * width) / LETTER_WIDTH);
  const names = shortNames(states).map((name) =>
    name.length > longest ? `${name.slice(0, longest - 1)}…` : name,
  );
  const left = 14 + LETTER_WIDTH * Math.max(periodName.length, ...names.map((name) => name.length));
  const rowHeight = states.length > 12 ? 13 : 20;
  const cellWidth = (width - left - 12) / strategy.length;
  const height = HEADER + rowHeight * states.length;
  const x = (period: number): number => left + period * cellWidth;
  const rules = strategy.map((_, period) => `M${x(period)} ${HEADER}V${height}`);

  return (
    <div ref={frame}>
      <svg
        data-chart
        className="normal-nums"
        role="img"
        aria-label={label}
        viewBox={`0 0 ${width} ${height}`}
        fontSize={11}
      >
        <g fill={COLORS.muted}>
          <text y={11}>{periodName}</text>
          {periodTicks(strategy.length, strategy.length > 13 ? (width - left) / 40 : undefined).map(
            (period) => (
              <text key={period} x={x(period - 0.5)} y={11} textAnchor="middle">
                {period}
              </text>
            ),
          )}
        </g>
        {names.map((name, state) => (
          <g key={state} transform={`translate(0 ${HEADER + state * rowHeight})`}>
            <text y={rowHeight / 2 + 3} fill={COLORS.ink}>
              {name}
            </text>
            <rect
              x={left}
              width={x(strategy.length) - left}
              height={rowHeight - 2}
              fill={COLORS.regular}
            />
            <path
              fill={COLORS.special}
              d={stretches(strategy, state)
                .map(({ from, to }) => {
                  const filled = (rowHeight - 2) * strategy[from][state];
                  return `M${x(from)} ${rowHeight - 2}v${-filled}H${x(to)}v${filled}z`;
                })
                .join('')}
            />
          </g>
        ))}
        {cellWidth > 8 && <path d={rules.join('')} stroke={COLORS.surface} strokeWidth={2} />}
      </svg>
    </div>
  );
});
