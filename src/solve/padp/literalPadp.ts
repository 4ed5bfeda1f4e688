import { capacityLimit, FREE, rowOf, type Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { bitsToPolicy } from '../policyBits.ts';

/** `from` and `to` index `PadpNetwork.policies`. Arcs into the first period come from null. */
export interface PadpArc {
  from: number | null;
  to: number;
  /** The reward of the period that it enters; into the last one, period T's as well. */
  length: number;
  /** Capacity used in the scenario that uses most. */
  use: number;
  verdict: 'fits' | 'over-capacity' | 'breaks-rule';
}

export interface PadpStage {
  /** Every arc from a node that was reached. */
  arcs: PadpArc[];
  /** Per policy: its winning arc and the reward so far, or null if no arc into it fits. */
  nodes: ({ from: number | null; value: number } | null)[];
}

export interface PadpNetwork {
  policies: number[][];
  stages: PadpStage[];
  /** The longest path as one policy index per period, or null after a dead end. */
  path: number[] | null;
  strategy: Strategy | null;
  value: number | null;
}

/** People per scenario and state, the absorbing state last. */
type Occupancy = Float64Array;

function moveForward(problem: Problem, people: Occupancy, policy: number[], next: Occupancy): void {
  const { stateCount, transitions } = problem;
  const width = stateCount + 1;
  for (let scenario = 0; scenario < problem.scenarioCount; scenario++) {
    const first = scenario * width;
    for (let to = 0; to < width; to++) {
      let count = to < stateCount ? problem.arrivals[to] : people[first + to];
      for (let from = 0; from < stateCount; from++) {
        const row = rowOf(problem, scenario, policy[from], from);
        count += people[first + from] * transitions[row * width + to];
      }
      next[first + to] = count;
    }
  }
}

/** The weighted reward of a period under `policy`, or of period T without one. */
function rewardOf(problem: Problem, people: Occupancy, policy?: number[]): number {
  const { stateCount } = problem;
  let total = 0;
  for (let scenario = 0; scenario < problem.scenarioCount; scenario++) {
    const first = scenario * (stateCount + 1);
    let reward = people[first + stateCount] * problem.absorbingReward;
    for (let state = 0; state < stateCount; state++) {
      const each = policy
        ? problem.rewards[rowOf(problem, scenario, policy[state], state)]
        : problem.finalRewards[scenario * stateCount + state];
      reward += people[first + state] * each;
    }
    total += problem.weights[scenario] * reward;
  }
  return total;
}

function mostUse(problem: Problem, people: Occupancy, policy: number[]): number {
  let most = 0;
  for (let first = 0; first < people.length; first += problem.stateCount + 1) {
    let use = 0;
    for (let state = 0; state < problem.stateCount; state++) {
      use += policy[state] * problem.resourceUse[state] * people[first + state];
    }
    most = Math.max(most, use);
  }
  return most;
}

function breaksRule(
  problem: Problem,
  period: number,
  policy: number[],
  before?: number[],
): boolean {
  return policy.some((action, state) => {
    const forced = problem.forced[period * problem.stateCount + state];
    const withdraws = problem.neverWithdraw && before !== undefined && action < before[state];
    return withdraws || (forced !== FREE && forced !== action);
  });
}

function withLongestPath(policies: number[][], stages: PadpStage[]): PadpNetwork {
  const values = stages[stages.length - 1].nodes.map((node) => node?.value ?? -Infinity);
  const value = Math.max(...values);
  if (value === -Infinity) return { policies, stages, path: null, strategy: null, value: null };
  const path = [values.indexOf(value)];
  for (const { nodes } of stages.slice(1).reverse()) path.unshift(nodes[path[0]]?.from ?? 0);
  return { policies, stages, path, strategy: path.map((index) => policies[index]), value };
}

/**
 * The paper's Algorithm 1 as written, which evaluates the occupancies anew for every arc. It is the
 * yardstick for the factored form, and shows its whole network for teaching.
 */
export function padpNetwork(problem: Problem): PadpNetwork {
  const { stateCount, decisionCount, discount } = problem;
  const policies = range(2 ** stateCount).map((bits) => bitsToPolicy(bits, stateCount));
  const initial = Float64Array.from(
    range(problem.scenarioCount).flatMap(() => [...problem.initial, 0]),
  );
  const [people, atEnd] = [initial.slice(), initial.slice()];
  const stages: PadpStage[] = [];
  let tails: { from: number | null; value: number; people: Occupancy }[] = [
    { from: null, value: 0, people: initial },
  ];

  for (let period = 0; period < decisionCount; period++) {
    const stage: PadpStage = { arcs: [], nodes: policies.map(() => null) };
    const reached: Occupancy[] = [];
    policies.forEach((policy, to) => {
      for (const { from, value, people: before } of tails) {
        if (from !== null) moveForward(problem, before, policies[from], people);
        let length = discount ** period * rewardOf(problem, people, policy);
        if (period === decisionCount - 1) {
          moveForward(problem, people, policy, atEnd);
          length += discount ** decisionCount * rewardOf(problem, atEnd);
        }
        const use = mostUse(problem, people, policy);
        const fit = use <= capacityLimit(problem.capacity[period]) ? 'fits' : 'over-capacity';
        const barred = breaksRule(
          problem,
          period,
          policy,
          from === null ? undefined : policies[from],
        );
        const verdict = barred ? 'breaks-rule' : fit;
        stage.arcs.push({ from, to, length, use, verdict });
        if (verdict !== 'fits' || value + length <= (stage.nodes[to]?.value ?? -Infinity)) continue;
        stage.nodes[to] = { from, value: value + length };
        reached[to] = people.slice();
      }
    });
    stages.push(stage);
    tails = stage.nodes.flatMap((node, from) =>
      node ? [{ from, value: node.value, people: reached[from] }] : [],
    );
  }
  return withLongestPath(policies, stages);
}
