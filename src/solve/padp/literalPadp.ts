import {
  absorbedEarning,
  arrivalsAfter,
  chancesAt,
  createCells,
  createPeople,
  earningsAt,
  finalWorth,
  movesOf,
} from '../../model/flow.ts';
import { capacityLimit, isAllowed, type Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { allPolicies } from '../policyBits.ts';

/** `from` and `to` index `PadpNetwork.policies`. Arcs into the first period come from null. */
export interface PadpArc {
  from: number | null;
  to: number;
  /** The reward of the period that it enters; into the last one, period T's as well. */
  length: number;
  /** Of the first resource, in the scenario that uses most. */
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

/** One period's numbers, per scenario. */
interface Numbers {
  chances: Float64Array;
  arrivals: Float64Array;
  earnings: Float64Array;
}

function numbersIn(problem: Problem, period: number): Numbers[] {
  return range(problem.scenarioCount).map((scenario) => ({
    chances: chancesAt(problem, scenario, period),
    arrivals: arrivalsAfter(problem, scenario, period),
    earnings: earningsAt(problem, scenario, period, createCells(problem)),
  }));
}

function moveForward(
  problem: Problem,
  numbers: Numbers[],
  people: Occupancy,
  policy: number[],
  next: Occupancy,
): void {
  const { stateCount } = problem;
  const { count, source, target } = movesOf(problem);
  numbers.forEach(({ chances, arrivals }, scenario) => {
    const first = scenario * (stateCount + 1);
    for (let state = 0; state < stateCount; state++) next[first + state] = arrivals[state];
    next[first + stateCount] = people[first + stateCount];
    for (let move = 0; move < count; move++) {
      next[first + target[move]] +=
        people[first + source[move]] * chances[policy[source[move]] * count + move];
    }
  });
}

function rewardOf(
  problem: Problem,
  period: number,
  numbers: Numbers[],
  people: Occupancy,
  policy: number[],
): number {
  const { stateCount, weights } = problem;
  return numbers.reduce((total, { earnings }, scenario) => {
    const first = scenario * (stateCount + 1);
    let reward = people[first + stateCount] * absorbedEarning(problem, period);
    for (let state = 0; state < stateCount; state++) {
      reward += people[first + state] * earnings[policy[state] * stateCount + state];
    }
    return total + weights[scenario] * reward;
  }, 0);
}

function finalRewardOf(problem: Problem, people: Occupancy): number {
  const worth = createPeople(problem);
  return problem.weights.reduce((total, weight, scenario) => {
    const first = scenario * worth.length;
    const reward = finalWorth(problem, scenario, worth).reduce(
      (all, each, state) => all + each * people[first + state],
      0,
    );
    return total + weight * reward;
  }, 0);
}

function mostUse(perPerson: Float64Array, people: Occupancy, policy: number[]): number {
  let most = 0;
  for (let first = 0; first < people.length; first += policy.length + 1) {
    let use = 0;
    for (let state = 0; state < policy.length; state++) {
      use += perPerson[policy[state] * policy.length + state] * people[first + state];
    }
    most = Math.max(most, use);
  }
  return most;
}

function breaksRule(problem: Problem, period: number, policy: number[], before = policy): boolean {
  return policy.some(
    (care, state) =>
      !isAllowed(problem, period, state, care) ||
      (problem.neverWithdraw && care < before[state]) ||
      (!problem.reviews[period] && care !== before[state]),
  );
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
  const { decisionCount, capacity } = problem;
  const policies = allPolicies(problem);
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
    const [earlier, numbers] = [Math.max(0, period - 1), period].map((at) =>
      numbersIn(problem, at),
    );
    policies.forEach((policy, to) => {
      for (const { from, value, people: before } of tails) {
        if (from !== null) moveForward(problem, earlier, before, policies[from], people);
        let length = rewardOf(problem, period, numbers, people, policy);
        if (period === decisionCount - 1) {
          moveForward(problem, numbers, people, policy, atEnd);
          length += finalRewardOf(problem, atEnd);
        }
        const uses = problem.use.map((perPerson) => mostUse(perPerson, people, policy));
        const isOver = uses.some(
          (use, resource) => use > capacityLimit(capacity[resource][period]),
        );
        const fit = isOver ? 'over-capacity' : 'fits';
        const barred = breaksRule(
          problem,
          period,
          policy,
          from === null ? undefined : policies[from],
        );
        const verdict = barred ? 'breaks-rule' : fit;
        stage.arcs.push({ from, to, length, use: uses[0] ?? 0, verdict });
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
