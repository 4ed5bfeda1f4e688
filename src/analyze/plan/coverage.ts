import type { Evaluation } from '../../evaluate/evaluate.ts';
import type { CarePlan } from '../../model/types.ts';

/** By period and state: the care of a whole group, or the expected share of it on each care. */
export function careGridOf(
  plan: CarePlan,
  { served, people }: Evaluation,
): (number | number[])[][] {
  if (plan.kind === 'groups') return plan.strategy;
  return served.map((byCare, period) =>
    byCare[0].map((_, state) => {
      const count = people[period][state];
      // Most cells of a large plan are whole, and those cost no array.
      const whole = byCare.findIndex((own) => own[state] > 0 && own[state] >= count * (1 - 1e-9));
      return whole >= 0 ? whole : byCare.map((own) => (count > 0 ? own[state] / count : 0));
    }),
  );
}
