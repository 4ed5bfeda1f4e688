import type { Address } from '../../kernel/functions.ts';
import type { Extent } from '../../search/extent.ts';
import type { SearchSpace } from '../../search/searchSpace.ts';

/**
 * Bounds a weighted head count in some period from above, over all plans. It is the optimum of an
 * MDP whose only reward is that count, found by walking back one period at a time.
 */
export class Walk {
  /** A row per state: what one person adds to the count. */
  readonly #worth: Address;
  /** A row: what does not depend on the people present. */
  readonly #constant: Address;
  readonly #space: SearchSpace;
  readonly #extent: Extent;
  #steps = 0;
  #largestWeight = 0;

  constructor(space: SearchSpace, extent: Extent) {
    const { kernel, chain } = space;
    this.#space = space;
    this.#extent = extent;
    this.#worth = kernel.reserve(chain.peopleBytes);
    this.#constant = kernel.reserve(chain.rowBytes);
  }

  start(weightOf: (state: number) => number): void {
    const {
      kernel: { run },
      chain: { rowBytes },
      problem,
    } = this.#space;
    this.#steps = 0;
    this.#largestWeight = 0;
    run.fill(this.#constant, 0, rowBytes);
    for (let state = 0; state < problem.stateCount; state++) {
      run.fill(this.#worth + state * rowBytes, weightOf(state), rowBytes);
      this.#largestWeight = Math.max(this.#largestWeight, Math.abs(weightOf(state)));
    }
  }

  /** Through one period, in which each state has the best of these `cares`. */
  stepBack(period: number, cares: Address): void {
    const { kernel, chain, spareTable } = this.#space;
    const [{ run }, packed] = [kernel, chain.periods[period]];
    this.#steps++;
    run.addArrivalsWorth(packed, this.#worth, this.#constant);
    run.fill(spareTable, 0, chain.tableBytes);
    run.addExpected(packed, this.#worth, spareTable);
    run.takeBest(packed, spareTable, cares, this.#worth);
  }

  /**
   * The bound in each scenario on a count in `period`, if the walk has reached these `people`.
   * It is raised by its own rounding, and lies in the spare row.
   */
  finish(period: number, people: Address): Float32Array | Float64Array {
    const { kernel, chain, problem, spareRow } = this.#space;
    const { mostPeople, roundings } = this.#extent;
    kernel.copy(spareRow, this.#constant, chain.rowBytes);
    kernel.run.addWorth(chain.periods[0], people, this.#worth, spareRow);
    const error = 4 * this.#steps * (roundings + problem.stateCount) * Number.EPSILON;
    const size = this.#largestWeight * mostPeople[period];
    const [bounds, constants] = [chain.view(spareRow, 1), chain.view(this.#constant, 1)];
    for (let at = 0; at < bounds.length; at++)
      bounds[at] += error * (size + Math.abs(constants[at]));
    return bounds;
  }
}
