import { memo, type ReactNode } from 'react';
import { USUAL_CARES } from '../../model/types.ts';
import { range, sum } from '../../model/vectors.ts';
import { careTags } from '../../wording/cares.ts';
import { useWidth } from '../diagram/useWidth.ts';
import { careColor, COLORS, onCareColor } from '../theme/colors.ts';
import { sharesIn, type CareGrid } from './careGrid.ts';
import { shortNames } from './shortNames.ts';
import { periodTicks } from './ticks.ts';

const USUAL_WIDTH = 720;
const HEADER = 18;
const LETTER_WIDTH = 6.2;
/** Of the width, for the names. */
const NAME_SHARE = 0.36;
/** A row that has a name is this high, so thinner rows are named only now and then. */
const NAMED_ROW = 13;
/** Shares are drawn to about a pixel of a row's height, and a long plan to about a pixel's width. */
const LEVELS = 18;
const MOST_SAMPLES = 40_000;

interface PlanPictureProps {
  label: string;
  states: readonly string[];
  cares?: readonly string[];
  strategy: CareGrid;
  periodName: string;
}

interface Run {
  from: number;
  to: number;
  shares: readonly number[];
}

/** The runs of periods in which a state's care looks the same. */
function runsOf(grid: CareGrid, state: number, careCount: number, step: number): Run[] {
  const found: Run[] = [];
  const level = (share: number): number => Math.round(share * LEVELS) / LEVELS;
  for (let from = 0; from < grid.length; from += step) {
    const [cell, last] = [grid[from][state], found.at(-1)];
    const to = Math.min(grid.length, from + step);
    const shares =
      last && cell === grid[from - step][state]
        ? last.shares
        : sharesIn(cell, careCount).map(level);
    if (last?.shares.every((share, care) => share === shares[care])) last.to = to;
    else found.push({ from, to, shares });
  }
  return found;
}

/** Of the cares after the first, the one that most of the group has. 0 if nobody has any. */
function mainCare({ shares }: Run): number {
  const most = Math.max(...shares.slice(1));
  return most > 0 ? shares.lastIndexOf(most) : 0;
}

/** A whole plan as one image, whatever its size: for print and for downloads. */
export const PlanPicture = memo(function PlanPicture(props: PlanPictureProps): ReactNode {
  const { label, states, cares = USUAL_CARES, strategy, periodName } = props;
  // Drawn at its own size, so that the names stay readable on a phone.
  const [frame, measured] = useWidth();
  const width = measured || USUAL_WIDTH;
  const longest = Math.floor((NAME_SHARE * width) / LETTER_WIDTH);
  const names = shortNames(states).map((name) =>
    name.length > longest ? `${name.slice(0, longest - 1)}…` : name,
  );
  const left = 14 + LETTER_WIDTH * Math.max(periodName.length, ...names.map((name) => name.length));
  const rowHeight = states.length > 40 ? 3 : states.length > 12 ? NAMED_ROW : 20;
  const barHeight = rowHeight < NAMED_ROW ? rowHeight : rowHeight - 2;
  const cellWidth = (width - left - 12) / strategy.length;
  const x = (period: number): number => left + period * cellWidth;
  const y = (state: number): number => HEADER + state * rowHeight;
  const height = y(states.length) + NAMED_ROW - Math.min(NAMED_ROW, rowHeight);
  const rules = strategy.map((_, period) => `M${x(period)} ${HEADER}V${height}`);
  const step = Math.ceil((states.length * strategy.length) / MOST_SAMPLES);
  const rows = states.map((_, state) => runsOf(strategy, state, cares.length, step));
  const tags = careTags(cares);

  // The most intensive care lies at the foot of a row, and the others stack on it.
  const barsOf = (care: number): string[] =>
    rows.flatMap((row, state) =>
      row.flatMap(({ from, to, shares }) => {
        const foot = y(state) + barHeight * (1 - sum(shares.slice(care + 1)));
        const filled = barHeight * shares[care];
        return filled > 0 ? `M${x(from)} ${foot}v${-filled}H${x(to)}v${filled}z` : [];
      }),
    );
  const tagsOf = (row: Run[], state: number): ReactNode[] => {
    const starts = row.filter(
      (own, at) => mainCare(own) !== (row[at - 1] && mainCare(row[at - 1])),
    );
    return starts.map((start, at) => {
      const [care, end] = [mainCare(start), starts[at + 1]?.from ?? strategy.length];
      if (!tags[care] || x(end) - x(start.from) < 4 + tags[care].length * LETTER_WIDTH) return null;
      const place = { x: x(start.from) + 3, y: y(state) + barHeight / 2 + 3.5 };
      const fill = start.shares[care] > 0.6 ? onCareColor(care, tags.length) : COLORS.ink;
      return (
        <text key={start.from} {...place} fontSize={10} fill={fill}>
          {tags[care]}
        </text>
      );
    });
  };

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
        {names.map(
          (name, state) =>
            state % Math.ceil(NAMED_ROW / rowHeight) === 0 && (
              <text key={state} y={y(state) + Math.max(rowHeight / 2 + 3, 8)} fill={COLORS.ink}>
                {name}
              </text>
            ),
        )}
        <path
          fill={COLORS.regular}
          d={states
            .map((_, state) => `M${left} ${y(state)}H${x(strategy.length)}v${barHeight}H${left}z`)
            .join('')}
        />
        {range(cares.length)
          .slice(1)
          .map((care) => (
            <path key={care} fill={careColor(care, cares.length)} d={barsOf(care).join('')} />
          ))}
        {cellWidth > 8 && <path d={rules.join('')} stroke={COLORS.surface} strokeWidth={2} />}
        {cares.length > 2 && rowHeight >= NAMED_ROW && rows.map(tagsOf)}
      </svg>
    </div>
  );
});
