import { FREE } from '../../model/problem.ts';
import { sum } from '../../model/vectors.ts';
import type { ScenarioMdp } from './scenarioMdp.ts';

/** A relative gap to the LP at which better prices would prune nothing more. */
const CLOSE_ENOUGH = 1e-4;

/**
 * Finds capacity prices near the duals of one scenario's LP. Backwards, a period's price is the
 * gain of its marginal state in a fractional knapsack; forwards, those knapsacks give the people.
 * Any prices give a valid bound, so this affects speed and never correctness.
 */
export class Pricer {
  readonly #mdp: ScenarioMdp;
  /** By period × S + state. */
  readonly #people: Float64Array;
  readonly #gains: Float64Array;
  /** Per period: states by falling gain per unit of capacity. It changes little between passes. */
  readonly #order: Uint8Array;
  readonly #ratios: Float64Array;
  readonly #shares: Float64Array;
  readonly #trial: Float64Array;
  /** Where a price starts when the forced care alone overflows. */
  readonly #penalty: number;
  /** Per period: so many people can all be served in it and in every later one. */
  readonly #ampleFor: Float64Array;

  constructor(mdp: ScenarioMdp) {
    const { stateCount, decisionCount, scenarioCount, rewards, resourceUse } = mdp.problem;
    this.#mdp = mdp;
    this.#people = new Float64Array(mdp.values.length);
    this.#gains = new Float64Array(mdp.values.length);
    this.#order = new Uint8Array(mdp.values.length).map((_, cell) => cell % stateCount);
    this.#ratios = new Float64Array(stateCount);
    this.#shares = new Float64Array(stateCount);
    this.#trial = new Float64Array(decisionCount);
    const joining = sum(mdp.problem.arrivals);
    this.#ampleFor = mdp.limits.map((limit) => limit / Math.max(...resourceUse));
    for (let period = decisionCount - 2; period >= 0; period--) {
      this.#ampleFor[period] = Math.min(
        this.#ampleFor[period],
        this.#ampleFor[period + 1] - joining,
      );
    }
    const largestReward = rewards.reduce((most, reward) => Math.max(most, Math.abs(reward)), 0);
    this.#penalty = (largestReward || 1) / scenarioCount / (Math.max(...resourceUse) || 1);
  }

  /**
   * Improves `prices` between `start` and `end` for the `people` present at `start`, and leaves
   * the MDP solved at them. The MDP's values at `end` stay as they are.
   */
  improve(
    start: number,
    end: number,
    people: Float64Array,
    prices: Float64Array,
    passes: number,
  ): void {
    const mdp = this.#mdp;
    const { stateCount } = mdp.problem;
    const trial = this.#trial;
    for (let state = 0; state < stateCount; state++)
      this.#people[start * stateCount + state] = people[state];
    for (let period = start; period < end; period++) trial[period] = prices[period];

    let lowest = Infinity;
    let solvedAtLowest = false;
    // Later periods keep their first price and values, since the capacity cannot bind there.
    let contestedEnd = start;
    for (let pass = 0; pass < passes; pass++) {
      // Ever smaller steps average out a marginal state that flips from pass to pass.
      this.#backward(
        start,
        pass === 0 ? end : contestedEnd,
        pass === 0 ? 0 : Math.min(1, 2 / pass),
      );
      const bound = mdp.worth(start, people);
      solvedAtLowest = bound < lowest;
      if (solvedAtLowest) {
        lowest = bound;
        for (let period = start; period < end; period++) prices[period] = trial[period];
      }
      if (pass + 1 === passes) break;
      const { gap, reached } = this.#forward(start, end);
      if (gap <= CLOSE_ENOUGH * Math.abs(bound)) break;
      contestedEnd = Math.max(contestedEnd, reached);
    }
    if (!solvedAtLowest) mdp.solve(start, end, prices);
  }

  #backward(start: number, end: number, step: number): void {
    const mdp = this.#mdp;
    const { stateCount } = mdp.problem;
    for (let period = end - 1; period >= start; period--) {
      mdp.backUp(period);
      for (let state = 0; state < stateCount; state++) {
        const gain = mdp.actionValues[2 * state + 1] - mdp.actionValues[2 * state];
        this.#gains[period * stateCount + state] = gain;
      }
      if (step > 0) this.#trial[period] += step * (this.#fill(period) - this.#trial[period]);
      mdp.settle(period, this.#trial[period]);
    }
  }

  /** Everyone left fits from here on, and is not being charged as if they did not. */
  #isAmple(period: number): boolean {
    const { stateCount } = this.#mdp.problem;
    let people = 0;
    for (let state = 0; state < stateCount; state++)
      people += this.#people[period * stateCount + state];
    return people <= this.#ampleFor[period] && this.#trial[period] === 0;
  }

  /** How far the bound lies above the fractional plan that it leads to, and where it stopped. */
  #forward(start: number, end: number): { gap: number; reached: number } {
    const { problem, limits, forced } = this.#mdp;
    const { stateCount, resourceUse } = problem;
    let gap = 0;
    let period = start;
    for (; period < end && !this.#isAmple(period); period++) {
      this.#fill(period);
      const price = this.#trial[period];
      let idle = limits[period];
      for (let state = 0, cell = period * stateCount; state < stateCount; state++, cell++) {
        const share = this.#shares[state];
        const netGain = this.#gains[cell] - price * resourceUse[state];
        if (forced[cell] === FREE)
          gap += this.#people[cell] * (Math.max(0, netGain) - share * netGain);
        idle -= share * this.#people[cell] * resourceUse[state];
      }
      gap += idle < -1e-9 * limits[period] ? Infinity : price * idle;
      this.#mdp.moveOn(period, this.#people, this.#shares);
    }
    return { gap, reached: period };
  }

  /** Sets the shares by a fractional knapsack, and returns its marginal gain per unit of capacity. */
  #fill(period: number): number {
    const { problem, limits, forced } = this.#mdp;
    const { stateCount, resourceUse } = problem;
    const [people, ratios, shares, order] = [this.#people, this.#ratios, this.#shares, this.#order];
    const first = period * stateCount;
    let room = limits[period];
    let wanted = 0;
    for (let state = 0, cell = first; state < stateCount; state++, cell++) {
      const isWanted = forced[cell] === FREE && this.#gains[cell] > 0;
      ratios[state] = isWanted ? this.#gains[cell] / resourceUse[state] : 0;
      shares[state] = isWanted || forced[cell] === 1 ? 1 : 0;
      if (isWanted) wanted += people[cell] * resourceUse[state];
      else room -= shares[state] * people[cell] * resourceUse[state];
    }
    if (wanted <= room) return 0;

    for (let rank = first + 1; rank < first + stateCount; rank++) {
      const state = order[rank];
      let to = rank;
      for (; to > first && ratios[order[to - 1]] < ratios[state]; to--) order[to] = order[to - 1];
      order[to] = state;
    }
    let price = room < 0 ? Math.max(2 * this.#trial[period], this.#penalty) : 0;
    for (let rank = first; rank < first + stateCount && ratios[order[rank]] > 0; rank++) {
      const state = order[rank];
      const size = people[first + state] * resourceUse[state];
      if (size > 0 && size > room) {
        shares[state] = Math.max(0, room) / size;
        price = Math.max(price, ratios[state]);
      }
      room -= size;
    }
    return price;
  }
}
