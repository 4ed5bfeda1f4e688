import type { ReactNode } from 'react';
import { valueOf, type Amount } from '../../../analyze/course/sum.ts';
import { capacityLimit } from '../../../model/problem.ts';
import { range } from '../../../model/vectors.ts';
import { classes } from '../../controls/classes.ts';
import { Worked } from '../sums/Worked.tsx';
import { pencil } from '../wording.ts';

/** Every course model has this many patients, so that bars can be compared across lessons. */
const FULL_WIDTH = 100;

export function overflowsOf(places: Amount[], capacity: number): number[] {
  return range(places.length).filter((at) => valueOf(places[at]) > capacityLimit(capacity));
}

interface UseBarProps {
  label: string;
  /** Shares of the bar's full width. */
  used: number;
  limit: number;
  isOver: boolean;
  /** The amount used. */
  children: ReactNode;
}

export function UseBar({ label, used, limit, isOver, children }: UseBarProps): ReactNode {
  return (
    <li className="col-span-3 grid h-6 grid-cols-subgrid items-center">
      <span className="text-muted">{label}</span>
      <span aria-hidden className="relative flex h-full items-center">
        <span
          className={classes('h-3.5 rounded-xs', isOver ? 'bg-danger' : 'bg-special')}
          style={{ width: `${100 * used}%` }}
        />
        <span
          className="absolute inset-y-0 border-l-2 border-ink"
          style={{ left: `${100 * limit}%` }}
        />
      </span>
      <span
        className={classes(
          'min-w-18 whitespace-nowrap tabular-nums',
          isOver && 'font-semibold text-danger',
        )}
      >
        {' '}
        {children}
        {isOver && ' (over)'}
      </span>
    </li>
  );
}

interface UseBarsProps {
  title: string;
  /** Follows the title. */
  detail: string;
  children: ReactNode;
}

export function UseBars({ title, detail, children }: UseBarsProps): ReactNode {
  return (
    <div className="min-w-0 text-[0.8125rem]">
      <p className="mb-1 text-muted">
        {title}, {detail}
      </p>
      <ul aria-label={title} className="grid grid-cols-[auto_1fr_auto] gap-x-2">
        {children}
      </ul>
    </div>
  );
}

interface PlacesUsedProps {
  title?: string;
  /** By period. */
  places: Amount[];
  capacity: number;
}

/** A bar per period against the limit. */
export function PlacesUsed({
  title = 'Places used',
  places,
  capacity,
}: PlacesUsedProps): ReactNode {
  const over = overflowsOf(places, capacity);
  return (
    <UseBars title={title} detail={`of ${pencil(capacity)}`}>
      {places.map((amount, period) => (
        <UseBar
          key={period}
          label={`Period ${period + 1}`}
          used={valueOf(amount) / FULL_WIDTH}
          limit={capacity / FULL_WIDTH}
          isOver={over.includes(period)}
        >
          <Worked of={amount}>{pencil(amount, 1)}</Worked>
        </UseBar>
      ))}
    </UseBars>
  );
}
