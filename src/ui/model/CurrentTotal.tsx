import type { ReactNode } from 'react';
import { formatNumber } from '../../formats/numbers/display.ts';
import { useResult } from '../../store/result.ts';
import { gainOver } from '../../wording/gain.ts';
import { valueUnit } from '../../wording/units.ts';
import { classes } from '../controls/classes.ts';

/** The best plan's gain and total, which follows each edit. */
export function CurrentTotal(): ReactNode {
  const { result, stale, solving, error } = useResult();
  let text: ReactNode = error ? 'No plan yet: see the Plan screen' : 'Solving…';
  if (result?.plan) {
    const { model, evaluation, baseline } = result;
    text = (
      <>
        Gain{' '}
        <strong className="font-semibold tabular-nums">
          {formatNumber(gainOver(evaluation.value, baseline.value))}
        </strong>{' '}
        {valueUnit(model)}
        <span className="text-muted max-sm:sr-only">, total {formatNumber(evaluation.value)}</span>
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
