import { evaluateBaseline, evaluatePlan, type Evaluation } from '../evaluate/evaluate.ts';
import type { Problem } from '../model/problem.ts';
import type { CarePlan, PlanKind, PriorityList, Strategy } from '../model/types.ts';
import { inThreadLane, type Lane } from '../solve/lane.ts';
import { findList } from '../solve/list/solveList.ts';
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

/** How long a first plan may be improved, and how long it may be sought. */
const IMPROVING_MS = 6;
const MOST_MS = 40;

const ownThread = inThreadLane();

function scored(problem: Problem, solution: FirstPlan['solution'], plan: CarePlan): FirstPlan {
  return { solution, evaluation: evaluatePlan(problem, plan), baseline: evaluateBaseline(problem) };
}

async function firstList(
  problem: Problem,
  warmStart?: PriorityList,
): Promise<FirstPlan | undefined> {
  const solution = await findList(problem, {
    warmStart,
    steadyOnly: true,
    timeLimit: (warmStart ? IMPROVING_MS : MOST_MS) / 1000,
  });
  if (solution.value === null) return undefined;
  return scored(problem, solution, { kind: 'list', list: solution.list });
}

async function firstGroups(problem: Problem, warmStart?: Strategy): Promise<FirstPlan | undefined> {
  await ownThread(async () => {});
  const [controller, began] = [new AbortController(), performance.now()];
  let hasPlan = false;
  // No timer fires while this thread works, so each slice looks at the time.
  const lane: Lane = (use) => {
    if (performance.now() - began > (hasPlan ? IMPROVING_MS : MOST_MS)) controller.abort();
    return ownThread(use);
  };
  const solution = await solveBest(problem, {
    signal: controller.signal,
    lanes: [lane],
    warmStart,
    prove: false,
    onProgress: () => (hasPlan ||= !controller.signal.aborted),
  });
  if (solution.value === null || !hasPlan) return undefined;
  return scored(problem, solution, { kind: 'groups', strategy: solution.strategy });
}

/**
 * A small problem's first plan, found and scored in one call. A search on the lanes takes a dozen
 * messages to get there, and each of them waits while the page draws the edit.
 */
export function firstPlan({
  problem,
  kind,
  warmStart,
}: FirstPlanRequest): Promise<FirstPlan | undefined> {
  return kind === 'list'
    ? firstList(problem, warmStart?.kind === kind ? warmStart.list : undefined)
    : firstGroups(problem, warmStart?.kind === kind ? warmStart.strategy : undefined);
}
