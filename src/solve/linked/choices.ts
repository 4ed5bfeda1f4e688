import { range } from '../../model/vectors.ts';
import type { Address } from '../kernel/functions.ts';
import { allPolicies } from '../policyBits.ts';
import type { SearchSpace } from '../search/searchSpace.ts';
import type { Ranges } from './ranges.ts';
import type { Shape } from './shape.ts';

/** A choice with less of a share than this moves nobody. */
const LEAST_SHARE = 1e-4;

/** One period's choices, numbered by chooser, option and history, on one worker's scenarios. */
export class Choices {
  readonly count: number;
  readonly #space: SearchSpace;
  readonly #shape: Shape;
  readonly #ranges: Ranges;
  /** Per chooser and option: the cells that it picks. */
  readonly #cells: number[][];
  readonly #policies: Address;

  constructor(space: SearchSpace, shape: Shape, ranges: Ranges) {
    const { problem, kernel } = space;
    const policies = shape.isByPolicy ? allPolicies(problem) : [];
    this.count = shape.choosers * shape.options * shape.histories;
    this.#space = space;
    this.#shape = shape;
    this.#ranges = ranges;
    this.#policies = kernel.copyIn(Uint8Array.from(policies.flat()));
    this.#cells = shape.isByPolicy
      ? policies.map((policy) => policy.map((care, state) => state * problem.careCount + care))
      : range(problem.stateCount * problem.careCount).map((cell) => [cell]);
  }

  /**
   * The most that a choice can gain by `table`, or −∞ if no plan makes it.
   * It adds `share` of the people who gain that much to `served`.
   */
  mostGain(period: number, choice: number, table: Address, share = 0, served: Address = 0): number {
    const {
      kernel: { run },
      chain,
      allowed,
      problem: { stateCount, careCount },
    } = this.#space;
    const { histories, isByPolicy } = this.#shape;
    const history = choice % histories;
    const cells = this.#cells[(choice - history) / histories];
    let state = 0;
    for (const cell of cells) {
      state = Math.floor(cell / careCount);
      if (!((allowed[period * stateCount + state] >> (cell - state * careCount)) & 1))
        return -Infinity;
    }
    const packed = chain.periods[period];
    const fewest = this.#ranges.fewest(period, history);
    const most = this.#ranges.most(period, history);
    if (isByPolicy) {
      return run.mostPolicyGain(
        packed,
        this.#policies + choice * stateCount,
        table,
        fewest,
        most,
        share,
        served,
      );
    }
    const row = state * chain.rowBytes;
    return run.mostCellGain(packed, cells[0], table, fewest + row, most + row, share, served);
  }

  /** Fills `served` with the people of the choices at these `shares`, and `cellShares` with each cell's. */
  serve(
    period: number,
    shares: Float32Array,
    table: Address,
    served: Address,
    cellShares: Float64Array,
  ): void {
    const { kernel, chain } = this.#space;
    kernel.run.fill(served, 0, chain.tableBytes);
    cellShares.fill(0);
    for (let choice = 0; choice < this.count; choice++) {
      const share = shares[period * this.count + choice];
      if (share < LEAST_SHARE) continue;
      this.mostGain(period, choice, table, share, served);
      for (const cell of this.#cells[Math.floor(choice / this.#shape.histories)])
        cellShares[cell] += share;
    }
  }
}
