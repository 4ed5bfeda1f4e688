import type { Address } from '../kernel/functions.ts';
import type { SearchSpace } from './searchSpace.ts';

/** The worths of the scenarios from `first` on, by period, state and scenario. */
export interface WorthBlock {
  first: number;
  worths: Float64Array;
}

/** A valuation outside any kernel. */
export interface PortableValuation {
  blocks: WorthBlock[];
  allowances: number[];
}

/** Other worths and allowances for some periods after the first, in the rows of a chain of all scenarios. */
export interface Patch {
  first: number;
  end: number;
  worths: Float32Array;
  allowances: Float64Array;
}

/**
 * What one person is taken to be worth in each period, state and scenario. A node's score is its
 * reward so far, plus the worth of its people and of later arrivals, plus the allowances to come.
 * A child's score is its parent's, plus a gain per state, less the period's allowance. The terms
 * telescope, so a whole strategy scores its exact value whatever the worths are. If no run of
 * policies that fit can gain more than its allowances up to the end, every score is a bound.
 */
export class Valuation {
  readonly space: SearchSpace;
  /** Per decision period. */
  readonly allowances: Float64Array;
  readonly #worths: Address;

  constructor(space: SearchSpace, worths?: Address) {
    const { decisionCount } = space.problem;
    this.space = space;
    this.allowances = new Float64Array(decisionCount);
    this.#worths = worths ?? space.kernel.zeroed(decisionCount * space.chain.peopleBytes);
  }

  /** It shares these worths. */
  withAllowances(allowances: Float64Array): Valuation {
    const valuation = new Valuation(this.space, this.#worths);
    valuation.allowances.set(allowances);
    return valuation;
  }

  /** Weighted by scenario, for any of the T periods. */
  at(period: number): Address {
    const { problem, chain, finalWorth } = this.space;
    return period === problem.decisionCount
      ? finalWorth
      : this.#worths + period * chain.peopleBytes;
  }

  /** Fills `table` with what one person gains by each care, over what they were taken to be worth. */
  fillGains(period: number, table: Address): void {
    const { kernel, chain } = this.space;
    chain.backUp(period, this.at(period + 1), table);
    kernel.run.subtractWorth(chain.periods[period], this.at(period), table);
  }

  /** Fills the row `sum` with the worth of the first period's people and of all arrivals. */
  worthOfAll(sum: Address): number {
    const {
      kernel: { run },
      chain,
    } = this.space;
    run.fill(sum, 0, chain.rowBytes);
    run.addWorth(chain.periods[0], chain.initial, this.at(0), sum);
    chain.periods.forEach((period, at) => run.addArrivalsWorth(period, this.at(at + 1), sum));
    return run.sumOf(sum, chain.rowBytes);
  }

  toBlock(): WorthBlock {
    const { chain, allowed } = this.space;
    const { rowLength, scenarioCount } = chain;
    const rows = chain.view(this.#worths, allowed.length);
    const worths = new Float64Array(allowed.length * scenarioCount);
    for (let row = 0; row < allowed.length; row++) {
      worths.set(
        rows.subarray(row * rowLength, row * rowLength + scenarioCount),
        row * scenarioCount,
      );
    }
    return { first: chain.firstScenario, worths };
  }

  load({ blocks, allowances }: PortableValuation): void {
    const { chain, allowed } = this.space;
    const rows = chain.view(this.#worths, allowed.length).fill(0);
    for (const { first, worths } of blocks) {
      const count = worths.length / allowed.length;
      for (let row = 0; row < allowed.length; row++)
        rows.set(worths.subarray(row * count, (row + 1) * count), row * chain.rowLength + first);
    }
    this.allowances.set(allowances);
  }

  /** Its worths in these periods must be numbers of single precision. */
  toPatch(first: number, end: number): Patch {
    const { chain, problem } = this.space;
    const worths = new Float32Array(chain.view(this.at(first), (end - first) * problem.stateCount));
    return { first, end, worths, allowances: this.allowances.slice(first, end) };
  }

  /** Becomes `base` with a patch over it. Given the periods in which its worths are `other`, it copies less. */
  copy(base: Valuation, patch?: Patch, other?: { first: number; end: number }): void {
    const { kernel, chain, problem } = this.space;
    const { first, end } = other ?? { first: 0, end: problem.decisionCount };
    kernel.copy(this.at(first), base.at(first), (end - first) * chain.peopleBytes);
    this.allowances.set(base.allowances);
    if (!patch) return;
    this.setWorths(patch);
    this.allowances.set(patch.allowances, patch.first);
  }

  setWorths({ first, worths }: Patch): void {
    this.space.kernel.doubles.set(worths, this.at(first) / 8);
  }

  rootScore(): number {
    const worth = this.worthOfAll(this.space.spareRow);
    return this.allowances.reduce((total, allowance) => total + allowance, worth);
  }
}
