import type { Plan } from '../../solve/types.ts';

/** The two ends of the feasible strategies that are equally near to a target. */
export interface Ties {
  /** The number of changed cells. */
  distance: number;
  mostValuable: Plan;
  leastValuable: Plan;
}

/** Takes one more feasible plan into account. */
export function withCandidate(ties: Ties | null, plan: Plan, distance: number): Ties {
  if (!ties || distance < ties.distance) {
    return { distance, mostValuable: plan, leastValuable: plan };
  }
  if (distance > ties.distance) return ties;
  return {
    distance,
    mostValuable: plan.value > ties.mostValuable.value ? plan : ties.mostValuable,
    leastValuable: plan.value < ties.leastValuable.value ? plan : ties.leastValuable,
  };
}
