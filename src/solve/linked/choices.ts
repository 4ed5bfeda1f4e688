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
  /** By period and choice: 1 while the rules allow it and it may fit. */
  readonly #isOpen: Uint8Array;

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
    const { stateCount, careCount } = problem;
    this.#isOpen = new Uint8Array(shape.horizon * this.count).map((_, at) => {
      const first = Math.floor(at / this.count) * stateCount;
      const cells = this.#cells[Math.floor((at % this.count) / shape.histories)];
      return Number(
        cells.every(
          (cell) => (space.allowed[first + Math.floor(cell / careCount)] >> (cell % careCount)) & 1,
        ),
      );
    });
  }

  policyAt(choice: number): Address {
    return this.#policies + choice * this.#space.problem.stateCount;
  }

  keepOnly(period: number, open: number[]): void {
    this.#isOpen.fill(0, period * this.count, (period + 1) * this.count);
    for (const choice of open) this.#isOpen[period * this.count + choice] = 1;
  }

  /**
   * The most that a choice can gain by `table`, or −∞ if no plan makes it.
   * It adds `share` of the people who gain that much to `served`.
   */
  mostGain(period: number, choice: number, table: Address, share = 0, served: Address = 0): number {
    if (!this.#isOpen[period * this.count + choice]) return -Infinity;
    const {
      kernel: { run },
      chain,
      problem,
    } = this.#space;
    const { histories, isByPolicy } = this.#shape;
    const history = choice % histories;
    const packed = chain.periods[period];
    const fewest = this.#ranges.fewest(period, history);
    const most = this.#ranges.most(period, history);
    if (isByPolicy)
      return run.mostPolicyGain(packed, this.policyAt(choice), table, fewest, most, share, served);
    const cell = (choice - history) / histories;
    const row = Math.floor(cell / problem.careCount) * chain.rowBytes;
    return run.mostCellGain(packed, cell, table, fewest + row, most + row, share, served);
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
