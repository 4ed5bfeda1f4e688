import { range } from '../../../model/vectors.ts';
import type { Address } from '../../kernel/functions.ts';
import { bitsToPolicy } from '../../policyBits.ts';
import type { Extent } from '../../search/extent.ts';
import type { SearchSpace } from '../../search/searchSpace.ts';
import { feedersOf, isSteady, type Shape } from '../shape.ts';
import { Walk } from './walk.ts';

/** One end of the range of one state's head count, after one history. */
interface End {
  state: number;
  history: number;
  /** 1 for the most, −1 for the fewest. */
  sign: number;
}

function startAt(walk: Walk, { state, sign }: End): void {
  walk.start((other) => (other === state ? sign : 0));
}

/** The fewest and the most people that any plan brings to each period, state and scenario. */
export class Ranges {
  readonly #walk: Walk;
  readonly #ends: End[];
  readonly #space: SearchSpace;
  readonly #shape: Shape;
  readonly #mostPeople: number[];
  readonly #feeders: number[][];
  readonly #counts: Address;
  readonly #cares: Address;

  constructor(space: SearchSpace, shape: Shape, extent: Extent) {
    const { kernel, chain, problem } = space;
    this.#walk = new Walk(space, extent);
    this.#ends = range(problem.stateCount).flatMap((state) =>
      range(shape.histories).flatMap((history) =>
        [-1, 1].map((sign) => ({ state, history, sign })),
      ),
    );
    this.#space = space;
    this.#shape = shape;
    this.#mostPeople = extent.mostPeople;
    this.#feeders = feedersOf(problem, shape.feeders);
    this.#counts = kernel.reserve(2 * shape.horizon * shape.histories * chain.peopleBytes);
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

  /** Over all plans that follow the rules, whether or not they fit. */
  *fill(): Generator<void> {
    const { problem, allowed, chain } = this.#space;
    const { horizon, lookback } = this.#shape;
    this.#widen();
    if (lookback >= horizon && isSteady({ ...problem, allowed })) {
      for (const end of this.#ends) {
        startAt(this.#walk, end);
        for (let period = 0; period < horizon; period++) {
          if (period > 0) this.#stepBack(0, period === 1 ? end : undefined);
          this.#record(period, end, this.#walk.finish(period, chain.initial));
        }
        yield;
      }
      return;
    }
    for (let period = 0; period < horizon; period++) {
      const first = Math.max(0, period - lookback);
      for (const end of this.#ends) {
        startAt(this.#walk, end);
        for (let at = period - 1; at >= first; at--)
          this.#stepBack(at, at === period - 1 ? end : undefined);
        const earlier = end.sign > 0 ? this.most(first) : this.fewest(first);
        this.#record(period, end, this.#walk.finish(period, first === 0 ? chain.initial : earlier));
        yield;
      }
    }
  }

  /** To all the people that there can be. */
  #widen(): void {
    const { kernel, chain } = this.#space;
    for (let period = 0; period < this.#shape.horizon; period++) {
      const most = this.#mostPeople[period] * (1 + 1e-9);
      for (let history = 0; history < this.#shape.histories; history++) {
        kernel.run.fill(this.fewest(period, history), 0, chain.peopleBytes);
        kernel.run.fill(this.most(period, history), most, chain.peopleBytes);
      }
    }
  }

  /** Moves an end inwards, where a walk's `bounds` allow. */
  #record(period: number, { state, history, sign }: End, bounds: ArrayLike<number>): void {
    const { chain } = this.#space;
    const rows = sign > 0 ? this.most(period, history) : this.fewest(period, history);
    const counts = chain.view(rows + state * chain.rowBytes, 1);
    for (let at = 0; at < counts.length; at++) {
      if (bounds[at] < sign * counts[at]) counts[at] = sign * bounds[at];
    }
  }

  /** Through one period, in which the feeders of `end` have the cares of its history. */
  #stepBack(period: number, end?: End): void {
    const { kernel, chain, problem } = this.#space;
    if (!end) return this.#walk.stepBack(period, chain.allowedIn(period));
    kernel.copy(this.#cares, chain.allowedIn(period), problem.stateCount);
    bitsToPolicy(end.history, this.#shape.feeders, problem.careCount).forEach((care, rank) => {
      const at = this.#cares + this.#feeders[end.state][rank];
      // A history that breaks a rule repeats one that does not.
      const cares = kernel.bytes[at];
      kernel.bytes[at] = cares & (1 << care) || cares & -cares;
    });
    this.#walk.stepBack(period, this.#cares);
  }
}
