import { evaluate, type Evaluation } from '../../evaluate/evaluate.ts';
import { compileProblem, type Problem } from '../../model/problem.ts';
import type { Model, Strategy } from '../../model/types.ts';
import { filled, range } from '../../model/vectors.ts';
import { bestFixedPolicy } from '../capacity/fixedPolicy.ts';
import { outcomeOf, type Outcome } from './outcome.ts';
import { priorityOf, priorityStrategy } from './priority.ts';
import { whyNot } from './whyNot.ts';

interface Posed {
  model: Model;
  problem: Problem;
}

export interface FixedOutcome {
  /** Null when no fixed policy was found to fit. */
  outcome: Outcome | null;
  proven: boolean;
}

export const planTasks = {
  compileProblem,
  whyNot,
  evaluatePlan: ({ problem, strategy }: { problem: Problem; strategy: Strategy }): Evaluation =>
    evaluate(problem, strategy),
  planOutcome: ({ model, problem, strategy }: Posed & { strategy: Strategy }): Outcome =>
    outcomeOf(model, problem, strategy),
  noCareOutcome: ({ model, problem }: Posed): Outcome =>
    outcomeOf(
      model,
      problem,
      range(problem.decisionCount).map(() => filled(problem.stateCount, 0)),
    ),
  priorityOutcome: ({ model, problem }: Posed): Outcome =>
    outcomeOf(model, problem, priorityStrategy(problem, priorityOf(model, problem).order)),
  fixedOutcome: ({ model, problem }: Posed): FixedOutcome => {
    const { plan, proven } = bestFixedPolicy(problem);
    return { outcome: plan && outcomeOf(model, problem, plan.strategy), proven };
  },
};
