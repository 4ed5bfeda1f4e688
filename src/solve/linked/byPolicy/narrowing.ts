import type { Address } from '../../kernel/functions.ts';
import { VECTOR_BYTES } from '../../kernel/tailored/instructions.ts';
import type { Extent } from '../../search/extent.ts';
import { ENTRY_BYTES } from './stageLayout.ts';
import type { Demand, Stages } from './stages.ts';

/** A policy is tried in so many vectors of scenarios: those in which it takes most. */
const TRIED_VECTORS = 8;
/** Shares of the way from the least use to the middle one: if the limit is further up, more walks seldom close a policy. */
const LITTLE_ROOM = { forPrices: 0.45, forNextVector: 0.75 };
/** The first price of a loss makes all that is spare worth this share of the way to the middle use. */
const FIRST_PRICE = 0.12;
const [PRICE_FACTOR, PRICES] = [2.5, 3];
/** Counted among the people, it makes their rounding cover what underflows. */
const FEW_PEOPLE = 1e-12;

/** The plans that a bound must cover: those whose policies' losses add up to no more than is `spare`. */
export interface Budget {
  /** Per choice, and ∞ if it is closed. */
  losses: Float64Array;
  spare: number;
}

/**
 * Finds the ranges of one period after another, and closes the policies for which no plan within
 * the budget has room. Closed policies narrow the later ranges in turn.
 */
export class Narrowing {
  /** Per period that is narrowed: the open policies. */
  readonly open: number[][] = [];
  readonly #stages: Stages;
  readonly #extent: Extent;
  readonly #lookback: number;
  readonly #verdicts: Float64Array;
  /** A number per state, a row per state, and two rows. */
  readonly #weights: Address;
  readonly #middles: Address;
  readonly #uses: Address;
  readonly #bounds: Address;
  #budget: Budget = { losses: new Float64Array(), spare: Infinity };
  /** The ranges of the period `#first` are known, and `#period` is narrowed next. */
  #first = 0;
  #period = 0;

  constructor(stages: Stages, extent: Extent, lookback: number) {
    const { kernel, chain, layout } = stages;
    this.#stages = stages;
    this.#extent = extent;
    this.#lookback = lookback;
    this.#verdicts = new Float64Array(stages.policies.length);
    this.#weights = kernel.reserve(4 * layout.states.length);
    this.#middles = kernel.reserve(chain.peopleBytes);
    this.#uses = kernel.reserve(chain.rowBytes);
    this.#bounds = kernel.reserve(chain.rowBytes);
  }

  restart(first: number, budget: Budget): void {
    this.#first = this.#period = first;
    this.#budget = budget;
  }

