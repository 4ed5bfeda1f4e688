import { createCells, createPeople, moveOn, serveGroups } from '../../model/flow.ts';
import { meanScenario, type Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import type { SearchSpace } from './searchSpace.ts';
import type { Candidate } from './shortlist.ts';

/** Nodes are told apart by their people so many periods on, since only a difference that lasts matters. */
const LASTING_PERIODS = 3;

/** Candidates that lie in one box of head counts: those from `first` up to `end` in the order. */
interface Box {
  first: number;
  end: number;
  best: number;
  /** What its best might score, had it the people who suit the future most. */
  promise: number;
  /** Where to cut it: the state in which it is widest. */
  state: number;
  middle: number;
}

/** How a beam is spread. */
export interface Spreading {
  /** In the first so many. */
  periods: number;
  /** What one person's difference is worth in a period. */
  worthAt: (period: number) => number;
  /** The care that people are taken to have later on. */
  followed: Strategy;
}

/**
 * Chooses a beam's nodes so that they hold different people. The best scores alone are near-copies,
 * and miss a path that gives up a little now so that a large group fits later.
 */
export class Spread {
  readonly #space: SearchSpace;
  readonly #mean: Problem;
  /** Per node of the last layer: its people in the mean scenario. */
  #parents: Float64Array[] = [];
  /** Per state and candidate: its people later on. Per candidate: its score, and a place in the order. */
  #later: Float64Array[] = [];
  #scores = new Float64Array();
  #order = new Int32Array();

  constructor(space: SearchSpace) {
    this.#space = space;
    this.#mean = meanScenario(space.problem);
  }

  /** The best of each of up to `width` boxes, from `candidates` that lead through the periods `first` to `end`. */
  choose(
    candidates: Candidate[],
    [first, end]: [number, number],
    width: number,
    { worthAt, followed }: Spreading,
  ): Candidate[] {
    if (candidates.length === 0) return candidates;
    if (first === 0) this.#parents = [this.#mean.initial];
    this.#describe(candidates, this.#effects(first, followed));
    const worth = worthAt(end);
    // By rising promise.
    const boxes = [this.#box(0, candidates.length, worth)];
    while (boxes.length < width && boxes[boxes.length - 1].promise > -Infinity) {
      const whole = boxes.pop() as Box;
      const cut = this.#partition(whole);
      insert(boxes, this.#box(whole.first, cut, worth));
      insert(boxes, this.#box(cut, whole.end, worth));
    }
    const chosen = boxes.map(({ best }) => candidates[best]).sort((a, b) => b.score - a.score);
    const [{ bytes }, served] = [this.#space.kernel, createCells(this.#mean)];
    this.#parents = chosen.map(({ parent, policy }) => {
      const people = this.#parents[parent].slice();
      const cares = bytes.subarray(policy, policy + people.length);
      for (let period = first; period < end; period++)
        moveOn(this.#mean, 0, period, serveGroups(cares, people, served), people);
      return people;
    });
    return chosen;
  }

  /** By state, care and later state: where one person ends up who has that care in the period `first`. */
  #effects(first: number, followed: Strategy): Float64Array {
    const mean = this.#mean;
    const { stateCount, careCount, decisionCount } = mean;
    const served = createCells(mean);
    const after = (state: number, care: number): Float64Array => {
      const people = createPeople(mean).map((_, other) => Number(other === state));
      for (
        let period = first;
        period <= first + LASTING_PERIODS && period < decisionCount;
        period++
      ) {
        const cares = period === first ? followed[period].map(() => care) : followed[period];
        moveOn(mean, 0, period, serveGroups(cares, people, served), people);
      }
      return people;
    };
    const arrivals = after(-1, 0);
    return Float64Array.from(
      range(stateCount * careCount).flatMap((cell) => {
        const people = after(Math.floor(cell / careCount), cell % careCount);
        return [...people].map((count, state) => count - arrivals[state]);
      }),
    );
  }

  #describe(candidates: Candidate[], effects: Float64Array): void {
    const [{ stateCount, careCount }, { bytes }] = [this.#mean, this.#space.kernel];
    if (candidates.length > this.#scores.length) {
      this.#scores = new Float64Array(2 * candidates.length);
      this.#order = new Int32Array(this.#scores.length);
      this.#later = range(stateCount).map(() => this.#scores.slice());
    }
    for (let at = 0; at < candidates.length; at++) {
      const { score, parent, policy } = candidates[at];
      const people = this.#parents[parent];
      this.#scores[at] = score;
      this.#order[at] = at;
      for (let later = 0; later < stateCount; later++) {
        let count = 0;
        for (let state = 0; state < stateCount; state++)
          count +=
            people[state] *
            effects[(state * careCount + bytes[policy + state]) * stateCount + later];
        this.#later[later][at] = count;
      }
    }
  }

  /** Puts the candidates below the box's middle first, and returns where the others begin. */
  #partition({ first, end, state, middle }: Box): number {
    const [order, counts] = [this.#order, this.#later[state]];
    let cut = first;
    for (let at = first; at < end; at++) {
      const candidate = order[at];
      if (counts[candidate] >= middle) continue;
      order[at] = order[cut];
      order[cut++] = candidate;
    }
    return cut;
  }

  #box(first: number, end: number, worth: number): Box {
    const [order, scores] = [this.#order, this.#scores];
    const box = { first, end, best: order[first], promise: -Infinity, state: 0, middle: 0 };
    for (let at = first; at < end; at++)
      if (scores[order[at]] > scores[box.best]) box.best = order[at];
    let size = 0;
    for (let state = 0, widest = 0; state < this.#later.length; state++) {
      const counts = this.#later[state];
      let low = Infinity;
      let high = -Infinity;
      for (let at = first; at < end; at++) {
        const count = counts[order[at]];
        if (count < low) low = count;
        if (count > high) high = count;
      }
      const middle = (low + high) / 2;
      if (!(middle > low)) continue;
      size += high - low;
      if (high - low <= widest) continue;
      widest = high - low;
      box.state = state;
      box.middle = middle;
    }
    if (size > 0) box.promise = scores[box.best] + worth * size;
    return box;
  }
}

function insert(boxes: Box[], box: Box): void {
  let [low, high] = [0, boxes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (boxes[middle].promise < box.promise) low = middle + 1;
    else high = middle;
  }
  boxes.splice(low, 0, box);
}
