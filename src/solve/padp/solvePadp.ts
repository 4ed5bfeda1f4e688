import { InputError } from '../../model/inputError.ts';
import { scenarioBlock, type Problem } from '../../model/problem.ts';
import { range, sum } from '../../model/vectors.ts';
import { startClock, type Clock } from '../clock.ts';
import { withJobs, type Job, type LaneOptions } from '../lane.ts';
import { explainNoFit, periodName } from '../noFit.ts';
import type { Plan, Solution, SolveOptions } from '../types.ts';
import { connectShards } from './peers.ts';
import type { Shard } from './shard.ts';
import { BLOCK_SCENARIOS } from './stage.ts';

const PADP_MAX_STATES = 10;
const MAX_OCCUPANCY_BYTES = 340e6;
/** Multiplications between two chances to stop: about 10 ms. */
const SLICE_WORK = 3e7;

/** Why PADP cannot take this problem, if it cannot. */
export function padpRefusal({ stateCount, scenarioCount }: Problem): string | undefined {
  const advice = 'The method "best" has no such limit.';
  if (stateCount > PADP_MAX_STATES) {
    return `PADP lists every policy, so it takes at most ${PADP_MAX_STATES} states, not ${stateCount}. ${advice}`;
  }
  const most = Math.floor(MAX_OCCUPANCY_BYTES / (16 * stateCount * 2 ** stateCount));
  if (scenarioCount <= most) return undefined;
  return `With ${stateCount} states PADP takes at most ${most} scenarios, not ${scenarioCount}. ${advice}`;
}

function splitIntoShards(problem: Problem, laneCount: number): Problem[] {
  const blockCount = Math.ceil(problem.scenarioCount / BLOCK_SCENARIOS);
  const shardCount = Math.min(laneCount, blockCount);
  const edge = (shard: number): number =>
    Math.min(problem.scenarioCount, Math.ceil((shard * blockCount) / shardCount) * BLOCK_SCENARIOS);
  return range(shardCount).map((shard) => scenarioBlock(problem, edge(shard), edge(shard + 1)));
}

/** The plan, or why there is none. */
async function walkNetwork(
  problem: Problem,
  shards: Job<Shard>[],
  isUp: () => boolean,
): Promise<Plan | string> {
  const { stateCount, scenarioCount, decisionCount } = problem;
  const periodWork = (2 ** stateCount * stateCount ** 2 * scenarioCount) / shards.length;
  const stride = Math.ceil(SLICE_WORK / (periodWork + 4 * 4 ** stateCount));

  for (let period = 0; !isUp(); period += stride) {
    const until = Math.min(decisionCount, period + stride);
    const ports = period === 0 ? connectShards(shards.length) : [];
    const walks = await Promise.all(shards.map((shard, at) => shard('walk', until, ports[at])));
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
  const shards = splitIntoShards(problem, options.lanes?.length ?? 1);
  const outcome = await withJobs('shard', shards, options, (jobs) =>
    walkNetwork(problem, jobs, clock.isUp),
  );
  const run = { method: 'padp', bound: null, seconds: clock.seconds() } as const;
  if (typeof outcome !== 'string') return { ...run, status: 'feasible', ...outcome };
  const proof = clock.isUp() ? undefined : explainNoFit(problem);
  const status = proof ? 'infeasible' : 'not-found';
  return { ...run, status, strategy: null, value: null, reason: proof ?? outcome };
}
