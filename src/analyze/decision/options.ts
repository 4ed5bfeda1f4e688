import type { Evaluation } from '../../evaluate/evaluate.ts';
import type { PlanKind } from '../../model/types.ts';
import { isWorkable, type Alternative } from '../plan/alternatives.ts';
import { leadOver, type Lead } from './lead.ts';

/** One course of action: a solver's plan of either kind, or what one could do without a solver. */
export interface Option extends Pick<
  Evaluation,
  'value' | 'reward' | 'cost' | 'totals' | 'rewards' | 'costs'
> {
  kind: PlanKind | Alternative['kind'];
  name: string;
}

/** The solver's plans in the order given, then the others that could be carried out, and the baseline. */
export function optionsOf(
  solved: { kind: PlanKind; evaluation: Evaluation }[],
  others: Alternative[],
): Option[] {
  return [
    ...solved.map(({ kind, evaluation }) => ({ ...evaluation, kind, name: kind })),
    ...others
      .filter(({ kind, outcome }) => kind === 'baseline' || isWorkable(outcome))
      .map(({ kind, name, outcome }) => ({ ...outcome, cost: outcome.cost ?? 0, kind, name })),
  ];
}

/** The best of the others that is neither the plan over again nor the baseline. */
export function runnerUp(
  [plan, ...others]: Option[],
  weights: Float64Array,
): { option: Option; lead: Lead } | undefined {
  const differ = (a: Option, b: Option): boolean => {
    const { ahead, behind } = leadOver(a.totals, b.totals, weights);
    return ahead + behind > 0;
  };
  const known = [plan, ...others.filter(({ kind }) => kind === 'baseline')];
  const option = others
    .toSorted((a, b) => b.value - a.value)
    .find((other) => known.every((each) => differ(each, other)));
  return option && { option, lead: leadOver(plan.totals, option.totals, weights) };
}
