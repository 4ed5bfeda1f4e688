import type { Problem } from '../../model/problem.ts';
import { caresBetweenReviews, nextChoice, reviewSpan } from '../../model/reviews.ts';
import type { Strategy } from '../../model/types.ts';

/** The plan after a click on a cell: the next care that the rules allow, from one review to the next. */
export function withNextCare(
  problem: Problem,
  strategy: Strategy,
  period: number,
  state: number,
): Strategy {
  const cares = caresBetweenReviews(problem, { period, state });
  if (cares.length === 0) return strategy;
  const care = nextChoice(cares, strategy[period][state]);
  const span = reviewSpan(problem, period);
  return strategy.map((policy, at) => (span.includes(at) ? policy.with(state, care) : policy));
}
