import { range } from '../../model/vectors.ts';
import type { Address } from '../kernel/functions.ts';
import { bitsToPolicy } from '../policyBits.ts';
import type { Extent } from '../search/extent.ts';
import type { SearchSpace } from '../search/searchSpace.ts';
import { feedersOf, isSteady, type Shape } from './shape.ts';

/** One end of the range of one state's head count, after one history. */
interface End {
  state: number;
  history: number;
  /** 1 for the most, −1 for the fewest. */
  sign: number;
}

/**
 * The fewest and the most people that any plan brings to each period, state and scenario. Each is
 * the optimum of an MDP whose only reward is that one count, found by backward induction.
 */
export class Ranges {
  readonly #space: SearchSpace;
  readonly #shape: Shape;
  readonly #extent: Extent;
  readonly #feeders: number[][];
  readonly #counts: Address;
  /** What one person adds to the count, what the arrivals have added, and the history's cares. */
  readonly #worth: Address;
  readonly #joined: Address;
  readonly #cares: Address;

  constructor(space: SearchSpace, shape: Shape, extent: Extent) {
    const { kernel, chain, problem } = space;
    this.#space = space;
    this.#shape = shape;
    this.#extent = extent;
    this.#feeders = feedersOf(problem, shape.feeders);
    this.#counts = kernel.reserve(2 * shape.horizon * shape.histories * chain.peopleBytes);
    this.#worth = kernel.reserve(chain.peopleBytes);
    this.#joined = kernel.reserve(chain.rowBytes);
    this.#cares = kernel.reserve(problem.stateCount);
  }

  /** A row per state. */
  fewest(period: number, history = 0): Address {
    return (
      this.#counts + 2 * (period * this.#shape.histories + history) * this.#space.chain.peopleBytes
    );
  }

  most(period: number, history = 0): Address {
    return this.fewest(period, history) + this.#space.chain.peopleBytes;
  }

  *fill(): Generator<void> {
    const { problem, allowed } = this.#space;
    const { horizon, histories, lookback } = this.#shape;
    const ends = range(problem.stateCount).flatMap((state) =>
      range(histories).flatMap((history) => [-1, 1].map((sign): End => ({ state, history, sign }))),
    );
    if (lookback >= horizon && isSteady({ ...problem, allowed })) {
      for (const end of ends) {
        this.#start(end);
        for (let period = 0; period < horizon; period++) {
          if (period > 0) this.#stepBack(0, period === 1 ? end : undefined);
          this.#record(period, end, this.#space.chain.initial);
        }
        yield;
      }
      return;
    }
    for (let period = 0; period < horizon; period++) {
      const first = Math.max(0, period - lookback);
      for (const end of ends) {
        this.#start(end);
        for (let at = period - 1; at >= first; at--)
          this.#stepBack(at, at === period - 1 ? end : undefined);
        const earlier = end.sign > 0 ? this.most(first) : this.fewest(first);
        this.#record(period, end, first === 0 ? this.#space.chain.initial : earlier);
        yield;
      }
    }
  }

  #start({ state, sign }: End): void {
    const {
      kernel: { run },
      chain,
    } = this.#space;
    run.fill(this.#worth, 0, chain.peopleBytes);
    run.fill(this.#worth + state * chain.rowBytes, sign, chain.rowBytes);
    run.fill(this.#joined, 0, chain.rowBytes);
  }

  /** Through one period, in which the feeders of `end` have the cares of its history. */
  #stepBack(period: number, end?: End): void {
    const { kernel, chain, problem, spareTable } = this.#space;
    const packed = chain.periods[period];
    if (end) {
      kernel.copy(this.#cares, chain.allowedIn(period), problem.stateCount);
      bitsToPolicy(end.history, this.#shape.feeders, problem.careCount).forEach((care, rank) => {
        const at = this.#cares + this.#feeders[end.state][rank];
        // A history that breaks a rule repeats one that does not.
        const cares = kernel.bytes[at];
        kernel.bytes[at] = cares & (1 << care) || cares & -cares;
      });
    }
    kernel.run.addArrivalsWorth(packed, this.#worth, this.#joined);
    kernel.run.fill(spareTable, 0, chain.tableBytes);
    kernel.run.addExpected(packed, this.#worth, spareTable);
    kernel.run.takeBest(
      packed,
      spareTable,
      end ? this.#cares : chain.allowedIn(period),
      this.#worth,
    );
  }

  /** The walk has reached these `people`. The count is widened by its own rounding. */
  #record(period: number, { state, history, sign }: End, people: Address): void {
    const { kernel, chain } = this.#space;
    const { mostPeople, roundings } = this.#extent;
    const row =
      (sign > 0 ? this.most(period, history) : this.fewest(period, history)) +
      state * chain.rowBytes;
    kernel.copy(row, this.#joined, chain.rowBytes);
    kernel.run.addWorth(chain.periods[0], people, this.#worth, row);
    const widening =
      1 + sign * (period * roundings + this.#space.problem.stateCount) * Number.EPSILON;
    const { doubles } = kernel;
    for (let at = row / 8; at < row / 8 + chain.rowLength; at++) {
      doubles[at] = Math.min(sign * doubles[at], mostPeople[period]) * widening;
    }
  }
}
