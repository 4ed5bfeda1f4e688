import type { Problem } from '../../model/problem.ts';
import { roundStep } from '../../model/roundStep.ts';
import type { CarePlan } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { startClock } from '../../solve/clock.ts';
import { isBetter } from '../../solve/tolerance.ts';
import type { Solved } from '../../solve/types.ts';
import { inParallel, timeLimitOf, type AnalysisOptions } from '../analysis.ts';
import { difference, optimumOf, type Span } from '../figures/difference.ts';
import type { RunTask } from '../runTask.ts';
import type { solveVariant } from '../variants/solveVariant.ts';
import { CapacityScale } from './levels.ts';
import type { listWithUse } from './listCurve.ts';

/** What a little more of one resource gives, with the others held. */
export interface More {
  resource: number;
  level: number;
  /** About a tenth of the capacity: one unit alone seldom lets another whole group in. */
  extra: number;
  /** For whole groups: the plan with it, which `addedBy` sets against the solver's latest. */
  solution?: Solved;
  /** For a list: what it adds, if both searches came to their end. */
  added?: number;
}

export function addedBy(
  { solution, added }: More,
  now: { value: number; bound: number | null },
): Span {
  if (solution) return difference(optimumOf(solution), optimumOf(now), now.value);
  return added === undefined ? { low: 0, high: Infinity } : { low: added, high: added };
}

export async function worthOfMore(
  runTask: RunTask<{ solveVariant: typeof solveVariant; listWithUse: typeof listWithUse }>,
  problem: Problem,
  plan: CarePlan,
  options: AnalysisOptions<More[]> = {},
): Promise<More[]> {
  const { signal } = options;
  const clock = startClock({ timeLimit: timeLimitOf(options, 12) });
  // A list is searched for again as things are, so that both sides have had the same effort.
  const now =
    plan.kind === 'list' &&
    (await runTask(
      'listWithUse',
      { problem, list: plan.list, timeLimit: clock.secondsLeft() / 2 },
      { signal },
    ));
  const scales = range(problem.resourceCount).map(
    (resource) => new CapacityScale(problem, resource),
  );
  let found = scales.map(({ level, ample }, resource): More => ({
    resource,
    level,
    extra: roundStep(level / 10 || ample / 20),
  }));
  await inParallel(found, clock, options, async (more, timeLimit) => {
    const scale = scales[more.resource];
    const input = { problem: scale.problemAt(more.level + more.extra), timeLimit };
    let answer: Partial<More> = {};
    if (plan.kind === 'groups') {
      const solution = await runTask(
        'solveVariant',
        { ...input, warmStart: plan.strategy },
        { signal },
      );
      if (solution.strategy) answer = { solution };
    } else {
      const then = await runTask('listWithUse', { ...input, list: plan.list }, { signal });
      if (now && now.isFinished && then?.isFinished) {
        answer = { added: isBetter(then.value, now.value) ? then.value - now.value : 0 };
      }
    }
    found = found.with(more.resource, { ...more, ...answer });
  });
  return found;
}
