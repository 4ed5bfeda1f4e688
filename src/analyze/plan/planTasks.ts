import { evaluate, type Evaluation } from '../../evaluate/evaluate.ts';
import { compileProblem, type Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';

function evaluatePlan({ problem, strategy }: { problem: Problem; strategy: Strategy }): Evaluation {
  return evaluate(problem, strategy);
}

export const planTasks = { compileProblem, evaluatePlan };
