import { BadgeCheck, Pencil, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatNumber, unitsOf } from '../../formats/display.ts';
import type { Solved } from '../../solve/types.ts';
import type { ShownPlan } from '../../store/useShownPlan.ts';
import { Badge } from '../controls/Badge.tsx';
import type { Baselines } from './useBaselines.ts';
import { comparedWith } from '../../wording/comparison.ts';
import { periodsOver } from '../../wording/faults.ts';
import { standingLabel } from '../../wording/proof.ts';

interface KeyFiguresProps {
  plan: ShownPlan;
  solution: Solved;
  baselines: Baselines;
}

function bestPlanName({ status }: Solved): string {
  return status === 'optimal' ? 'the best plan' : 'the best plan found';
}

function comparison({ plan, solution, baselines }: KeyFiguresProps): string | undefined {
  const { model, evaluation, overrules, best } = plan;
  const { byPriority, noCare, rival } = baselines;
  const against = (base: number, name: string): string =>
    comparedWith(model, evaluation.value, base, name);
  if (overrules.length > 0) return against(best.value, bestPlanName(solution));
  if (rival) return against(rival.value, rival.name);
  return byPriority && noCare && against(noCare.value, 'no special care');
}

function Standing({ plan, solution, baselines }: KeyFiguresProps): ReactNode {
  if (!plan.evaluation.feasible) {
    return (
      <Badge tone="error" icon={TriangleAlert}>
        {periodsOver(plan.evaluation).length > 0 ? 'Over capacity' : 'Withdraws care'}
      </Badge>
    );
  }
  if (plan.overrules.length > 0)
    return (
      <Badge tone="warning" icon={Pencil}>
        Your plan fits
      </Badge>
    );
  return (
    <Badge
      tone={solution.withdrawn ? 'warning' : 'neutral'}
      icon={solution.status === 'optimal' ? BadgeCheck : undefined}
    >
      {standingLabel(plan.model, solution, baselines.noCare?.value)}
    </Badge>
  );
}

/** The total, what it is worth against the obvious alternative, and how sure that is. */
export function KeyFigures(props: KeyFiguresProps): ReactNode {
  const { model, evaluation } = props.plan;
  const compared = comparison(props);
  return (
    <p className="text-[0.9375rem] leading-6">
      <span className="mr-2">
        Total{' '}
        <strong data-testid="total" className="font-semibold tabular-nums">
          {formatNumber(evaluation.value)}
        </strong>{' '}
        {unitsOf(model).reward}
        {compared && ` · ${compared}`}
      </span>{' '}
      <Standing {...props} />
    </p>
  );
}
