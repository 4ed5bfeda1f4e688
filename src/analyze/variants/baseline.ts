import { baselinePlan } from '../../evaluate/evaluate.ts';
import { score } from '../../evaluate/score.ts';
import type { Problem } from '../../model/problem.ts';

export function baselineValue({ problem }: { problem: Problem }): number {
  return score(problem, baselinePlan(problem)).value;
}
