import { score } from '../../evaluate/score.ts';
import type { Problem } from '../../model/problem.ts';
import type { CarePlan } from '../../model/types.ts';
import { findList } from '../../solve/list/findList.ts';
import { solveVariant } from './solveVariant.ts';

export interface Replanned {
  plan: CarePlan;
  value: number;
  /** Its search came to its own end, not to the time limit. */
  isFinished: boolean;
}

/** A good plan of the same kind as `start`, for a changed problem. Null if none was found to fit. */
export async function replan(
  problem: Problem,
  start: CarePlan,
  timeLimit: number,
): Promise<Replanned | null> {
  if (start.kind === 'list') {
    const { list, isFinished } = await findList(problem, { warmStart: start.list, timeLimit });
    const plan = { kind: 'list', list } as const;
    const { value, feasible } = score(problem, plan);
    return feasible ? { plan, value, isFinished } : null;
  }
  const { strategy, value, seconds } = await solveVariant({
    problem,
    warmStart: start.strategy,
    timeLimit,
    prove: false,
  });
  return strategy && { plan: { kind: 'groups', strategy }, value, isFinished: seconds < timeLimit };
}
