import { range } from '../../model/vectors.ts';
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

  /** Returns the periods whose gains or allowance this changes. */
  load({ blocks, allowances }: PortableValuation): number[] {
    const { chain, allowed, problem } = this.space;
    const rows = chain.view(this.#worths, allowed.length);
    const isNew = allowances.map(() => false);
    for (const { first, worths } of blocks) {
      const count = worths.length / allowed.length;
      for (let row = 0; row < allowed.length; row++) {
        const from = row * count;
        const to = row * chain.rowLength + first;
        let same = 0;
        while (same < count && rows[to + same] === worths[from + same]) same++;
        if (same === count) continue;
        rows.set(worths.subarray(from, from + count), to);
        isNew[Math.floor(row / problem.stateCount)] = true;
      }
    }
    for (let row = 0; row < allowed.length && chain.rowLength > chain.scenarioCount; row++)
      rows.fill(0, row * chain.rowLength + chain.scenarioCount, (row + 1) * chain.rowLength);
    const changed = range(allowances.length).filter(
      (period) =>
        isNew[period] || isNew[period + 1] || allowances[period] !== this.allowances[period],
    );
    this.allowances.set(allowances);
    return changed;
  }

  rootScore(): number {
    const worth = this.worthOfAll(this.space.spareRow);
    return this.allowances.reduce((total, allowance) => total + allowance, worth);
  }
}
