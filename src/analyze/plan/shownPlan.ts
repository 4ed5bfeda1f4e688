import type { Evaluation } from '../../evaluate/evaluate.ts';
import type { ForcedCell } from '../../model/edits/rules.ts';
import type { Problem } from '../../model/problem.ts';
import type { Model, Strategy } from '../../model/types.ts';

/** The solver's plan with the user's overrules on top. It keeps its identity while a proof runs. */
export interface ShownPlan {
  model: Model;
  problem: Problem;
  strategy: Strategy;
  evaluation: Evaluation;
  overrules: readonly ForcedCell[];
  /** The solver's own plan. */
  best: { strategy: Strategy; value: number };
}
