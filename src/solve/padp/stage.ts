import { absorbedEarning } from '../../model/flow.ts';
import { isAllowed, type Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { allPolicies, careSteps } from '../policyBits.ts';

/** Sums are taken per block and added in block order, so the number of workers changes no digit. */
export const BLOCK_SCENARIOS = 128;

/** A shard's view of the arcs into one period. Nodes are the live ones, in order. */
export interface StageReport {
  /** Per block and node: reward per cell, then exits likewise if they earn anything. */
  gains: Float64Array;
  /** Per node and policy: 1 if the arc fits in all of the shard's scenarios. */
  fits: Uint8Array;
}

/** One period's nodes, by policy. */
interface Stage {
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
function sumPerPolicy(
  gains: Float64Array,
  first: number,
  stateCount: number,
  careCount: number,
  sums: Float64Array,
): void {
  sums[0] = 0;
  for (
    let size = 1, at = first + (stateCount - 1) * careCount;
    at >= first;
    size *= careCount, at -= careCount
  ) {
    for (let care = careCount - 1; care >= 0; care--) {
      const gain = gains[at + care];
      for (let prefix = 0; prefix < size; prefix++)
        sums[care * size + prefix] = sums[prefix] + gain;
    }
  }
}

/** The network's stages so far. Before the first period there is one node, numbered 0. */
export class Stages {
  readonly policies: number[][];
  readonly #problem: Problem;
  readonly #steps: Int32Array;
  readonly #stages: Stage[];

  constructor(problem: Problem) {
    this.#problem = problem;
    this.policies = allPolicies(problem);
    this.#steps = Int32Array.from(this.policies, (policy) =>
      problem.neverWithdraw ? careSteps(policy, problem.careCount) : 0,
    );
    const start = emptyStage(this.policies.length);
    start.winners[0] = 0;
    start.values[0] = 0;
    this.#stages = [start];
  }

  /** The decision period that comes next. */
  get period(): number {
    return this.#stages.length - 1;
  }

  get winners(): Int16Array {
    return this.#stages[this.period].winners;
  }

  longestPath(): Strategy {
    const { values } = this.#stages[this.period];
    let node = values.indexOf(Math.max(...values));
    const path = this.#stages
      .slice(1)
      .toReversed()
      .map(({ winners }) => {
        const policy = [...this.policies[node]];
        node = winners[node];
        return policy;
      });
    return path.reverse();
  }

  /** Picks the longest arc that fits into each policy. An arc's length is a sum of S gains. */
  add(reports: StageReport[]): void {
    const [problem, steps, period] = [this.#problem, this.#steps, this.period];
    const { stateCount, careCount, absorbingReward, decisionCount } = problem;
    const [before, policyCount] = [this.#stages[period], steps.length];
    const [{ fits }, ...others] = reports;
    for (const other of others) for (let at = 0; at < fits.length; at++) fits[at] &= other.fits[at];
    const cellCount = stateCount * careCount;
    const perNode = absorbingReward === 0 ? cellCount : 2 * cellCount;
    const gains = addBlocks(reports, (fits.length / policyCount) * perNode);
    const open = range(policyCount).filter((policy) =>
      this.policies[policy].every((care, state) => isAllowed(problem, period, state, care)),
    );

    const atEnd = period === decisionCount - 1 ? absorbedEarning(problem, decisionCount) : 0;
    const perAbsorbed = absorbedEarning(problem, period) + atEnd;
    const stage = emptyStage(policyCount);
    const { values, winners, absorbed } = stage;
    const rewards = new Float64Array(policyCount);
    const exits = new Float64Array(policyCount);
    for (let node = 0, rank = 0; node < policyCount; node++) {
      if (before.winners[node] < 0) continue;
      sumPerPolicy(gains, rank * perNode, stateCount, careCount, rewards);
      if (absorbingReward !== 0)
        sumPerPolicy(gains, rank * perNode + cellCount, stateCount, careCount, exits);
      const start = before.values[node] + before.absorbed[node] * perAbsorbed;
      const next = problem.reviews[period] ? open : open.filter((policy) => policy === node);
      for (let at = 0; at < next.length; at++) {
        const policy = next[at];
        const value = start + rewards[policy];
        if (value <= values[policy] || !fits[rank * policyCount + policy]) continue;
        if ((steps[policy] & steps[node]) !== steps[node]) continue;
        winners[policy] = node;
        values[policy] = value;
        absorbed[policy] = before.absorbed[node] + exits[policy];
      }
      rank++;
    }
    this.#stages.push(stage);
  }
}
