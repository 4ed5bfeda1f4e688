import { evaluateBaseline, evaluatePlan, type Evaluation } from '../evaluate/evaluate.ts';
import { compileProblem, type Problem } from '../model/problem.ts';
import type { CarePlan, Model } from '../model/types.ts';

/** What stands between an edit and its plan, apart from the solver. */
export const modelTasks = {
  compile: ({ model }: { model: Model }): Problem => compileProblem(model),
  evaluate: ({ problem, plan }: { problem: Problem; plan: CarePlan }): Evaluation =>
    evaluatePlan(problem, plan),
  baseline: ({ problem }: { problem: Problem }): Evaluation => evaluateBaseline(problem),
};
