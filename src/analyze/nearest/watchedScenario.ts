import { rowOf, type Problem } from '../../model/problem.ts';

/** How many periods back `mostPeople` reasons exactly. Further back costs more and gains little. */
const LOOK_BACK = 12;

/** One scenario that has broken the capacity, followed under a strategy that keeps changing. */
export class WatchedScenario {
  readonly #problem: Problem;
  /** By (action × S + state) × S + next state. */
  readonly #moves: Float64Array;
  /** By cell, period × S + state. Up to date through period `#known`. */
  readonly #people: Float64Array;
  #known = 0;
  readonly #most: Float64Array[];

  constructor(problem: Problem, scenario: number) {
    const { stateCount } = problem;
    this.#problem = problem;
    this.#moves = new Float64Array(2 * stateCount * stateCount);
    for (let row = 0; row < 2 * stateCount; row++) {
      const first = (rowOf(problem, scenario, 0, 0) + row) * (stateCount + 1);
      this.#moves.set(problem.transitions.subarray(first, first + stateCount), row * stateCount);
    }
    this.#people = new Float64Array(problem.decisionCount * stateCount);
    this.#people.set(problem.initial);
    this.#most = [problem.initial];
  }

  /** Call it when the strategy has changed in this period. */
  forgetAfter(period: number): void {
    if (this.#known > period) this.#known = period;
  }

  /** People by cell under the strategy `cells`, up to date through `period`. */
  peopleThrough(period: number, cells: Uint8Array): Float64Array {
    const people = this.#people;
    const moves = this.#moves;
    const { stateCount, arrivals } = this.#problem;
    for (; this.#known < period; this.#known++) {
      const now = this.#known * stateCount;
      const next = now + stateCount;
      for (let to = 0; to < stateCount; to++) people[next + to] = arrivals[to];
      for (let state = 0; state < stateCount; state++) {
        const count = people[now + state];
        const row = (cells[now + state] * stateCount + state) * stateCount;
        for (let to = 0; to < stateCount; to++) people[next + to] += count * moves[row + to];
      }
    }
    return people;
  }

  /** The mean of `later`, a figure per next state, for one person given this care. */
  expected(action: number, state: number, later: Float64Array): number {
    const row = (action * later.length + state) * later.length;
    let mean = 0;
    for (let to = 0; to < later.length; to++) mean += this.#moves[row + to] * later[to];
    return mean;
  }

  /** Per state, at least as many people as any strategy can bring there by this period. */
  mostPeople(period: number): Float64Array {
    while (this.#most.length <= period) {
      const end = this.#most.length;
      this.#most.push(this.#most[0].map((_, goal) => this.#mostReaching(end, goal)));
    }
    return this.#most[period];
  }

  #mostReaching(period: number, goal: number): number {
    const weigh = (people: Float64Array): number =>
      people.reduce((total, count, state) => total + count * chance[state], 0);
    const start = Math.max(0, period - LOOK_BACK);
    let chance = this.#most[0].map((_, state) => Number(state === goal));
    let arrived = 0;
    for (let at = period; at > start; at--) {
      arrived += weigh(this.#problem.arrivals);
      const later = chance;
      chance = later.map((_, state) =>
        Math.max(this.expected(0, state, later), this.expected(1, state, later)),
      );
    }
    return arrived + weigh(this.#most[start]);
  }
}
