import type { ReactNode } from 'react';
import type { Evaluation } from '../../../evaluate/evaluate.ts';
import { formatNumber } from '../../../formats/display.ts';
import { classes } from '../../controls/classes.ts';

/** Every course model has this many patients, so that bars can be compared across lessons. */
const FULL_WIDTH = 100;

interface PlacesUsedProps {
  title?: string;
  evaluation: Evaluation;
  capacity: number;
}

/** A bar per period against the limit, in the scenario that uses most. */
export function PlacesUsed({
  title = 'Places used',
  evaluation,
  capacity,
}: PlacesUsedProps): ReactNode {
  const percent = (places: number): string => `${(100 * places) / FULL_WIDTH}%`;
  return (
    <div className="min-w-0 text-[0.8125rem]">
      <p className="mb-1 text-muted">
        {title}, of {formatNumber(capacity)}
      </p>
      <ul aria-label={title}>
        {evaluation.capacityUse.map(({ most, scenariosOver }, period) => (
          <li key={period} className="flex h-6 items-center gap-2">
            <span className="w-14 shrink-0 text-muted">Period {period + 1}</span>
            <span aria-hidden className="relative flex h-full grow items-center">
              <span
                className={classes(
                  'h-3.5 rounded-xs',
                  scenariosOver > 0 ? 'bg-danger' : 'bg-special',
                )}
                style={{ width: percent(most) }}
              />
              <span
                className="absolute inset-y-0 border-l-2 border-ink"
                style={{ left: percent(capacity) }}
              />
            </span>
            <span
              className={classes(
                'w-18 shrink-0 whitespace-nowrap tabular-nums',
                scenariosOver > 0 && 'font-semibold text-danger',
              )}
            >
              {' '}
              {formatNumber(Number(most.toFixed(1)))}
              {scenariosOver > 0 && ' (over)'}
            </span>
          </li>
        ))}
      </ul>
    </div>
  );
}
