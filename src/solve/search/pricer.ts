import { range } from '../../model/vectors.ts';
import type { Address } from '../kernel/functions.ts';
import { pricingWork } from '../size.ts';
import type { Extent } from './extent.ts';
import { largestUses, Prices } from './prices.ts';
import type { SearchSpace } from './searchSpace.ts';
import type { Valuation } from './valuation.ts';

const [FEWEST_PASSES, MOST_PASSES] = [4, 12];
/** In multiplications. The first bound waits for the prices, so a large problem gets fewer passes. */
const PRICING_WORK = 1e8;
/** A pass that lowers the bound by less than this share of what the prices have saved is the last. */
const WORTHWHILE_SHARE = 2e-4;
/** With several resources, each forward step turns their mix this many times. */
const TURNS = 3;

/**
 * Finds prices near the duals of each scenario's LP. Backwards, a period's prices are those that
 * clear its market; forwards, those markets give the people. This affects speed, never correctness.
 */
class Pricer {
  readonly #space: SearchSpace;
  readonly #valuation: Valuation;
  readonly #people: Valuation;
  readonly #trial: Prices;
  readonly #mix: Prices;
  readonly #served: Address;
  /** Per period: so many people can all have any care in it and in every later one. */
  readonly #ampleFor: number[];
  /** From this period on there has been room for everyone, so the prices are 0. */
  #contested = 0;

  /** `spare` lends its memory for the people. `mostJoining` is per period. */
  constructor(valuation: Valuation, spare: Valuation, mostJoining: number[]) {
    const { space } = valuation;
    const { kernel, chain, problem } = space;
    this.#space = space;
    this.#valuation = valuation;
    this.#people = spare;
    this.#trial = new Prices(space);
    this.#mix = Prices.evenMix(space);
    this.#served = kernel.reserve(chain.tableBytes);
    const uses = largestUses(problem);
    this.#ampleFor = chain.limits.map((limits) =>
      Math.min(...uses.map((use, resource) => limits[resource] / use)),
    );
    for (const period of range(problem.decisionCount).reverse()) {
      const later = (this.#ampleFor[period + 1] ?? Infinity) - mostJoining[period];
      this.#ampleFor[period] = Math.min(this.#ampleFor[period], later);
    }
  }

  /** Leaves each scenario's best prices in `prices`, which start at 0, and the valuation at them. */
  *improve(prices: Prices, passes: number): Generator<void> {
    const { chain } = this.#space;
    yield* prices.value(this.#valuation);
    const lowest = this.#bounds().slice();
    let saved = 0;
    for (let pass = 1; pass < passes; pass++) {
      yield* this.#forward(1 / Math.sqrt(pass));
      // Ever smaller steps average out a marginal state that flips from pass to pass.
      yield* this.#backward(Math.min(1, 2 / pass));
      const bounds = this.#bounds();
      let saving = 0;
      for (let scenario = 0; scenario < chain.scenarioCount; scenario++) {
        if (!(bounds[scenario] < lowest[scenario])) continue;
        saving += lowest[scenario] - bounds[scenario];
        lowest[scenario] = bounds[scenario];
        prices.copyScenario(this.#trial, scenario, this.#contested);
      }
      saved += saving;
      const isFree = range(this.#contested).every(
        (period) => this.#trial.capacityWorth(period) === 0,
      );
      if (isFree || (saving > 0 && saving < WORTHWHILE_SHARE * saved && chain.scenarioCount > 8))
        break;
    }
    if (this.#contested > 0) yield* prices.value(this.#valuation);
  }

  /** Each scenario's bound at the trial prices. */
  #bounds(): Float32Array | Float64Array {
    const { chain, spareRow } = this.#space;
    this.#valuation.worthOfAll(spareRow);
    for (let period = 0; period < this.#contested; period++)
      this.#trial.addCapacityWorth(period, spareRow);
    return chain.view(spareRow, 1);
  }

  *#backward(pace: number): Generator<void> {
    const {
      kernel: { run },
      chain,
      spareTable,
    } = this.#space;
    for (let period = this.#contested - 1; period >= 0; period--) {
      const [packed, prices] = [chain.periods[period], this.#trial.at(period)];
      chain.backUp(period, this.#valuation.at(period + 1), spareTable);
      run.clearMarket(
        packed,
        spareTable,
        this.#people.at(period),
        this.#mix.at(period),
        prices,
        pace,
        0,
        0,
      );
      run.charge(packed, prices, spareTable);
      run.takeBest(packed, spareTable, chain.allowedIn(period), this.#valuation.at(period));
      yield;
    }
  }

  #isAmple(period: number): boolean {
    const {
      kernel: { run },
      chain,
      problem,
      spareRow,
    } = this.#space;
    run.fill(spareRow, 0, chain.rowBytes);
    for (let state = 0; state < problem.stateCount; state++) {
      run.addScaled(spareRow, 1, this.#people.at(period) + state * chain.rowBytes, chain.rowBytes);
    }
    return run.largestOf(spareRow, chain.rowBytes) <= this.#ampleFor[period];
  }

  *#forward(turn: number): Generator<void> {
    const { kernel, chain, problem, spareTable } = this.#space;
    const { decisionCount, resourceCount } = problem;
    kernel.copy(this.#people.at(0), chain.initial, chain.peopleBytes);
    for (let period = 0; period < decisionCount; period++) {
      if (period === this.#contested && this.#isAmple(period)) return;
      this.#contested = Math.max(this.#contested, period + 1);
      const [packed, people] = [chain.periods[period], this.#people.at(period)];
      chain.backUp(period, this.#valuation.at(period + 1), spareTable);
      for (let left = resourceCount > 1 ? TURNS : 1; left > 0; left--) {
        kernel.run.clearMarket(
          packed,
          spareTable,
          people,
          this.#mix.at(period),
          this.#trial.at(period),
          0,
          this.#served,
          turn,
        );
      }
      if (period + 1 < decisionCount)
        kernel.run.moveServed(packed, this.#served, this.#people.at(period + 1));
      yield;
    }
  }
}

/** Finds `prices`, which start at 0, and leaves `valuation` at them. `spare` is overwritten. */
export function findPrices(
  prices: Prices,
  valuation: Valuation,
  spare: Valuation,
  { mostJoining }: Extent,
): Generator<void> {
  const passWork = pricingWork(valuation.space.problem);
  const passes = Math.max(
    FEWEST_PASSES,
    Math.min(MOST_PASSES, Math.floor(PRICING_WORK / passWork)),
  );
  return new Pricer(valuation, spare, mostJoining).improve(prices, passes);
}