  /** Narrows the next period. Gives 0 for each policy that may fit these scenarios in it, and else −∞. */
  narrow(): Float64Array {
    const [period, verdicts, { losses, spare }] = [this.#period, this.#verdicts, this.#budget];
    const { run, policies } = this.#stages;
    if (period > this.#first) this.#fillRanges();
    run.fillMiddles(this.#stages.at(period), this.#middles);
    for (let policy = 0; policy < verdicts.length; policy++) {
      const loss = losses[period * verdicts.length + policy];
      const isOpen =
        loss < Infinity &&
        loss <= spare &&
        policies[policy].demands.every((demand, at) => this.#mayFit(demand, at, spare - loss));
      verdicts[policy] = isOpen ? 0 : -Infinity;
    }
    return verdicts;
  }

  /** Takes in the verdicts of all scenarios on the period last narrowed. */
  close(verdicts: Float64Array): void {
    const { kernel, layout, run, policies } = this.#stages;
    const { states, cares } = layout;
    const [period, stage] = [this.#period, this.#stages.at(this.#period)];
    const open: number[] = (this.open[period] = []);
    for (let policy = 0; policy < verdicts.length; policy++)
      if (verdicts[policy] === 0) open.push(policy);
    // A walk needs no policy that another covers by giving more than the first care to one state.
    const isCovered = (policy: number): boolean => {
      for (let state = states.length - 1, place = 1; state >= 0; state--, place *= cares.length)
        for (let care = 1; policies[policy].cares[state] === 0 && care < cares.length; care++)
          if (verdicts[policy + care * place] === 0) return true;
      return false;
    };
    this.#list(stage + layout.open, open, () => false);
    this.#list(
      stage + layout.covers,
      open.filter((policy) => !isCovered(policy)),
      (state) => open.some((policy) => policies[policy].cares[state] === 0),
    );
    kernel.singles.fill(1, this.#weights / 4, this.#weights / 4 + states.length);
    const crowd = run.largestSum(stage + layout.most[0], this.#weights, this.#uses);
    kernel.singles[(stage + layout.crowd) / 4] =
      crowd + this.#extent.mostJoining[period] + FEW_PEOPLE;
    this.#period++;
  }

  #list(list: Address, listed: number[], mayStandIn: (state: number) => boolean): void {
    const { kernel, layout, policies } = this.#stages;
    const { integers, singles } = kernel;
    let entry = list + layout.list.entries;
    for (const policy of listed) {
      integers[entry / 4] = policies[policy].record;
      singles[entry / 4 + 1] = Math.min(
        this.#budget.losses[this.#period * policies.length + policy],
        1e30,
      );
      entry += ENTRY_BYTES;
    }
    integers[(list + layout.list.end) / 4] = entry;
    for (const state of layout.states)
      singles[(list + layout.list.standIns[state]) / 4] = mayStandIn(state) ? 0 : -Infinity;
  }

  /** The stage at which walks end. */
  get #start(): Address {
    return this.#stages.at(Math.max(this.#first, this.#period - this.#lookback));
  }

  #fillRanges(): void {
    const { kernel, chain, layout, run, error } = this.#stages;
    const [stage, start, weights] = [this.#stages.at(this.#period), this.#start, this.#weights];
    const everyone = this.#extent.mostPeople[this.#period] * (1 + error) + FEW_PEOPLE;
    for (const state of layout.states) {
      for (const sign of [-1, 1]) {
        for (const other of layout.states)
          kernel.singles[weights / 4 + other] = other === state ? sign : 0;
        const row = stage + (sign > 0 ? layout.most : layout.fewest)[state];
        run.walk(
          stage,
          start,
          layout.covers,
          weights,
          0,
          chain.rowBytes,
          row,
          0,
          1,
          error,
          sign,
          everyone,
        );
      }
    }
  }

  #mayFit(demand: Demand, resource: number, spare: number): boolean {
    const { kernel, chain, layout, run, error } = this.#stages;
    const limit = chain.limits[this.#period][resource];
    const fewest = this.#stages.at(this.#period) + layout.fewest[0];
    if (run.largestSum(this.#middles, demand.uses, this.#uses) <= limit) return true;
    if (run.largestSum(fewest, demand.uses, this.#bounds) * (1 - error) > limit) return false;
    const { singles } = kernel;
    const [first, end] = [this.#uses / 4, this.#uses / 4 + chain.scenarioCount];
    for (let tried = 0; tried < TRIED_VECTORS && this.#period > this.#first; tried++) {
      let fullest = first;
      for (let at = first; at < end; at++) if (singles[at] > singles[fullest]) fullest = at;
      const [middle, vector] = [singles[fullest], fullest & -4];
      if (middle <= limit) break;
      const at = 4 * (vector - first);
      const least = this.#leastAt(demand, at, 0);
      const room = (limit - least) / (middle - least);
      if (least > limit) return false;
      if (
        room < LITTLE_ROOM.forPrices &&
        this.#losesTooMuch(demand, at, least, middle, limit, spare)
      )
        return false;
      if (room > LITTLE_ROOM.forNextVector) break;
      singles.fill(0, vector, vector + 4);
    }
    return true;
  }

  /**
   * The way to few enough people may lose more than is spare. At any price, the least of use plus
   * losses, less the spare, is at most the use.
   */
  #losesTooMuch(
    demand: Demand,
    at: number,
    unpriced: number,
    middle: number,
    limit: number,
    spare: number,
  ): boolean {
    let least = unpriced;
    let price = (FIRST_PRICE * (middle - least)) / spare;
    for (let tried = 0, factor = PRICE_FACTOR; least <= limit && tried < PRICES; tried++) {
      if (!(price > 1e-30 && price < 1e30)) break;
      const next = this.#leastAt(demand, at, price) - price * spare;
      if (next > least) least = next;
      else if (tried === 0) factor = 1 / PRICE_FACTOR;
      else break;
      price *= factor;
    }
    return least > limit;
  }

  /** In one vector of scenarios. Its states cannot all be at their fewest at once, so this is more than they take. */
  #leastAt({ negatedUses, largestUse }: Demand, at: number, price: number): number {
    const { kernel, layout, run, error } = this.#stages;
    run.walk(
      this.#stages.at(this.#period),
      this.#start,
      price > 0 ? layout.open : layout.covers,
      negatedUses,
      at,
      at + VECTOR_BYTES,
      this.#bounds,
      -price * (1 - error),
      largestUse,
      error,
      -1,
      Infinity,
    );
    const [{ singles }, first] = [kernel, (this.#bounds + at) / 4];
    return Math.max(singles[first], singles[first + 1], singles[first + 2], singles[first + 3]);
  }
}
