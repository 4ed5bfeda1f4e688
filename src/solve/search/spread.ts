import { createCells, createPeople, moveOn, serveGroups } from '../../model/flow.ts';
import { meanScenario, type Problem } from '../../model/problem.ts';
import type { SearchSpace } from './searchSpace.ts';
import type { Candidate } from './shortlist.ts';

/** Candidates that lie in one box of head counts, the best first. */
interface Box {
  members: number[];
  /** What its best might score, had it the people who suit the future most. */
  promise: number;
  /** Where to cut it: the state in which it is widest. */
  state: number;
  middle: number;
}

/**
 * Chooses a beam's nodes so that they hold different people. The best scores alone are near-copies,
 * and miss a path that gives up a little now so that a large group fits later.
 */
export class Spread {
  readonly #space: SearchSpace;
  readonly #mean: Problem;
  /** Per node of the last layer, and per candidate: its people in the mean scenario. */
  #parents = new Float64Array();
  #people = new Float64Array();

  constructor(space: SearchSpace) {
    this.#space = space;
    this.#mean = meanScenario(space.problem);
  }

  /**
   * The best of each of up to `width` boxes, from `candidates` by falling score that lead through the
   * periods `first` to `end`. One person's difference is taken to be `worth` so much.
   */
  choose(
    candidates: Candidate[],
    first: number,
    end: number,
    width: number,
    worth: number,
  ): Candidate[] {
    const { stateCount } = this.#mean;
    if (candidates.length === 0) return candidates;
    this.#move(candidates, first, end);
    const boxOf = (members: number[]): Box =>
      this.#box(members, candidates[members[0]].score, worth);
    const boxes = [boxOf(candidates.map((_, at) => at))];
    while (boxes.length < width) {
      let next = 0;
      for (let at = 1; at < boxes.length; at++)
        if (boxes[at].promise > boxes[next].promise) next = at;
      const { members, promise, state, middle } = boxes[next];
      if (promise === -Infinity) break;
      const [low, high]: number[][] = [[], []];
      for (const at of members)
        (this.#people[at * stateCount + state] < middle ? low : high).push(at);
      boxes[next] = boxOf(low);
      boxes.push(boxOf(high));
    }
    const chosen = boxes.map(({ members }) => members[0]).sort((a, b) => a - b);
    this.#parents = new Float64Array(chosen.length * stateCount);
    chosen.forEach((at, place) =>
      this.#parents.set(
        this.#people.subarray(at * stateCount, (at + 1) * stateCount),
        place * stateCount,
      ),
    );
    return chosen.map((at) => candidates[at]);
  }

  #move(candidates: Candidate[], first: number, end: number): void {
    const [mean, { bytes }] = [this.#mean, this.#space.kernel];
    const { stateCount } = mean;
    const [people, served, cares] = [
      createPeople(mean),
      createCells(mean),
      new Uint8Array(stateCount),
    ];
    const parents = first === 0 ? mean.initial : this.#parents;
    this.#people = new Float64Array(candidates.length * stateCount);
    candidates.forEach(({ parent, policy }, at) => {
      for (let state = 0; state < stateCount; state++) {
        people[state] = parents[parent * stateCount + state];
        cares[state] = bytes[policy + state];
      }
      for (let period = first; period < end; period++)
        moveOn(mean, 0, period, serveGroups(cares, people, served), people);
      for (let state = 0; state < stateCount; state++)
        this.#people[at * stateCount + state] = people[state];
    });
  }

  #box(members: number[], score: number, worth: number): Box {
    const { stateCount } = this.#mean;
    const people = this.#people;
    const box = { members, promise: -Infinity, state: 0, middle: 0 };
    let size = 0;
    for (let state = 0, widest = 0; state < stateCount; state++) {
      let low = Infinity;
      let high = -Infinity;
      for (const at of members) {
        low = Math.min(low, people[at * stateCount + state]);
        high = Math.max(high, people[at * stateCount + state]);
      }
      const middle = (low + high) / 2;
      if (!(middle > low)) continue;
      size += high - low;
      if (high - low > widest) [widest, box.state, box.middle] = [high - low, state, middle];
    }
    if (size > 0) box.promise = score + worth * size;
    return box;
  }
}
