import { BadgeCheck, Pencil, TriangleAlert } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import type { ShownPlan } from '../../analyze/plan/shownPlan.ts';
import { formatNumber } from '../../formats/numbers/display.ts';
import { BREACH_LABELS, periodsOver } from '../../wording/faults.ts';
import { gainPhrase } from '../../wording/gain.ts';
import { standingLabel, type Claim } from '../../wording/proof.ts';
import { leadPhrase, priceSentence, rivalClause, simplerSentence } from '../../wording/rivals.ts';
import { valueUnit } from '../../wording/units.ts';
import { Badge } from '../controls/Badge.tsx';
import { Said } from './Said.tsx';
import type { Comparison } from './useComparison.ts';
import { useLasting } from './useLasting.ts';

export function Standing({ shown, claim }: { shown: ShownPlan; claim: Claim }): ReactNode {
  const { model, evaluation, baseline, isOwn } = shown;
  if (!evaluation.feasible) {
    const isOver = periodsOver(evaluation).length > 0;
    return (
      <Badge tone="error" icon={TriangleAlert}>
        {isOver ? 'Over capacity' : BREACH_LABELS[evaluation.breaches[0].kind]}
      </Badge>
    );
  }
  if (isOwn)
    return (
      <Badge tone="warning" icon={Pencil}>
        Your plan fits
      </Badge>
    );
  return (
    <Badge
      tone={claim.withdrawn ? 'warning' : 'neutral'}
      icon={claim.status === 'optimal' ? BadgeCheck : undefined}
    >
      {standingLabel(model, claim, baseline)}
    </Badge>
  );
}

interface KeyFiguresProps {
  shown: ShownPlan;
  claim: Claim;
  comparison: Comparison | undefined;
}

/** The gain, its lead over the best that one could do without a solver, its price and the total. */
export const KeyFigures = memo(function KeyFigures({
  shown,
  claim,
  comparison,
}: KeyFiguresProps): ReactNode {
  const { model, evaluation, baseline, best, isOwn } = shown;
  const bestName = claim.status === 'optimal' ? 'the best plan' : 'the best plan found';
  const simpler =
    comparison && simplerSentence(comparison.shown, comparison.others, comparison.fixed);
  const price = comparison && priceSentence(comparison.shown, comparison.others);
  // The comparison follows the plan by a moment, and is grey until it has caught up.
  const lagging = useLasting(comparison?.shown !== shown) ? 'lagging' : undefined;
  return (
    <p className="text-[0.9375rem] leading-6">
      <span data-testid="gain">
        <Said sentence={gainPhrase(model, evaluation.value, baseline)} />
      </span>
      {isOwn ? (
        `, ${leadPhrase(evaluation.value, best.value, bestName)}`
      ) : (
        <span className={lagging}>
          {comparison && rivalClause(comparison.shown, comparison.others)}
        </span>
      )}
      . {price && <span className={lagging}>{price} </span>}
      {simpler && <span className={lagging}>{simpler} </span>}
      <span className="text-muted">
        Total{' '}
        <span data-testid="total" data-value={evaluation.value}>
          {formatNumber(evaluation.value)}
        </span>{' '}
        {valueUnit(model)}.
      </span>
    </p>
  );
});
