import { evaluatePlan } from '../../evaluate/evaluate.ts';
import { strategyUnderRules, type Problem } from '../../model/problem.ts';
import type { CarePlan, Model } from '../../model/types.ts';
import { isBetter } from '../../solve/tolerance.ts';
import { outcomeOf, type Outcome } from './outcome.ts';
import { effectTest, endsInDeath, ordersOf, priorityList } from './priority.ts';

/** What one could do without a solver. */
export interface SimplePlan {
  kind: 'sickest' | 'order' | 'everyone' | 'baseline';
  /** As a table's row would have it. */
  name: string;
  plan: CarePlan;
  /** For the two that go down the groups. */
  order?: number[];
}

export interface Alternative extends SimplePlan {
  outcome: Outcome;
}

/** The orders fill every place, as a clinic would. The baseline comes last. */
export function simplePlans(model: Model, problem: Problem): SimplePlan[] {
  const { sickest, own } = ordersOf(model, problem);
  const inOrder = (kind: SimplePlan['kind'], name: string, order: number[]): SimplePlan => ({
    kind,
    name,
    order,
    plan: { kind: 'list', list: priorityList(problem, order) },
  });
  const [baseline, ...singleCares] = model.cares.map((name, care): SimplePlan => ({
    kind: care === 0 ? 'baseline' : 'everyone',
    name: care === 0 ? name : `${name} for everyone`,
    plan: { kind: 'groups', strategy: strategyUnderRules(problem, () => care) },
  }));
  return [
    inOrder('sickest', endsInDeath(model) ? 'Sickest first' : 'Worst off first', sickest),
    ...(own ? [inOrder('order', 'Your order', own)] : []),
    ...singleCares,
    baseline,
  ];
}

export function isWorkable({ fits, keepsRules }: Outcome): boolean {
  return fits && keepsRules;
}

/** Sickest first without the care that changes nothing, which no clinic would spend its places on. */
function withoutIdleCare(model: Model, { name, plan }: SimplePlan): SimplePlan[] {
  if (plan.kind !== 'list') return [];
  const lines = plan.list[0].filter(effectTest(model));
  if (lines.length === plan.list[0].length || lines.length === 0) return [];
  const list = plan.list.map(() => lines);
  return [{ kind: 'sickest', name: `${name} where care helps`, plan: { kind: 'list', list } }];
}

/** The simple plans with their outcomes, leaving out a care for everyone that does not fit. */
export function alternatives({
  model,
  problem,
}: {
  model: Model;
  problem: Problem;
}): Alternative[] {
  const scored = (simple: SimplePlan): Alternative => ({
    ...simple,
    outcome: outcomeOf(problem, evaluatePlan(problem, simple.plan)),
  });
  const [sickest, ...others] = simplePlans(model, problem).map(scored);
  return [
    sickest,
    ...withoutIdleCare(model, sickest)
      .map(scored)
      .filter(({ outcome }) => isBetter(outcome.value, sickest.outcome.value)),
    ...others.filter(({ kind, outcome }) => kind !== 'everyone' || isWorkable(outcome)),
  ];
}

/** The best that the user could do without us: the only one over which a lead is worth telling. */
export function strongestRival(others: readonly Alternative[]): Alternative | undefined {
  return others
    .filter(({ outcome }) => isWorkable(outcome))
    .reduce<Alternative | undefined>(
      (best, other) => (!best || isBetter(other.outcome.value, best.outcome.value) ? other : best),
      undefined,
    );
}
