import type { ReactNode } from 'react';
import { formatNumber, unitsOf } from '../../formats/display.ts';
import { useResult } from '../../store/result.ts';
import { classes } from '../controls/classes.ts';

/** The best plan's total, which follows each edit. */
export function CurrentTotal(): ReactNode {
  const { result, stale, solving, error } = useResult();
  let text: ReactNode = error ? 'The solver stopped' : 'Solving…';
  if (result?.evaluation) {
    text = (
      <>
        Total{' '}
        <strong className="font-semibold tabular-nums">
          {formatNumber(result.evaluation.value)}
        </strong>{' '}
        {unitsOf(result.model).reward}
      </>
    );
  } else if (result)
    text = result.solution.status === 'infeasible' ? 'No plan fits' : 'No plan found';
  return (
    <p
      role="status"
      aria-label="Current total"
      data-stale={stale}
      data-solving={solving}
      className={classes('min-w-0 truncate', stale && 'text-muted')}
    >
      {text}
    </p>
  );
}
