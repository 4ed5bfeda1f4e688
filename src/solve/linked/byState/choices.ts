import type { Address } from '../../kernel/functions.ts';
import type { SearchSpace } from '../../search/searchSpace.ts';
import type { Ranges } from './ranges.ts';
import type { Shape } from '../shape.ts';

/** A choice with less of a share than this moves nobody. */
const LEAST_SHARE = 1e-3;

/** One period's choices, numbered by state, care and history, on one worker's scenarios. */
export class Choices {
  readonly count: number;
  readonly #space: SearchSpace;
  readonly #histories: number;
  readonly #ranges: Ranges;
  #period = 0;
  #table: Address = 0;

  constructor(space: SearchSpace, shape: Shape, ranges: Ranges) {
    this.count = shape.choosers * shape.options * shape.histories;
    this.#space = space;
    this.#histories = shape.histories;
    this.#ranges = ranges;
  }

  /** The methods below work on this period, and on gains by this `table`. */
  turnTo(period: number, table: Address): void {
    this.#period = period;
    this.#table = table;
  }

  /** The most that a choice can gain, or −∞ if no plan makes it. */
  mostGain(choice: number): number {
    const { allowed, problem } = this.#space;
    const cell = Math.floor(choice / this.#histories);
    const cares = allowed[this.#period * problem.stateCount + Math.floor(cell / problem.careCount)];
    return (cares >> (cell % problem.careCount)) & 1 ? this.#mostCellGain(choice, 0, 0) : -Infinity;
  }

  /** Fills `served` with the people who gain most under the choices at these `shares`, and `cellShares` with each cell's. */
  serve(shares: Float32Array, served: Address, cellShares: Float64Array): void {
    const { kernel, chain } = this.#space;
    kernel.run.fill(served, 0, chain.tableBytes);
    cellShares.fill(0);
    for (let choice = 0; choice < this.count; choice++) {
      const share = shares[this.#period * this.count + choice];
      if (share < LEAST_SHARE) continue;
      this.#mostCellGain(choice, share, served);
      cellShares[Math.floor(choice / this.#histories)] += share;
    }
  }

  #mostCellGain(choice: number, share: number, served: Address): number {
    const { kernel, chain, problem } = this.#space;
    const [period, history] = [this.#period, choice % this.#histories];
    const cell = (choice - history) / this.#histories;
    const row = Math.floor(cell / problem.careCount) * chain.rowBytes;
    const fewest = this.#ranges.fewest(period, history) + row;
    const most = this.#ranges.most(period, history) + row;
    return kernel.run.mostCellGain(
      chain.periods[period],
      cell,
      this.#table,
      fewest,
      most,
      share,
      served,
    );
  }
}
