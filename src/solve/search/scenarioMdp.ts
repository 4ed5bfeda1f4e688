import { capacityLimit, FREE, rowOf, type Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import type { Moves } from '../kernel/moves.ts';

/**
 * One scenario at a time as an ordinary MDP, with a price on capacity in place of its limit.
 * Rewards are weighted and discounted, and an exit earns at once all the absorbing reward to come.
 */
export class ScenarioMdp {
  readonly problem: Problem;
  readonly forced: Int8Array;
  readonly limits: Float64Array;
  /** By period × S + state, over all T periods: what one person is worth from there on. */
  readonly values: Float64Array;
  /** Per period: what does not depend on the people present, so arrivals and priced capacity. */
  readonly constants: Float64Array;
  /** By state × 2 + action, for the period last backed up, before its own price. */
  readonly actionValues: Float64Array;
  readonly #moves: Moves;
  readonly #discounts: Float64Array;
  readonly #absorbedWorth: Float64Array;
  readonly #probabilities: Float64Array;
  readonly #rewards: Float64Array;
  readonly #exits: Float64Array;

  constructor(problem: Problem, moves: Moves, forced: Int8Array) {
    const { stateCount, decisionCount, discount, absorbingReward } = problem;
    this.problem = problem;
    this.forced = forced;
    this.limits = problem.capacity.map(capacityLimit);
    this.values = new Float64Array((decisionCount + 1) * stateCount);
    this.constants = new Float64Array(decisionCount + 1);
    this.actionValues = new Float64Array(2 * stateCount);
    this.#moves = moves;
    this.#probabilities = new Float64Array(2 * moves.source.length);
    this.#rewards = new Float64Array(2 * stateCount);
    this.#exits = new Float64Array(2 * stateCount);
    this.#discounts = this.constants.map((_, period) => discount ** period);
    this.#absorbedWorth = new Float64Array(decisionCount + 1);
    for (let period = decisionCount - 1; period >= 0; period--) {
      const next = period + 1;
      this.#absorbedWorth[period] =
        this.#absorbedWorth[next] + absorbingReward * this.#discounts[next];
    }
  }

  load(scenario: number): void {
    const { problem } = this;
    const { stateCount, decisionCount, transitions } = problem;
    const { source, target } = this.#moves;
    const weight = problem.weights[scenario];
    for (let action = 0; action < 2; action++) {
      const first = rowOf(problem, scenario, action, 0);
      for (let move = 0; move < source.length; move++) {
        const cell = (first + source[move]) * (stateCount + 1) + target[move];
        this.#probabilities[2 * move + action] = transitions[cell];
      }
      for (let state = 0; state < stateCount; state++) {
        const exit = transitions[(first + state) * (stateCount + 1) + stateCount];
        this.#rewards[2 * state + action] = weight * problem.rewards[first + state];
        this.#exits[2 * state + action] = weight * exit;
      }
    }
    for (let state = 0; state < stateCount; state++) {
      const reward = problem.finalRewards[scenario * stateCount + state];
      this.values[decisionCount * stateCount + state] =
        weight * this.#discounts[decisionCount] * reward;
    }
  }

  /** Fills `actionValues` from the values of the period after. */
  backUp(period: number): void {
    const { actionValues, values } = this;
    const { source, target } = this.#moves;
    const probabilities = this.#probabilities;
    const discount = this.#discounts[period];
    const absorbedWorth = this.#absorbedWorth[period];
    for (let cell = 0; cell < actionValues.length; cell++) {
      actionValues[cell] = discount * this.#rewards[cell] + absorbedWorth * this.#exits[cell];
    }
    const next = (period + 1) * this.problem.stateCount;
    for (let move = 0; move < source.length; move++) {
      const value = values[next + target[move]];
      const cell = 2 * source[move];
      actionValues[cell] += probabilities[2 * move] * value;
      actionValues[cell + 1] += probabilities[2 * move + 1] * value;
    }
  }

  /** What next period's arrivals and everything after them add, seen from `period`. */
  constantAfter(period: number): number {
    const { stateCount, arrivals } = this.problem;
    let constant = this.constants[period + 1];
    for (let state = 0; state < stateCount; state++) {
      constant += arrivals[state] * this.values[(period + 1) * stateCount + state];
    }
    return constant;
  }

  /** After `backUp`: sets the period's values at this price, by `policy` or else by the best care. */
  settle(period: number, price: number, policy?: number[]): void {
    const { stateCount, resourceUse } = this.problem;
    for (let state = 0; state < stateCount; state++) {
      const cell = period * stateCount + state;
      const regular = this.actionValues[2 * state];
      const special = this.actionValues[2 * state + 1] - price * resourceUse[state];
      const action = policy ? policy[state] : this.forced[cell];
      const isSpecial = action === FREE ? special > regular : action === 1;
      this.values[cell] = isSpecial ? special : regular;
    }
    this.constants[period] = this.constantAfter(period) + price * this.limits[period];
  }

  /** Backward induction from period `end` down to `start`. */
  solve(start: number, end: number, prices?: Float64Array, strategy?: Strategy): void {
    for (let period = end - 1; period >= start; period--) {
      this.backUp(period);
      this.settle(period, prices ? prices[period] : 0, strategy?.[period]);
    }
  }

  /** The priced value of `people` from `period` on. Under the best care it bounds every plan. */
  worth(period: number, people: Float64Array, first = 0): number {
    const { stateCount } = this.problem;
    let worth = this.constants[period];
    for (let state = 0; state < stateCount; state++) {
      worth += people[first + state] * this.values[period * stateCount + state];
    }
    return worth;
  }

  /** Writes the next period's people, by period × S + state, given each state's share served. */
  moveOn(period: number, people: Float64Array, shares: ArrayLike<number>): void {
    const { stateCount, arrivals } = this.problem;
    const { source, target } = this.#moves;
    const probabilities = this.#probabilities;
    const now = period * stateCount;
    const next = now + stateCount;
    for (let state = 0; state < stateCount; state++) people[next + state] = arrivals[state];
    for (let move = 0; move < source.length; move++) {
      const from = source[move];
      const regular = probabilities[2 * move];
      const chance = regular + shares[from] * (probabilities[2 * move + 1] - regular);
      people[next + target[move]] += people[now + from] * chance;
    }
  }
}
