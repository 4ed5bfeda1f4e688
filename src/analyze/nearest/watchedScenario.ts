import { createCells, createPeople, moveOn, serveGroups } from '../../model/flow.ts';
import type { Problem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import { expectedIn, extremeOf } from '../variants/lookBack.ts';

/** How many periods back `mostPeople` reasons exactly. Further back costs more and gains little. */
const LOOK_BACK = 12;

/** One scenario that has broken a capacity, followed under a strategy that keeps changing. */
export class WatchedScenario {
  readonly index: number;
  readonly #problem: Problem;
  /** By period. Up to date through period `#known`. */
  readonly #people: Float64Array[];
  readonly #served: Float64Array;
  readonly #most: Float64Array[];
  #known = 0;

  constructor(problem: Problem, index: number) {
    this.index = index;
    this.#problem = problem;
    this.#people = range(problem.decisionCount).map(() => createPeople(problem));
    this.#people[0].set(problem.initial);
    this.#served = createCells(problem);
    this.#most = [problem.initial];
  }

  /** Call it when the strategy has changed in this period. */
  forgetAfter(period: number): void {
    if (this.#known > period) this.#known = period;
  }

  /** People by state in this period, under `policies`. */
  peopleIn(period: number, policies: Uint8Array[]): Float64Array {
    for (let at = this.#known; at < period; at = ++this.#known) {
      serveGroups(policies[at], this.#people[at], this.#served);
      moveOn(this.#problem, this.index, at, this.#served, this.#people[at + 1]);
    }
    return this.#people[period];
  }

  /** Per state, at least as many people as any strategy can bring there by this period. */
  mostPeople(period: number): Float64Array {
    const problem = this.#problem;
    const decide = extremeOf(problem, problem.allowed, 1);
    while (this.#most.length <= period) {
      const end = this.#most.length;
      const from = Math.max(0, end - LOOK_BACK);
      const start = { period: from, people: this.#most[from] };
      const reaching = (goal: number): number =>
        expectedIn(
          problem,
          this.index,
          end,
          createPeople(problem).fill(1, goal, goal + 1),
          decide,
          start,
        );
      this.#most.push(problem.initial.map((_, goal) => reaching(goal)));
    }
    return this.#most[period];
  }
}
