import { score } from '../../evaluate/score.ts';
import { strategyUnderRules, type Problem } from '../../model/problem.ts';
import type { CarePlan } from '../../model/types.ts';

export function baselinePlan(problem: Problem): CarePlan {
  return { kind: 'groups', strategy: strategyUnderRules(problem, () => 0) };
}

export function baselineValue({ problem }: { problem: Problem }): number {
  return score(problem, baselinePlan(problem)).value;
}
