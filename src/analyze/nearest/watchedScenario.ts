import { createCells, createPeople, moveOn, serveGroups } from '../../model/flow.ts';
import type { Problem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import { mostPeople } from '../../solve/mip/occupancyBounds.ts';

/** One scenario, followed under a strategy that keeps changing. */
export class WatchedScenario {
  readonly index: number;
  readonly #problem: Problem;
  /** By period. Up to date through period `#known`. */
  readonly #people: Float64Array[];
  readonly #served: Float64Array;
  #known = 0;
  #most: number[][] | undefined;

  constructor(problem: Problem, index: number) {
    this.index = index;
    this.#problem = problem;
    this.#people = range(problem.decisionCount).map(() => createPeople(problem));
    this.#people[0].set(problem.initial);
    this.#served = createCells(problem);
  }

  /** By period and state: at least as many people as any strategy can bring there. */
  get mostPeople(): number[][] {
    return (this.#most ??= mostPeople(this.#problem, this.index));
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
}
