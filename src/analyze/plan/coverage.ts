import type { Evaluation } from '../../evaluate/evaluate.ts';
import type { CarePlan } from '../../model/types.ts';

/** By period and state: the care of a whole group, or the expected share of it on each care. */
export function careGridOf(
  plan: CarePlan,
  { served, people }: Evaluation,
): (number | number[])[][] {
  if (plan.kind === 'groups') return plan.strategy;
  const nobody = served[0].map(() => 0);
  return served.map((byCare, period) =>
    byCare[0].map((_, state) => {
      const count = people[period][state];
      // Most cells of a large plan are whole, and those cost no array.
      for (let care = 0; count > 0 && care < byCare.length; care++) {
        if (byCare[care][state] >= count * (1 - 1e-9)) return care;
      }
      return count > 0 ? byCare.map((own) => own[state] / count) : nobody;
    }),
  );
}
