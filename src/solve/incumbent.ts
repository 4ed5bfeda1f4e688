import { evaluate } from '../evaluate/evaluate.ts';
import { FREE, type Problem } from '../model/problem.ts';
import { compareStrategies } from '../model/strategy.ts';
import type { Strategy } from '../model/types.ts';
import { sum } from '../model/vectors.ts';
import type { Plan } from './types.ts';

const RELATIVE_TIE = 1e-11;
/** A state with less than this share of the cohort counts as empty. */
const EMPTY_SHARE = 1e-14;

/** Values closer than this to `value` are equally good. It stays above rounding error near 0. */
export function tieTolerance(problem: Problem, value: number): number {
  const largest = problem.rewards.reduce((most, reward) => Math.max(most, Math.abs(reward)), 0);
  const people = sum(problem.initial) + sum(problem.arrivals);
  return RELATIVE_TIE * (Math.abs(value) + (people * largest) / 100);
}

/** `candidate` is worth more, or as much with regular care at the first cell that differs. */
export function beats(problem: Problem, candidate: Plan, incumbent: Plan | undefined): boolean {
  if (!incumbent) return true;
  const lead = candidate.value - incumbent.value;
  if (Math.abs(lead) > tieTolerance(problem, incumbent.value)) return lead > 0;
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
  const losesNothing = tidied.feasible && tidied.value >= value - tieTolerance(problem, value);
  return losesNothing ? { strategy: tidy, value: tidied.value } : { strategy, value };
}
