import { evaluateBaseline, evaluatePlan, type Evaluation } from '../evaluate/evaluate.ts';
import type { Problem } from '../model/problem.ts';
import type { CarePlan, PlanKind } from '../model/types.ts';
import { inThreadLane, type Lane } from '../solve/lane.ts';
import { solveList } from '../solve/list/solveList.ts';
import { spellsOf } from '../solve/list/spells.ts';
import type { ListSolved } from '../solve/listSolution.ts';
import { solveBest } from '../solve/search/solveBest.ts';
import type { Solved } from '../solve/types.ts';

export interface FirstPlanRequest {
  problem: Problem;
  kind: PlanKind;
  warmStart: CarePlan | undefined;
}

export interface FirstPlan {
  solution: Solved | ListSolved;
  evaluation: Evaluation;
  baseline: Evaluation;
}

/** How long a first whole-group plan may be improved, and how long either may be sought. */
const IMPROVING_MS = 6;
const MOST_MS = 40;

const ownThread = inThreadLane();

function scored(problem: Problem, solution: FirstPlan['solution'], plan: CarePlan): FirstPlan {
  return { solution, evaluation: evaluatePlan(problem, plan), baseline: evaluateBaseline(problem) };
}

/**
 * A small problem's first plan, found and scored in one call. A search on the lanes takes a dozen
 * messages to get there, and each of them waits while the page draws the edit.
 */
export async function firstPlan({
  problem,
  kind,
  warmStart,
}: FirstPlanRequest): Promise<FirstPlan | undefined> {
  await ownThread(async () => {});
  const [controller, began] = [new AbortController(), performance.now()];
  let hasPlan = false;
  // No timer fires while this thread works, so each slice looks at the time.
  const lane: Lane = (use) => {
    if (performance.now() - began > (hasPlan ? IMPROVING_MS : MOST_MS)) controller.abort();
    return ownThread(use);
  };
  const options = { signal: controller.signal, lanes: [lane] };
  if (kind === 'list') {
    const start = warmStart?.kind === kind ? warmStart.list : undefined;
    const solution = await solveList(problem, { ...options, warmStart: start, bound: 'none' });
    // Until it is simplified, a plan with several lists has a different one in every period.
    if (solution.value === null || (!solution.isFinished && spellsOf(solution.list).length > 1))
      return undefined;
    return scored(problem, solution, { kind, list: solution.list });
  }
  const solution = await solveBest(problem, {
    ...options,
    warmStart: warmStart?.kind === kind ? warmStart.strategy : undefined,
    prove: false,
    onProgress: () => (hasPlan ||= !controller.signal.aborted),
  });
  if (solution.value === null || !hasPlan) return undefined;
  return scored(problem, solution, { kind, strategy: solution.strategy });
}
