import { areSameLines } from '../model/priorityList.ts';
import { isAllowed, type Problem } from '../model/problem.ts';
import type { Coverage, PriorityList, Strategy } from '../model/types.ts';
import { range, sum } from '../model/vectors.ts';
import type { AnyPlan } from './allocation.ts';

/**
 * A cell that breaks a rule, withdraws care, or changes between reviews. Both indices count from 0.
 * A list that changes between reviews names the state of one of its lines.
 */
export interface Breach {
  period: number;
  state: number;
  kind: 'rule' | 'withdrawal' | 'review';
}

type Judge = (period: number, state: number) => Breach['kind'] | undefined;

function judgeStrategy(problem: Problem, strategy: Strategy): Judge {
  return (period, state) => {
    const care = strategy[period][state];
    if (!isAllowed(problem, period, state, care)) return 'rule';
    const before = period > 0 ? strategy[period - 1][state] : care;
    if (problem.neverWithdraw && care < before) return 'withdrawal';
    return care !== before && !problem.reviews[period] ? 'review' : undefined;
  };
}

function judgeCoverage(problem: Problem, coverage: Coverage): Judge {
  return (period, state) => {
    const [now, before] = [period, Math.max(0, period - 1)].map((at) =>
      coverage[at].map((shares) => shares[state]),
    );
    if (now.some((share, care) => share > 0 && !isAllowed(problem, period, state, care)))
      return 'rule';
    const fallsAt = (care: number): boolean =>
      sum(now.slice(care)) < sum(before.slice(care)) - 1e-12;
    if (problem.neverWithdraw && range(problem.careCount).some(fallsAt)) return 'withdrawal';
    const hasChanged = now.some((share, care) => share !== before[care]);
    return hasChanged && !problem.reviews[period] ? 'review' : undefined;
  };
}

function listBreaches({ reviews }: Problem, list: PriorityList): Breach[] {
  return list.flatMap((lines, period): Breach[] => {
    if (reviews[period] || areSameLines(lines, list[period - 1])) return [];
    return [{ period, state: (lines[0] ?? list[period - 1][0]).state, kind: 'review' }];
  });
}

export function findBreaches(problem: Problem, plan: AnyPlan): Breach[] {
  if (plan.kind === 'list') return listBreaches(problem, plan.list);
  const judge =
    plan.kind === 'groups'
      ? judgeStrategy(problem, plan.strategy)
      : judgeCoverage(problem, plan.coverage);
  const breaches: Breach[] = [];
  for (let period = 0; period < problem.decisionCount; period++) {
    for (let state = 0; state < problem.stateCount; state++) {
      const kind = judge(period, state);
      if (kind) breaches.push({ period, state, kind });
    }
  }
  return breaches;
}
