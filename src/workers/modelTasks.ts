import { evaluateBaseline, evaluatePlan, type Evaluation } from '../evaluate/evaluate.ts';
import { compileProblem, type Problem } from '../model/problem.ts';
import type { CarePlan, Model } from '../model/types.ts';
import { firstPlan } from './firstPlan.ts';

/** What stands between an edit and its first plan. */
export const modelTasks = {
  firstPlan,
  compile: ({ model }: { model: Model }): Problem => compileProblem(model),
  evaluate: ({ problem, plan }: { problem: Problem; plan: CarePlan }): Evaluation =>
    evaluatePlan(problem, plan),
  baseline: ({ problem }: { problem: Problem }): Evaluation => evaluateBaseline(problem),
};
