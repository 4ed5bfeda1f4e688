import type { Evaluation } from '../../evaluate/evaluate.ts';
import type { ForcedCell } from '../../model/edits/rules.ts';
import type { Problem } from '../../model/problem.ts';
import type { CarePlan, Model } from '../../model/types.ts';

/** The solver's plan with the user's changes on top. It keeps its identity while a proof runs. */
export interface ShownPlan {
  model: Model;
  problem: Problem;
  plan: CarePlan;
  evaluation: Evaluation;
  /** The value with everyone on the first care that the rules allow, from which gains count. */
  baseline: number;
  /** The user has overruled cells or changed the list. */
  isOwn: boolean;
  /** Those in force. A list has none. */
  overrules: readonly ForcedCell[];
  /** The solver's own plan. */
  best: { plan: CarePlan; value: number };
}
