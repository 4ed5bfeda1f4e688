import { evaluate } from '../evaluate/evaluate.ts';
import { FREE, type Problem } from '../model/problem.ts';
import { compareStrategies } from '../model/strategy.ts';
import type { Strategy } from '../model/types.ts';
import { sum } from '../model/vectors.ts';
import { isBetter } from './tolerance.ts';
import type { Plan } from './types.ts';

/** A state with less than this share of the cohort counts as empty. */
const EMPTY_SHARE = 1e-14;

/** `candidate` is worth more, or as much with regular care at the first cell that differs. */
export function beats(candidate: Plan, incumbent: Plan | undefined): boolean {
  if (!incumbent) return true;
  if (isBetter(candidate.value, incumbent.value)) return true;
  if (isBetter(incumbent.value, candidate.value)) return false;
  return compareStrategies(candidate.strategy, incumbent.strategy) < 0;
}

/** The evaluator's verdict on a strategy, with regular care for its empty states. */
export function scorePlan(
  problem: Problem,
  forced: Int8Array,
  strategy: Strategy,
): Plan | undefined {
  const { value, feasible, people } = evaluate(problem, strategy);
  if (!feasible) return undefined;

  const tidy: Strategy = [];
  const empty = EMPTY_SHARE * sum(problem.initial);
  strategy.forEach((policy, period) => {
    tidy[period] = policy.map((action, state) => {
      const rule = forced[period * problem.stateCount + state];
      const mustKeep = problem.neverWithdraw && period > 0 && tidy[period - 1][state] === 1;
      if (rule !== FREE) return rule;
      return people[period][state] <= empty && !mustKeep ? 0 : action;
    });
  });
  if (compareStrategies(tidy, strategy) === 0) return { strategy, value };
  const tidied = evaluate(problem, tidy);
  const losesNothing = tidied.feasible && !isBetter(value, tidied.value);
  return losesNothing ? { strategy: tidy, value: tidied.value } : { strategy, value };
}
