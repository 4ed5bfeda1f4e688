import type { Evaluation } from '../../evaluate/evaluate.ts';
import type { Problem } from '../../model/problem.ts';
import type { CarePlan, Model, PlanKind } from '../../model/types.ts';
import type { ListSolution, ListSolved } from '../../solve/listSolution.ts';
import type { Solution, Solved, Unsolved } from '../../solve/types.ts';

export type AnySolution = Solution | ListSolution;

interface Answer<Kind extends PlanKind> {
  kind: Kind;
  model: Model;
  problem: Problem;
  /** Everyone on the first care that the rules allow. A plan's gain is its value less this one's. */
  baseline: Evaluation;
}

interface Planned<Kind extends PlanKind, Found> extends Answer<Kind> {
  /** It and its evaluation keep their identity while only the bound moves. */
  plan: Extract<CarePlan, { kind: Kind }>;
  solution: Found;
  evaluation: Evaluation;
}

export type GroupsResult = Planned<'groups', Solved>;
export type ListResult = Planned<'list', ListSolved>;
export type PlanResult = GroupsResult | ListResult;

export interface NoPlanResult extends Answer<PlanKind> {
  plan: null;
  solution: Unsolved;
  evaluation: null;
}

export type Result = PlanResult | NoPlanResult;

/** The search for one kind of plan. */
export interface SolveState<Found extends PlanResult = PlanResult> {
  /** The newest answer. It stays in place, as stale, until a newer model has one. */
  result: Found | NoPlanResult | undefined;
  stale: boolean;
  solving: boolean;
  /** The value of the plan that came with the opened model, if the evaluator passed it. */
  receivedValue: number | undefined;
  error: string | undefined;
}

export function planIn(solution: AnySolution | undefined): CarePlan | undefined {
  if (!solution || solution.value === null) return undefined;
  return 'list' in solution
    ? { kind: 'list', list: solution.list }
    : { kind: 'groups', strategy: solution.strategy };
}
