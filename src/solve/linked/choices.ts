import { range } from '../../model/vectors.ts';
import type { Address } from '../kernel/functions.ts';
import { allPolicies } from '../policyBits.ts';
import type { SearchSpace } from '../search/searchSpace.ts';
import type { Ranges } from './ranges.ts';
import type { Shape } from './shape.ts';

/** A choice with less of a share than this moves nobody. */
const LEAST_SHARE = 1e-3;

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
  /** By policy, for the current table: each cell's best head counts, and what they gain. */
  readonly #counts: Address;
  readonly #cellGains: Address;
  readonly #losses: Address;
  #period = 0;
  #table: Address = 0;

  constructor(space: SearchSpace, shape: Shape, ranges: Ranges) {
    const { problem, kernel, chain } = space;
    const policies = shape.isByPolicy ? allPolicies(problem) : [];
    this.count = shape.choosers * shape.options * shape.histories;
    this.#space = space;
    this.#shape = shape;
    this.#ranges = ranges;
    this.#policies = kernel.copyIn(Uint8Array.from(policies.flat()));
    this.#counts = kernel.reserve(chain.tableBytes);
    this.#cellGains = space.createGains();
    this.#losses = kernel.reserve(chain.rowBytes);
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

  isOpen(period: number, choice: number): boolean {
    return this.#isOpen[period * this.count + choice] === 1;
  }

  reopen(open: Uint8Array): void {
    this.#isOpen.set(open);
  }

  close(period: number, choice: number): void {
    this.#isOpen[period * this.count + choice] = 0;
  }

  /** The methods below work on this period, and on gains by this `table`. */
  turnTo(period: number, table: Address): void {
    const { kernel, chain } = this.#space;
    this.#period = period;
    this.#table = table;
    if (!this.#shape.isByPolicy) return;
    const fewest = this.#ranges.fewest(period);
    const most = this.#ranges.most(period);
    kernel.run.countBest(chain.periods[period], table, fewest, most, this.#counts, this.#cellGains);
  }

  /** The most that a choice can gain, or −∞ if no plan makes it. */
  mostGain(choice: number): number {
    const space = this.#space;
    if (!this.isOpen(this.#period, choice)) return -Infinity;
    if (!this.#shape.isByPolicy) return this.#mostCellGain(choice, 0, 0);
    const period = this.#period;
    const policy = this.policyAt(choice);
    // Narrowing has already closed those that overrun with the fewest people.
    const isChecked = period < this.#shape.narrowed;
    if (
      !isChecked &&
      !space.kernel.run.fits(space.chain.periods[period], this.#ranges.fewest(period), policy)
    )
      return -Infinity;
    return space.gainOf(this.#cellGains, policy) - this.#capacityLoss(choice, 0, 0);
  }

  /** Raises the row `best`, scenario by scenario, to the most that an open policy can gain. */
  raiseToMostGain(best: Address): void {
    const { kernel, chain } = this.#space;
    const packed = chain.periods[this.#period];
    for (let choice = 0; choice < this.count; choice++) {
      if (!this.isOpen(this.#period, choice)) continue;
      this.#capacityLoss(choice, 0, 0);
      kernel.run.raiseToPolicyGain(
        packed,
        this.policyAt(choice),
        this.#table,
        this.#counts,
        this.#losses,
        best,
      );
    }
  }

  /** Fills `served` with the people who gain most under the choices at these `shares`, and `cellShares` with each cell's. */
  serve(shares: Float32Array, served: Address, cellShares: Float64Array): void {
    const { kernel, chain } = this.#space;
    const { isByPolicy, histories } = this.#shape;
    kernel.run.fill(served, 0, chain.tableBytes);
    cellShares.fill(0);
    for (let choice = 0; choice < this.count; choice++) {
      const share = shares[this.#period * this.count + choice];
      if (share < LEAST_SHARE) continue;
      if (isByPolicy) this.#capacityLoss(choice, share, served);
      else this.#mostCellGain(choice, share, served);
      for (const cell of this.#cells[Math.floor(choice / histories)]) cellShares[cell] += share;
    }
    for (let cell = 0; isByPolicy && cell < cellShares.length; cell++) {
      const row = cell * chain.rowBytes;
      kernel.run.addScaled(served + row, cellShares[cell], this.#counts + row, chain.rowBytes);
    }
  }

  #capacityLoss(choice: number, share: number, served: Address): number {
    const { kernel, chain } = this.#space;
    return kernel.run.capacityLoss(
      chain.periods[this.#period],
      this.policyAt(choice),
      this.#table,
      this.#ranges.fewest(this.#period),
      this.#counts,
      this.#losses,
      share,
      served,
    );
  }

  #mostCellGain(choice: number, share: number, served: Address): number {
    const { kernel, chain, problem } = this.#space;
    const [period, history] = [this.#period, choice % this.#shape.histories];
    const cell = (choice - history) / this.#shape.histories;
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
