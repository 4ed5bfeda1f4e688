import { evaluate } from '../../evaluate/evaluate.ts';
import { FREE, strategyUnderRules, type Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { filled, range } from '../../model/vectors.ts';
import type { Plan } from '../types.ts';

/** Special care for each state from its period in `starts` on, as far as the rules allow. */
function careFrom(problem: Problem, starts: number[]): Strategy {
  const strategy = strategyUnderRules(problem, (period, state) => Number(period >= starts[state]));
  if (!problem.neverWithdraw) return strategy;
  return strategy.map((policy, period) =>
    policy.map((action, state) => {
      const free = problem.forced[period * problem.stateCount + state] === FREE;
      return (policy[state] = free && strategy[period - 1]?.[state] ? 1 : action);
    }),
  );
}

/**
 * Something to return if HiGHS finds nothing in time. It starts from the least care that the rules
 * allow, and enrols each state from the earliest quarter of the horizon at which that fits and pays.
 */
export function firstPlan(problem: Problem): Plan | undefined {
  let starts = filled(problem.stateCount, Infinity);
  let best: Plan | undefined;
  const attempt = (candidate: number[]): boolean => {
    const strategy = careFrom(problem, candidate);
    const { value, feasible } = evaluate(problem, strategy);
    if (!feasible || (best && value <= best.value)) return false;
    best = { strategy, value };
    starts = candidate;
    return true;
  };
  attempt(starts);
  for (const quarter of range(4)) {
    const start = Math.floor((quarter * problem.decisionCount) / 4);
    for (const state of range(problem.stateCount)) {
      if (starts[state] === Infinity) attempt(starts.with(state, start));
    }
  }
  return best;
}
