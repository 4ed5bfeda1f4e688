// How wrong a score can be. A sum's error is at most its count of roundings times the sizes of its
// terms. A huge penalty is not among them: on a path whose score is still in question, the negative
// terms cannot outweigh the positive ones by more than the gap.

import { sum } from '../../model/vectors.ts';
import type { Extent } from './extent.ts';
import type { Address } from '../kernel/functions.ts';
import type { Valuation } from './valuation.ts';

const DOUBLE_ROUNDING = 2 ** -53;

/** The most that one period's people can add to a sum, and take from it, by each kind of term. */
interface Sizes {
  earned: number;
  worth: number;
  debt: number;
  gained: number;
}

function sizesIn(period: number, valuation: Valuation, { mostPeople }: Extent): Sizes {
  const { kernel, chain, spareTable, problem } = valuation.space;
  const most = (rows: Address, sign: number, bytes: number): number =>
    mostPeople[period] * kernel.run.sumOfLargest(rows, sign, bytes, chain.rowBytes);
  const [worth, debt] = [1, -1].map((sign) => most(valuation.at(period), sign, chain.peopleBytes));
  if (period === problem.decisionCount) return { worth, debt, earned: 0, gained: 0 };
  chain.earn(period, spareTable);
  const earned = most(spareTable, 1, chain.tableBytes);
  kernel.run.addExpected(chain.periods[period], valuation.at(period + 1), spareTable);
  kernel.run.subtractWorth(chain.periods[period], valuation.at(period), spareTable);
  return { worth, debt, earned, gained: most(spareTable, 1, chain.tableBytes) };
}

/** The rounding in one valuation's scores. */
export class Rounding {
  readonly root: number;
  readonly valuation: Valuation;
  readonly #extent: Extent;
  readonly #sizes: Sizes[];
  readonly #allowed: number;

  private constructor(valuation: Valuation, extent: Extent, sizes: Sizes[]) {
    this.root = valuation.rootScore();
    this.valuation = valuation;
    this.#extent = extent;
    this.#sizes = sizes;
    this.#allowed = sum(valuation.allowances.map(Math.abs));
  }

  static *of(valuation: Valuation, extent: Extent): Generator<void, Rounding> {
    const sizes: Sizes[] = [];
    for (const period of extent.mostPeople.keys()) {
      sizes.push(sizesIn(period, valuation, extent));
      yield;
    }
    return new Rounding(valuation, extent, sizes);
  }

  /** That of a valuation whose gains differ only in the periods that have `changed`. */
  updated(valuation: Valuation, changed: number[]): Rounding {
    const sizes = [...this.#sizes];
    for (const period of changed) sizes[period] = sizesIn(period, valuation, this.#extent);
    return new Rounding(valuation, this.#extent, sizes);
  }

  /** The root's score, raised by its own rounding. */
  get bound(): number {
    return this.root + this.margin(this.root);
  }

  /** The sizes of all gains in the first `periods`, on a path that scores `floor` or more. */
  gainSizes(floor: number, periods: number = this.#sizes.length): number {
    const gained = sum(this.#sizes.slice(0, periods).map((sizes) => sizes.gained));
    return 2 * (gained + this.#allowed) + Math.max(0, this.root - floor);
  }

  /** The most by which a score of `floor` or more is wrong, in double precision. */
  margin(floor: number): number {
    const { roundings } = this.#extent;
    const { chain, problem } = this.valuation.space;
    const sizes = this.#sizes;
    const credit =
      sum(sizes.map(({ earned }) => earned)) +
      sizes[sizes.length - 1].worth +
      this.gainSizes(floor);
    const mostDebt = Math.abs(floor) + credit;
    const worths = sizes.map(({ worth, debt }) =>
      Math.min(Math.max(worth, debt), 2 * worth + mostDebt),
    );
    const additions = chain.rowLength + problem.stateCount + 2 * sizes.length;
    return (
      DOUBLE_ROUNDING *
      (4 * roundings * sum(worths) +
        additions * (Math.max(...worths) + Math.abs(floor)) +
        (additions + roundings * sizes.length) * this.gainSizes(floor))
    );
  }
}
