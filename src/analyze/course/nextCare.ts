import { allowedCares, isAllowed, type Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';

/** The plan after a click on a cell: the next care that the rules allow, from one review to the next. */
export function withNextCare(
  problem: Problem,
  strategy: Strategy,
  period: number,
  state: number,
): Strategy {
  const first = problem.reviews.lastIndexOf(1, period);
  const next = problem.reviews.indexOf(1, period + 1);
  const isHeld = (at: number): boolean => at >= first && (next < 0 || at < next);
  const cares = allowedCares(problem, period, state).filter((care) =>
    strategy.every((_, at) => !isHeld(at) || isAllowed(problem, at, state, care)),
  );
  const care = cares.find((each) => each > strategy[period][state]) ?? cares.at(0);
  if (care === undefined) return strategy;
  return strategy.map((policy, at) => (isHeld(at) ? policy.with(state, care) : policy));
}
