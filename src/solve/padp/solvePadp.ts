import { InputError } from '../../model/inputError.ts';
import { scenarioBlock, type Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { range, sum } from '../../model/vectors.ts';
import { startClock, type Clock } from '../clock.ts';
import { withJobs, type Job, type LaneOptions } from '../lane.ts';
import { explainNoFit } from '../noFit.ts';
import { bitsToPolicy, forcedBits } from '../policyBits.ts';
import type { Plan, Solution, SolveOptions } from '../types.ts';
import type { Shard } from './shard.ts';
import { BLOCK_SCENARIOS, emptyStage, nextStage, type Stage } from './stage.ts';

export const PADP_MAX_STATES = 10;
const MAX_OCCUPANCY_BYTES = 340e6;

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

function longestPath(stages: Stage[], stateCount: number): Strategy {
  const { values } = stages[stages.length - 1];
  let node = values.indexOf(Math.max(...values));
  const path = stages.toReversed().map(({ winners }) => {
    const policy = bitsToPolicy(node, stateCount);
    node = winners[node];
    return policy;
  });
  return path.reverse();
}

/** The plan, or why there is none. */
async function walkNetwork(
  problem: Problem,
  shards: Job<Shard>[],
  isUp: () => boolean,
): Promise<Plan | string> {
  const required = forcedBits(problem, problem.forced, 1);
  const barred = forcedBits(problem, problem.forced, 0);
  const stages: Stage[] = [];
  let stage = emptyStage(2 ** problem.stateCount);
  stage.winners[0] = 0;
  stage.values[0] = 0;

  for (let period = 0; period < problem.decisionCount; period++) {
    if (isUp()) return `PADP was stopped in period ${period + 1}, before it had a whole plan.`;
    const { winners } = stage;
    const reports = await Promise.all(shards.map((shard) => shard('advance', period, winners)));
    const rules = { required: required[period], barred: barred[period] };
    stages.push((stage = nextStage(problem, period, stage, reports, rules)));
    if (stage.winners.every((winner) => winner < 0)) {
      return `PADP found no plan: none of its paths follows the rules and fits in period ${period + 1}. Another method may find one.`;
    }
  }

  const strategy = longestPath(stages, problem.stateCount);
  const scores = (await Promise.all(shards.map((shard) => shard('score', strategy)))).flat();
  if (!scores.every((score) => score.feasible)) return "The evaluator rejected PADP's plan.";
  return { strategy, value: sum(scores.map((score) => score.value)) };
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
