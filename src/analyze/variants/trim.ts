import { capacityLimit, FREE, type Problem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import { peakUse, type Cohorts } from '../forward.ts';

/** `wanted` with the care that `neverWithdraw` keeps from `previous`, and the states left to choose. */
export function allowedPolicy(
  problem: Problem,
  period: number,
  wanted: number[],
  previous: number[],
): { policy: number[]; free: number[] } {
  const kept = (state: number): boolean => problem.neverWithdraw && previous[state] === 1;
  return {
    policy: wanted.map((action, state) => (kept(state) ? 1 : action)),
    free: range(problem.stateCount).filter(
      (state) => problem.forced[period * problem.stateCount + state] === FREE && !kept(state),
    ),
  };
}

/** Drops the largest of the `free` groups from `policy` until it fits. Null if it never does. */
export function trimmed(
  problem: Problem,
  period: number,
  cohorts: Cohorts,
  policy: number[],
  free: number[],
): number[] | null {
  const { scenario, use } = peakUse(problem, cohorts, policy);
  if (use <= capacityLimit(problem.capacity[period])) return policy;
  const size = (state: number): number =>
    policy[state] * cohorts[scenario * problem.stateCount + state] * problem.resourceUse[state];
  const [largest] = free.filter((state) => size(state) > 0).sort((a, b) => size(b) - size(a));
  if (largest === undefined) return null;
  return trimmed(problem, period, cohorts, policy.with(largest, 0), free);
}
