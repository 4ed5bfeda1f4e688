import { range } from '../../../model/vectors.ts';
import type { Address } from '../../kernel/functions.ts';
import { problemCell } from '../../kernel/packedChain.ts';
import type { Extent } from '../../search/extent.ts';
import { largestUses, type Prices } from '../../search/prices.ts';
import type { SearchSpace } from '../../search/searchSpace.ts';
import type { Valuation } from '../../search/valuation.ts';
import type { Choices } from './choices.ts';
import type { Shape } from '../shape.ts';

/** Of the people or the capacity: an imbalance far below this share is rounding. */
const NOISE = 1e-7;
/** Between full scorings, a choice with less of a share than this is taken to stay out of the running. */
const LEAST_SCORED_SHARE = 1e-20;

/** One period's part of the descent. */
interface Layer {
  period: number;
  /** The gains, less the prices. */
  table: Address;
  /** A row per state: the change in worth, and Adam's memory for it. */
  change: Address;
  moments: Address;
  priceMoments: Address;
  cellShares: Float64Array;
}

/** The steps of `cool` for the bound by state, which change the prices too. */
export class Descent {
  readonly #space: SearchSpace;
  readonly #valuation: Valuation;
  readonly #prices: Prices;
  readonly #choices: Choices;
  readonly #mostPeople: number[];
  readonly #mostUse: number[];
  readonly #layers: Layer[];
  readonly #served: Address;
  #steps = 0;

  constructor(
    valuation: Valuation,
    prices: Prices,
    choices: Choices,
    shape: Shape,
    extent: Extent,
  ) {
    const { space } = valuation;
    const { kernel, chain, problem } = space;
    this.#space = space;
    this.#valuation = valuation;
    this.#prices = prices;
    this.#choices = choices;
    this.#mostPeople = extent.mostPeople;
    this.#mostUse = largestUses(problem).map((use) => use || 1);
    this.#served = kernel.reserve(chain.tableBytes);
    this.#layers = range(shape.horizon).map((period) => ({
      period,
      table: kernel.reserve(chain.tableBytes),
      change: kernel.reserve(chain.peopleBytes),
      moments: kernel.zeroed(2 * chain.peopleBytes),
      priceMoments: kernel.zeroed(2 * problem.resourceCount * chain.rowBytes),
      cellShares: new Float64Array(problem.stateCount * problem.careCount),
    }));
  }

  /** Fills `gains` with the most that each choice can gain. Given `shares`, only those in the running. */
  *score(gains: Float64Array, shares?: Float32Array): Generator<void> {
    const { kernel, chain } = this.#space;
    const choices = this.#choices;
    for (const { period, table } of this.#layers) {
      this.#valuation.fillGains(period, table);
      kernel.run.charge(chain.periods[period], this.#prices.at(period), table);
      this.#valuation.allowances[period] = this.#prices.capacityWorth(period);
      choices.turnTo(period, table);
      for (let choice = 0, at = period * choices.count; choice < choices.count; choice++, at++) {
        const isOut = shares && shares[at] < LEAST_SCORED_SHARE;
        gains[at] = isOut ? -Infinity : choices.mostGain(choice);
      }
      yield;
    }
  }

  /** One step after a scoring, in which each period's worths change by about its `sizes`. */
  *step(shares: Float32Array, sizes: number[]): Generator<void> {
    const { kernel, chain } = this.#space;
    const { peopleBytes } = chain;
    const [layers, served] = [this.#layers, this.#served];
    this.#steps++;
    kernel.copy(layers[0].change, chain.initial, peopleBytes);
    for (const [at, { period, table, change, moments, cellShares }] of layers.entries()) {
      this.#choices.turnTo(period, table);
      this.#choices.serve(shares, served, cellShares);
      this.#stepPrices(layers[at], sizes[period]);
      this.#settle(change, cellShares);
      if (at + 1 < layers.length)
        kernel.run.moveServed(chain.periods[period], served, layers[at + 1].change);
      this.#toSteps(change, moments, peopleBytes, sizes[period], this.#mostPeople[period]);
      yield;
    }
    yield* this.#passBack();
  }

  /** `change` holds the people who enter, then those not counted on, who move on with the rest. */
  #settle(change: Address, cellShares: Float64Array): void {
    const { kernel, chain, problem } = this.#space;
    const { rowBytes } = chain;
    for (let cell = 0; cell < cellShares.length; cell++) {
      const people = change + Math.floor(cell / problem.careCount) * rowBytes;
      if (cellShares[cell])
        kernel.run.addScaled(people, -1, this.#served + cell * rowBytes, rowBytes);
    }
    for (let cell = 0; cell < cellShares.length; cell++) {
      const people = change + Math.floor(cell / problem.careCount) * rowBytes;
      if (cellShares[cell])
        kernel.run.addScaled(this.#served + cell * rowBytes, cellShares[cell], people, rowBytes);
    }
  }

  *#passBack(): Generator<void> {
    const {
      kernel: { run },
      chain,
      spareTable,
      problem: { careCount },
    } = this.#space;
    const { rowBytes } = chain;
    let later = 0;
    for (const { period, change, cellShares } of this.#layers.toReversed()) {
      if (later) {
        run.fill(spareTable, 0, chain.tableBytes);
        run.addExpected(chain.periods[period], later, spareTable);
        cellShares.forEach((share, cell) => {
          if (share)
            run.addScaled(
              change + Math.floor(cell / careCount) * rowBytes,
              share,
              spareTable + cell * rowBytes,
              rowBytes,
            );
        });
      }
      run.addScaled(this.#valuation.at(period), 1, change, chain.peopleBytes);
      later = change;
      yield;
    }
  }

  #stepPrices({ period, priceMoments }: Layer, size: number): void {
    const {
      kernel: { run },
      chain,
      problem,
      spareRow,
    } = this.#space;
    const { rowBytes } = chain;
    for (const [resource, use] of problem.use.entries()) {
      const limit = chain.limits[period][resource];
      const prices = this.#prices.at(period) + resource * rowBytes;
      run.fill(spareRow, limit, rowBytes);
      for (let cell = 0; cell < use.length; cell++) {
        const each = use[problemCell(problem, cell)];
        if (each > 0) run.addScaled(spareRow, -each, this.#served + cell * rowBytes, rowBytes);
      }
      const moments = priceMoments + 2 * resource * rowBytes;
      this.#toSteps(spareRow, moments, rowBytes, size / this.#mostUse[resource], limit);
      run.addScaled(prices, 1, spareRow, rowBytes);
      run.raiseToZero(prices, rowBytes);
    }
  }

  /** The padding is no scenario, so its worths and prices stay 0. */
  #toSteps(slopes: Address, moments: Address, bytes: number, size: number, scale: number): void {
    const {
      kernel: { run, doubles },
      chain: { rowLength, scenarioCount },
    } = this.#space;
    run.adamSteps(slopes, moments, bytes, this.#steps, size, NOISE * scale + Number.MIN_VALUE);
    for (let row = slopes / 8; row < (slopes + bytes) / 8; row += rowLength) {
      for (let slot = scenarioCount; slot < rowLength; slot++) doubles[row + slot] = 0;
    }
  }
}
