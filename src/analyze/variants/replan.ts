import type { Problem } from '../../model/problem.ts';
import type { CarePlan } from '../../model/types.ts';
import { findList } from '../../solve/list/solveList.ts';
import { solveVariant } from './solveVariant.ts';

export interface Replanned {
  plan: CarePlan;
  value: number;
  /** Its search came to its own end, not to the time limit. */
  isFinished: boolean;
}

/** A kind of plan, with or without a plan of that kind to start from. */
type Start = Partial<CarePlan> & Pick<CarePlan, 'kind'>;

/** A good plan for a changed problem, without a proof. Null if none was found to fit. */
export async function replan(
  problem: Problem,
  start: Start,
  timeLimit: number,
): Promise<Replanned | null> {
  if (start.kind === 'list') {
    const found = await findList(problem, { warmStart: start.list, timeLimit });
    if (!('list' in found)) return null;
    return {
      plan: { kind: 'list', list: found.list },
      value: found.value,
      isFinished: found.isFinished,
    };
  }
  const { strategy, value, seconds } = await solveVariant({
    problem,
    warmStart: start.strategy,
    timeLimit,
    prove: false,
  });
  return strategy && { plan: { kind: 'groups', strategy }, value, isFinished: seconds < timeLimit };
}
