import type { Cell } from './edits/rules.ts';
import { allowedCares, isAllowed, type Problem } from './problem.ts';
import { range } from './vectors.ts';

/** The first decision period after `period` in which the plan may change, or the end. */
export function nextReview({ reviews }: Problem, period: number): number {
  const next = reviews.indexOf(1, period + 1);
  return next < 0 ? reviews.length : next;
}

/** The periods from the review before `period` to the next, in which a plan cannot change. */
export function reviewSpan(problem: Problem, period: number): number[] {
  return range(nextReview(problem, period)).slice(problem.reviews.lastIndexOf(1, period));
}

/** The cares that the rules allow a cell from one review to the next. */
export function caresBetweenReviews(problem: Problem, { period, state }: Cell): number[] {
  const span = reviewSpan(problem, period);
  return allowedCares(problem, period, state).filter((care) =>
    span.every((other) => isAllowed(problem, other, state, care)),
  );
}

/** The next of the choices after `care`, and the first again after the last. */
export function nextChoice(choices: readonly number[], care: number): number {
  return choices.find((choice) => choice > care) ?? choices[0];
}
