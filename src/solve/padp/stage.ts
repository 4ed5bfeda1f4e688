import type { Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { bitsToPolicy } from '../policyBits.ts';

/** Sums are taken per block and added in block order, so the number of workers changes no digit. */
export const BLOCK_SCENARIOS = 128;

/** A shard's view of the arcs into one period. Nodes are the live ones, in order. */
export interface StageReport {
  /** Per block and node: reward per state and action, then exits likewise if they earn anything. */
  gains: Float64Array;
  /** Per node and policy: 1 if the arc fits in all of the shard's scenarios. */
  fits: Uint8Array;
}

/** One period's nodes, by policy. */
export interface Stage {
  /** The node before it on its best path, or −1 if no arc into it fits. */
  winners: Int16Array;
  /** Reward so far on that path. */
  values: Float64Array;
  /** People absorbed by the end of the period on that path. */
  absorbed: Float64Array;
}

function emptyStage(policyCount: number): Stage {
  return {
    winners: new Int16Array(policyCount).fill(-1),
    values: new Float64Array(policyCount).fill(-Infinity),
    absorbed: new Float64Array(policyCount),
  };
}

/** Before the first period there is one node, numbered 0. */
export function startingStage(stateCount: number): Stage {
  const stage = emptyStage(2 ** stateCount);
  stage.winners[0] = 0;
  stage.values[0] = 0;
  return stage;
}

export function longestPath(stages: Stage[], stateCount: number): Strategy {
  const { values } = stages[stages.length - 1];
  let node = values.indexOf(Math.max(...values));
  const path = stages.toReversed().map(({ winners }) => {
    const policy = bitsToPolicy(node, stateCount);
    node = winners[node];
    return policy;
  });
  return path.reverse();
}

function addBlocks(reports: StageReport[], length: number): Float64Array {
  const total = new Float64Array(length);
  for (const { gains } of reports) {
    for (let block = 0; block < gains.length; block += length) {
      for (let at = 0; at < length; at++) total[at] += gains[block + at];
    }
  }
  return total;
}

/** Fills `sums` with each policy's sum of the gains that start at `first`. */
function sumPerPolicy(gains: Float64Array, first: number, sums: Float64Array): void {
  sums[0] = 0;
  for (let size = 1, at = first; size < sums.length; size *= 2, at += 2) {
    for (let prefix = size - 1; prefix >= 0; prefix--) {
      sums[2 * prefix + 1] = sums[prefix] + gains[at + 1];
      sums[2 * prefix] = sums[prefix] + gains[at];
    }
  }
}

/** Picks the longest arc that fits into each policy. An arc's length is a sum of S gains. */
export function nextStage(
  problem: Problem,
  period: number,
  before: Stage,
  reports: StageReport[],
  rules: { required: number; barred: number },
): Stage {
  const { stateCount, absorbingReward, discount } = problem;
  const policyCount = 2 ** stateCount;
  const [{ fits }, ...others] = reports;
  for (const other of others) for (let at = 0; at < fits.length; at++) fits[at] &= other.fits[at];
  const perNode = (absorbingReward === 0 ? 2 : 4) * stateCount;
  const gains = addBlocks(reports, (fits.length / policyCount) * perNode);

  const weight = discount ** period;
  const perAbsorbed = absorbingReward * (period === problem.decisionCount - 1 ? 1 + discount : 1);
  const stage = emptyStage(policyCount);
  const rewards = new Float64Array(policyCount);
  const exits = new Float64Array(policyCount);
  for (let node = 0, rank = 0; node < policyCount; node++) {
    if (before.winners[node] < 0) continue;
    sumPerPolicy(gains, rank * perNode, rewards);
    if (absorbingReward !== 0) sumPerPolicy(gains, rank * perNode + 2 * stateCount, exits);
    const start = before.values[node] + weight * before.absorbed[node] * perAbsorbed;
    const required = rules.required | (problem.neverWithdraw ? node : 0);
    for (let policy = 0; policy < policyCount; policy++) {
      const value = start + weight * rewards[policy];
      if (value <= stage.values[policy] || !fits[rank * policyCount + policy]) continue;
      if ((policy & required) !== required || policy & rules.barred) continue;
      stage.winners[policy] = node;
      stage.values[policy] = value;
      stage.absorbed[policy] = before.absorbed[node] + exits[policy];
    }
    rank++;
  }
  return stage;
}
