import type { Problem } from '../../model/problem.ts';
import { range, sum } from '../../model/vectors.ts';
import type { Aim } from '../ceiling/pricedCeiling.ts';
import type { CeilingRequest } from '../ceiling/scenarioCeilings.ts';
import { jointClaim } from '../claims.ts';
import type { Clock } from '../clock.ts';
import type { LaneOptions } from '../lane.ts';
import type { ListOptions, ListSolved } from '../listSolution.ts';
import { isBetter } from '../tolerance.ts';
import type { ScenarioBound } from './listJob.ts';
import type { Team } from './team.ts';

export interface ListWorkers extends Pick<LaneOptions, 'lanes'> {
  /** The totals of `scenarioCeilings`, run where it can be stopped. Without it, what needs HiGHS stays priced. */
  ceilings?: (request: CeilingRequest, signal?: AbortSignal) => Promise<number[][]>;
}

/** One call of the list solver. */
export interface ListRun {
  problem: Problem;
  team: Team;
  clock: Clock;
  options: ListOptions & ListWorkers;
}

/** Has HiGHS settle the scenarios that the search for prices left open. */
async function settled(
  { problem, clock, options }: ListRun,
  bounds: ScenarioBound[],
): Promise<ScenarioBound[]> {
  const { ceilings, lanes, signal } = options;
  const open = range(bounds.length).filter((at) => !bounds[at].isExact && problem.weights[at] > 0);
  if (!ceilings || clock.isUp()) return bounds;
  const count = Math.min(open.length, lanes?.length ?? 1);
  const settle = async (part: number): Promise<void> => {
    const scenarios = open.filter((_, at) => at % count === part);
    const rows = await ceilings({ problem, scenarios, timeLimit: clock.secondsLeft() }, signal);
    rows.forEach(([total], at) => {
      if (!Number.isNaN(total)) bounds[scenarios[at]] = { bound: total, isExact: true };
    });
  };
  // After a Stop, or if HiGHS cannot be loaded, the priced bounds still hold.
  await Promise.allSettled(range(count).map(settle));
  return bounds;
}

export async function withBound(run: ListRun, found: ListSolved, aim: Aim): Promise<ListSolved> {
  const { problem, team, clock, options } = run;
  const { weights } = problem;
  let solution = found;
  const tighten = (bounds: ScenarioBound[]): void => {
    const bound = sum(bounds.map((own, at) => weights[at] * own.bound));
    const status = isBetter(bound, found.value) ? 'feasible' : 'optimal';
    solution = {
      ...found,
      ...jointClaim(found.value, [solution, { status, bound }]),
      isCeiling:
        status === 'optimal' || bounds.every(({ isExact }, at) => isExact || weights[at] === 0),
      seconds: clock.seconds(),
    };
    options.onProgress?.(solution);
  };
  const priced = await team.bounds('priced', clock);
  if (priced) tighten(priced);
  if (aim === 'priced' || solution.isCeiling) return solution;
  const closer = await team.bounds('ceiling', clock);
  if (!closer) return solution;
  tighten(closer);
  if (!solution.isCeiling) tighten(await settled(run, closer));
  return solution;
}
