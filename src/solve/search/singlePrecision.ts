import { range } from '../../model/vectors.ts';
import type { Address } from '../kernel/functions.ts';
import { PackedChain } from '../kernel/packedChain.ts';
import type { Extent } from './extent.ts';
import type { Rounding } from './rounding.ts';
import type { SearchSpace } from './searchSpace.ts';
import type { Valuation } from './valuation.ts';

/** Rounding errors add up with depth, and few nodes lie deeper than this. */
const MOST_PERIODS = 32;
const MOST_TABLE_BYTES = 24e6;
/** The lookahead's work grows with the square of the cares. */
const MOST_LOOKAHEAD_CARES = 4;
const ROUNDING = 2 ** -24;
/** Numbers of any size in this range, and their products, neither overflow nor underflow. */
const [SMALLEST, LARGEST] = [1e-12, 1e18];
/** Covers the people and the gains that do underflow. */
const UNDERFLOW = 1e-20;

/** The node that the search is at in one period, in one precision. */
export interface Level {
  people: Address;
  gains: Address;
  listing: Address;
}

/**
 * The top of the search tree in single precision, which holds twice the scenarios per register.
 * It only ever prunes by more than its worst rounding error; closer calls go to double precision.
 */
export class SinglePrecision {
  readonly chain: PackedChain;
  /** Per period. */
  readonly tables: Address[];
  readonly levels: Level[];
  readonly #space: SearchSpace;
  readonly #lookaheads: Address[];
  readonly #roundings: number;

  static suits({ problem, kernel }: SearchSpace, { mostPeople }: Extent): boolean {
    const sizes = [...mostPeople.slice(0, MOST_PERIODS), ...problem.use.flatMap((use) => [...use])];
    return (
      kernel.simd &&
      problem.scenarioCount > 4 &&
      sizes.every((size) => size === 0 || (size > SMALLEST && size < 1e12))
    );
  }

  constructor(space: SearchSpace, { roundings }: Extent) {
    const { problem, kernel, allowed } = space;
    const affordable = Math.ceil(MOST_TABLE_BYTES / (space.chain.tableBytes / 2));
    const periods = Math.min(MOST_PERIODS, affordable, problem.decisionCount);
    const leeway = (period: number): number =>
      ((period + 1) * roundings + 2 * problem.stateCount + 8) * ROUNDING;
    const chain = new PackedChain(kernel, problem, { single: 1, periods, allowed, leeway });
    this.#space = space;
    this.#roundings = (periods + 1) * roundings + chain.rowLength / 8 + 12;
    this.chain = chain;
    this.tables = range(periods).map(() => kernel.reserve(chain.tableBytes));
    this.levels = range(periods).map((depth) => ({
      people: depth === 0 ? chain.initial : kernel.reserve(chain.peopleBytes),
      gains: space.createGains(),
      listing: space.createListing(),
    }));
    const ahead = problem.careCount > MOST_LOOKAHEAD_CARES ? 0 : periods - 1;
    this.#lookaheads = range(ahead).map(() =>
      kernel.zeroed(kernel.run.lookaheadBytes(chain.periods[0])),
    );
  }

  /** Returns whether single precision can hold its gains. They may have `changed` in some periods only. */
  adopt(valuation: Valuation, changed?: number[]): boolean {
    const {
      kernel: { run },
      chain: exact,
      problem,
      spareTable,
    } = this.#space;
    const { periods } = this.chain;
    const hasChanged = (period: number): boolean => changed?.includes(period) ?? true;
    for (const [period, table] of this.tables.entries()) {
      if (!hasChanged(period)) continue;
      valuation.fillGains(period, spareTable);
      const sizes = [1, -1].map((sign) =>
        run.sumOfLargest(spareTable, sign, exact.tableBytes, exact.rowBytes),
      );
      if (Math.max(...sizes) > LARGEST) return false;
      this.#narrow(spareTable, table, problem.stateCount * problem.careCount);
    }
    run.weigh(1, periods[0], this.chain.initial, this.tables[0], this.levels[0].gains);
    // Each period's listing passes over the children that have no children of their own.
    this.#lookaheads.forEach((lookahead, period) => {
      const next = period + 1;
      if (!hasChanged(next)) return;
      run.prepareLookahead(
        lookahead,
        periods[period],
        periods[next],
        this.tables[next],
        -valuation.allowances[next],
      );
      run.linkListings(this.levels[period].listing, lookahead, this.levels[next].listing);
    });
    return true;
  }

  /** The most that single precision adds to the error in a score of `floor` or more. */
  margin(rounding: Rounding, floor: number): number {
    return UNDERFLOW + this.#roundings * ROUNDING * rounding.gainSizes(floor, this.tables.length);
  }

  /** Moves the people of the depth before to this one. */
  advanceTo(depth: number, policy: Address): void {
    const { kernel, periods } = this.chain;
    const [{ people, gains }, from] = [this.levels[depth], this.levels[depth - 1].people];
    kernel.run.advance(1, periods[depth - 1], from, policy, people, this.tables[depth], gains);
  }

  /** Padding gains nothing. */
  #narrow(exact: Address, single: Address, rows: number): void {
    const [from, to] = [this.#space.chain.view(exact, rows), this.chain.view(single, rows).fill(0)];
    const [fromLength, toLength] = [from.length / rows, to.length / rows];
    for (let row = 0; row < rows; row++)
      to.set(from.subarray(row * fromLength, (row + 1) * fromLength), row * toLength);
  }
}
