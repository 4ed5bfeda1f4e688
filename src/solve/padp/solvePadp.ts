import { InputError } from '../../model/inputError.ts';
import type { Problem } from '../../model/problem.ts';
import { range, sum } from '../../model/vectors.ts';
import { startClock, type Clock } from '../clock.ts';
import { withJobs, type Job, type LaneOptions } from '../lane.ts';
import { explainNoFit, periodName } from '../noFit.ts';
import { MOST_LISTED_POLICIES } from '../policyBits.ts';
import type { Plan, Solution, SolveOptions } from '../types.ts';
import { connectShards } from './peers.ts';
import type { Shard, Share } from './shard.ts';
import { BLOCK_SCENARIOS } from './stage.ts';

const MAX_OCCUPANCY_BYTES = 340e6;
/** Multiplications between two chances to stop: about 10 ms. */
const SLICE_WORK = 3e7;

/** Why PADP cannot take this problem, if it cannot. */
export function padpRefusal({ stateCount, careCount, scenarioCount }: Problem): string | undefined {
  const advice = 'The method "best" has no such limit.';
  const policyCount = careCount ** stateCount;
  if (policyCount > MOST_LISTED_POLICIES) {
    const most = range(stateCount).findLast((count) => careCount ** count <= MOST_LISTED_POLICIES);
    const cares = careCount > 2 ? `with ${careCount} kinds of care ` : '';
    return `PADP lists every policy, so ${cares}it takes at most ${most} states, not ${stateCount}. ${advice}`;
  }
  const most = Math.floor(MAX_OCCUPANCY_BYTES / (16 * stateCount * policyCount));
  if (scenarioCount <= most) return undefined;
  return `With ${stateCount} states PADP takes at most ${most} scenarios, not ${scenarioCount}. ${advice}`;
}

function blockCountOf({ scenarioCount }: Problem): number {
  return Math.ceil(scenarioCount / BLOCK_SCENARIOS);
}

function shareOut(problem: Problem, shardCount: number): Share[] {
  const edge = (shard: number): number => Math.ceil((shard * blockCountOf(problem)) / shardCount);
  return connectShards(shardCount).map((ports, shard) => ({
    first: edge(shard),
    end: edge(shard + 1),
    ports,
  }));
}

/** The plan, or why there is none. */
async function walkNetwork(
  problem: Problem,
  shards: Job<Shard>[],
  isUp: () => boolean,
): Promise<Plan | string> {
  const { stateCount, scenarioCount, decisionCount } = problem;
  const policyCount = problem.careCount ** stateCount;
  const periodWork = (policyCount * stateCount ** 2 * scenarioCount) / shards.length;
  const stride = Math.ceil(SLICE_WORK / (periodWork + 4 * policyCount ** 2));

  for (let period = 0; !isUp(); period += stride) {
    const until = Math.min(decisionCount, period + stride);
    const shares = period === 0 ? shareOut(problem, shards.length) : [];
    const walks = await Promise.all(shards.map((shard, at) => shard('walk', until, shares[at])));
    const [{ deadEnd, end }] = walks;
    if (deadEnd !== undefined) {
      return `PADP found no plan: none of its paths follows the rules and fits in ${periodName(problem, deadEnd)}. Another method may find one.`;
    }
    if (!end) continue;
    const scores = walks.flatMap((walk) => walk.end?.scores ?? []);
    if (!scores.every((score) => score.feasible)) return "The evaluator rejected PADP's plan.";
    return { strategy: end.strategy, value: sum(scores.map((score) => score.value)) };
  }
  return 'PADP was stopped before it had a whole plan.';
}

/** The paper's Algorithm 1 in factored form: each node moves forward once, not once per arc. */
export async function solvePadp(
  problem: Problem,
  options: SolveOptions & LaneOptions = {},
  clock: Clock = startClock(options),
): Promise<Solution> {
  const refusal = padpRefusal(problem);
  if (refusal) throw new InputError(refusal);
  const shardCount = Math.min(options.lanes?.length ?? 1, blockCountOf(problem));
  const outcome = await withJobs('shard', problem, shardCount, options, (jobs) =>
    walkNetwork(problem, jobs, clock.isUp),
  );
  const run = { method: 'padp', bound: null, seconds: clock.seconds() } as const;
  if (typeof outcome !== 'string') return { ...run, status: 'feasible', ...outcome };
  const proof = clock.isUp() ? undefined : explainNoFit(problem);
  const status = proof ? 'infeasible' : 'not-found';
  return { ...run, status, strategy: null, value: null, reason: proof ?? outcome };
}
