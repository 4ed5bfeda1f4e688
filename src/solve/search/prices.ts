import type { Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import type { Address } from '../kernel/functions.ts';
import { pathOf, type SearchSpace } from './searchSpace.ts';
import type { Valuation } from './valuation.ts';

/** Per resource: the most that any one person takes. */
export function largestUses({ use }: Problem): number[] {
  return use.map((perPerson) => Math.max(...perPerson));
}

/** A price on each resource, period and scenario. Any prices give a valid bound. */
export class Prices {
  readonly #space: SearchSpace;
  readonly #address: Address;
  readonly #periodBytes: number;
  #cares: Address | undefined;

  /** All 0. */
  constructor(space: SearchSpace) {
    const { kernel, chain } = space;
    this.#space = space;
    this.#periodBytes = chain.limits[0].length * chain.rowBytes;
    this.#address = kernel.zeroed(chain.periods.length * this.#periodBytes);
  }

  /** Proportions that price each resource alike for its largest use. */
  static evenMix(space: SearchSpace): Prices {
    const { kernel, chain, problem } = space;
    const mix = new Prices(space);
    for (const [resource, use] of largestUses(problem).entries()) {
      for (const period of chain.periods.keys())
        kernel.run.fill(mix.at(period) + resource * chain.rowBytes, 1 / (use || 1), chain.rowBytes);
    }
    return mix;
  }

  /** A row per resource. */
  at(period: number): Address {
    return this.#address + period * this.#periodBytes;
  }

  /** Adds to the row `sum` what this period's capacity is worth. */
  addCapacityWorth(period: number, sum: Address): void {
    const { kernel, chain } = this.#space;
    chain.limits[period].forEach((limit, resource) => {
      kernel.run.addScaled(sum, limit, this.at(period) + resource * chain.rowBytes, chain.rowBytes);
    });
  }

  capacityWorth(period: number): number {
    const { kernel, chain, spareRow } = this.#space;
    kernel.run.fill(spareRow, 0, chain.rowBytes);
    this.addCapacityWorth(period, spareRow);
    return kernel.run.sumOf(spareRow, chain.rowBytes);
  }

  /** Takes over one scenario's prices in the first `periods`. */
  copyScenario(from: Prices, scenario: number, periods: number): void {
    const {
      kernel: { doubles },
      chain,
    } = this.#space;
    const shift = (from.at(0) - this.at(0)) / 8;
    const end = this.at(periods) / 8;
    for (let at = this.at(0) / 8 + scenario; at < end; at += chain.rowLength)
      doubles[at] = doubles[at + shift];
  }

  /** Backward induction at these prices, with each scenario choosing its own care or following `strategy`. */
  *value(valuation: Valuation, strategy?: Strategy, isCharged = true): Generator<void> {
    const { kernel, chain, problem, spareTable } = this.#space;
    const cares = (this.#cares ??= kernel.reserve(problem.allowed.length));
    if (strategy)
      kernel.bytes.set(
        pathOf(strategy).map((care) => 1 << care),
        cares,
      );
    for (const period of range(problem.decisionCount).reverse()) {
      const open = strategy ? cares + period * problem.stateCount : chain.allowedIn(period);
      chain.backUp(period, valuation.at(period + 1), spareTable);
      if (isCharged) kernel.run.charge(chain.periods[period], this.at(period), spareTable);
      kernel.run.takeBest(chain.periods[period], spareTable, open, valuation.at(period));
      valuation.allowances[period] = isCharged ? this.capacityWorth(period) : 0;
      yield;
    }
  }
}
