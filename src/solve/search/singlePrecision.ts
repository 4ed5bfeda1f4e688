import type { Problem } from '../../model/problem.ts';
import { sum } from '../../model/vectors.ts';
import type { Address } from '../kernel/kernel.ts';
import { PackedChain } from '../kernel/packedChain.ts';
import { GainTables } from './gainTables.ts';
import type { SearchSpace } from './searchSpace.ts';

/** Rounding errors add up with depth, and few nodes lie deeper than this. */
const MOST_PERIODS = 32;
const ROUNDING = 2 ** -24;
/** Covers the numbers that underflow. */
const UNDERFLOW = 1e-30;

/** No scenario holds more people in this period. Rows may sum to a little over 1. */
function mostPeople({ initial, arrivals }: Problem, period: number): number {
  return (sum(initial) + period * sum(arrivals)) * 1.001;
}

/** Copies rows between precisions. Padding repeats the first scenario, or is 0 in a table. */
function narrow(
  from: ArrayLike<number>,
  to: Float32Array | Float64Array,
  rows: number,
  isTable: boolean,
): void {
  const [fromLength, toLength] = [from.length / rows, to.length / rows];
  for (let row = 0; row < rows; row++) {
    const padding = isTable ? 0 : from[row * fromLength];
    for (let lane = 0; lane < toLength; lane++) {
      to[row * toLength + lane] = lane < fromLength ? from[row * fromLength + lane] : padding;
    }
  }
}

/**
 * The top of the search tree in single precision, which holds twice the scenarios per register.
 * It only ever prunes by more than its worst rounding error; closer calls go to double precision.
 */
export class SinglePrecision {
  readonly chain: PackedChain;
  readonly tables: GainTables;
  readonly periods: number;
  /** The capacity limits, raised by the error in the people. */
  readonly limits: Float64Array;
  /** The most by which a score can be wrong. */
  margin = 0;
  readonly #space: SearchSpace;

  static suits({ problem, kernel }: SearchSpace): boolean {
    const largest = Math.max(mostPeople(problem, MOST_PERIODS), ...problem.resourceUse);
    return kernel.simd && problem.scenarioCount > 4 && largest < 1e12;
  }

  constructor(space: SearchSpace) {
    const { problem, kernel, moves } = space;
    this.#space = space;
    this.periods = Math.min(MOST_PERIODS, problem.decisionCount);
    this.chain = new PackedChain(kernel, problem, moves, 1);
    this.tables = new GainTables(this.chain, this.periods);
    this.limits = space.limits
      .slice(0, this.periods)
      .map((limit, period) => limit * (1 + this.#relativeError(period + 1)));
  }

  /** Of sums of positive terms: S + 2 roundings per period, and as many to spare. */
  #relativeError(period: number): number {
    return (period + 1) * (this.#space.problem.stateCount + 3) * ROUNDING;
  }

  copyTables(exact: GainTables): void {
    const { problem } = this.#space;
    const rows = 2 * problem.stateCount;
    this.margin = UNDERFLOW;
    for (let period = 0; period < this.periods; period++) {
      const table = exact.chain.view(exact.at(period), rows);
      narrow(table, this.chain.view(this.tables.at(period), rows), rows, true);
      let largestGains = 0;
      for (let lane = 0; lane < exact.chain.rowLength; lane++) {
        let largest = 0;
        for (let at = lane; at < table.length; at += exact.chain.rowLength) {
          largest = Math.max(largest, Math.abs(table[at]));
        }
        largestGains += largest;
      }
      const sumError = (this.chain.rowLength / 8 + 8) * ROUNDING;
      const size = mostPeople(problem, period) * largestGains;
      // Past the range of single precision, an infinite margin sends every node to double.
      this.margin += size < 1e36 ? (this.#relativeError(period) + sumError) * size : Infinity;
    }
  }

  /** Lets each period's listing pass over the children that have no children of their own. */
  linkLookaheads(listings: Address[], { offsets }: GainTables): void {
    const { kernel, problem, moves, required, barred } = this.#space;
    const bytes = kernel.run.lookaheadBytes(problem.stateCount, moves.source.length);
    for (let period = 1; period < this.periods; period++) {
      const lookahead = kernel.zeroed(bytes);
      kernel.run.prepareLookahead(
        lookahead,
        this.chain.address,
        this.tables.at(period),
        offsets[period],
        this.limits[period],
        required[period],
        barred[period],
        problem.neverWithdraw,
      );
      kernel.run.linkListings(listings[period - 1], lookahead, listings[period]);
    }
  }

  copyPeople(exact: Address, single: Address): void {
    const rows = this.#space.problem.stateCount;
    narrow(this.#space.chain.view(exact, rows), this.chain.view(single, rows), rows, false);
  }
}
