import { evaluate } from '../evaluate/evaluate.ts';
import { score } from '../evaluate/score.ts';
import { lowestCare, type Problem } from '../model/problem.ts';
import { nextReview } from '../model/reviews.ts';
import { compareStrategies } from '../model/strategy.ts';
import type { Strategy } from '../model/types.ts';
import { range, sum } from '../model/vectors.ts';
import { impliedRules } from './impliedRules.ts';
import { isBetter } from './tolerance.ts';
import type { Plan } from './types.ts';

/** A state with less than this share of the cohort counts as empty. */
const EMPTY_SHARE = 1e-14;

/** `candidate` is worth more, or as much with less intensive care at the first cell that differs. */
export function beats(candidate: Plan, incumbent: Plan | undefined): boolean {
  if (!incumbent || isBetter(candidate.value, incumbent.value)) return true;
  if (isBetter(incumbent.value, candidate.value)) return false;
  return compareStrategies(candidate.strategy, incumbent.strategy) < 0;
}

/** The least care that the rules allow, for each state that is empty until the next review. */
function tidied(problem: Problem, strategy: Strategy, people: number[][]): Strategy {
  const allowed = impliedRules(problem);
  const empty = EMPTY_SHARE * sum(problem.initial);
  const tidy: Strategy = [];
  for (let period = 0; period < problem.decisionCount; period = tidy.length) {
    const held = people.slice(period, nextReview(problem, period));
    const policy = strategy[period].map((care, state) => {
      if (held.some((counts) => counts[state] > empty)) return care;
      const least = problem.neverWithdraw && period > 0 ? tidy[period - 1][state] : 0;
      return lowestCare(allowed[period * problem.stateCount + state] & -(1 << least));
    });
    tidy.push(...range(held.length).map(() => [...policy]));
  }
  return tidy;
}

/** The evaluator's verdict on a strategy, with the least care for its empty states. */
export function scorePlan(problem: Problem, strategy: Strategy): Plan | undefined {
  const { value, feasible, people } = evaluate(problem, strategy);
  if (!feasible) return undefined;
  const tidy = tidied(problem, strategy, people);
  if (compareStrategies(tidy, strategy) === 0) return { strategy, value };
  const after = score(problem, { kind: 'groups', strategy: tidy });
  const losesNothing = after.feasible && !isBetter(value, after.value);
  return losesNothing ? { strategy: tidy, value: after.value } : { strategy, value };
}
