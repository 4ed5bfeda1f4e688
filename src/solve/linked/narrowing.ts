import type { Address } from '../kernel/functions.ts';
import { allPolicies, policyToBits } from '../policyBits.ts';
import { Prices } from '../search/prices.ts';
import type { SearchSpace } from '../search/searchSpace.ts';
import type { Choices } from './choices.ts';
import { startAt, type Ranges } from './ranges.ts';
import { CLOSE_PERIODS, type Span } from './shape.ts';
import type { Walk } from './walk.ts';
import type { WalkMemory } from './walkMemory.ts';

function hasAny(flags: Uint8Array, places: number[]): boolean {
  for (const place of places) if (flags[place]) return true;
  return false;
}

/**
 * Narrows the ranges to the plans that fit, one period after another, and closes the policies that
 * none of those plans can reach room for. Closed policies narrow the later ranges in turn.
 */
export class Narrowing {
  readonly #space: SearchSpace;
  readonly #ranges: Ranges;
  readonly #choices: Choices;
  readonly #policies: number[][];
  /** Per policy: those that give one of its states the first care instead. */
  readonly #parts: number[][];
  readonly #memory: WalkMemory | undefined;
  readonly #prices: Prices;
  readonly #mix: Prices;
  /** Per period: the middle of its ranges, which the prices are set for. */
  readonly #middles: Address[] = [];
  readonly #charged: Address;
  readonly #most: Address;
  /** The plans start from these people in the period `#first`, and `#period` is narrowed next. */
  #people: Address;
  #first = 0;
  #period = 0;
  /** All that a walk relies on: its first period, and the cares allowed since. */
  #history = '';
  #shelf: (Walk | undefined)[] = [];

  /** With a `memory`, its walks rely on nothing but the allowed cares, so that they can be kept. */
  constructor(space: SearchSpace, ranges: Ranges, choices: Choices, memory?: WalkMemory) {
    const { kernel, chain, problem } = space;
    this.#space = space;
    this.#ranges = ranges;
    this.#choices = choices;
    this.#policies = allPolicies(problem);
    this.#parts = this.#policies.map((policy) =>
      policy.map((_, state) => policyToBits(policy.with(state, 0), problem.careCount)),
    );
    this.#memory = memory;
    this.#prices = new Prices(space);
    this.#mix = Prices.evenMix(space);
    this.#charged = kernel.reserve(chain.tableBytes);
    this.#most = kernel.reserve(chain.rowBytes);
    this.#people = chain.initial;
  }

  restart({ first }: Span, people: Address): void {
    this.#first = this.#period = first;
    this.#people = people;
    this.#history = `${first} `;
  }

  /** Narrows the next period. Gives 0 for each policy that may fit these scenarios in it, and else −∞. */
  *narrow(): Generator<void, Float64Array> {
    const { kernel, chain } = this.#space;
    const [ranges, choices, period] = [this.#ranges, this.#choices, this.#period];
    this.#shelf = this.#memory?.shelf(this.#history) ?? [];
    for (const [slot, end] of ranges.ends.entries()) {
      const walk = this.#shelf[slot] ?? (yield* this.#walk(slot, (fresh) => startAt(fresh, end)));
      ranges.record(period, end, walk.finish(period, this.#people));
    }
    const middle = (this.#middles[period] ??= kernel.reserve(chain.peopleBytes));
    kernel.run.fill(middle, 0, chain.peopleBytes);
    for (const end of [ranges.fewest(period), ranges.most(period)])
      kernel.run.addScaled(middle, 0.5, end, chain.peopleBytes);

    const fits = (people: Address, index: number): boolean =>
      kernel.run.fits(chain.periods[period], people, choices.policyAt(index)) === 1;
    const verdicts = new Float64Array(this.#policies.length).fill(-Infinity);
    const overruns = new Uint8Array(verdicts.length);
    for (let index = 0; index < verdicts.length; index++) {
      // The first care takes nothing, so a policy overruns if a part of it does.
      if (hasAny(overruns, this.#parts[index])) overruns[index] = 1;
      else if (!choices.isOpen(period, index)) continue;
      else if (fits(middle, index)) verdicts[index] = 0;
      else if (!fits(ranges.fewest(period), index) || (yield* this.#mustOverrun(index)))
        overruns[index] = 1;
      else verdicts[index] = 0;
    }
    yield;
    return verdicts;
  }

  /** Takes in the verdicts of all scenarios on the period last narrowed. */
  close(verdicts: Float64Array): void {
    const { kernel, chain, problem } = this.#space;
    const period = this.#period++;
    const cares = new Uint8Array(problem.stateCount);
    for (let index = 0; index < verdicts.length; index++) {
      if (verdicts[index] !== 0) this.#choices.close(period, index);
      else
        for (let state = 0; state < cares.length; state++)
          cares[state] |= 1 << this.#policies[index][state];
    }
    kernel.bytes.set(cares, chain.allowedIn(period));
    this.#history += String.fromCharCode(...cares);
  }

  /** Its states cannot all be at their fewest at once, so the least of their joint use may overrun. */
  *#mustOverrun(index: number): Generator<void, boolean> {
    const { chain, problem } = this.#space;
    const [policy, period] = [this.#policies[index], this.#period];
    for (const [resource, use] of problem.use.entries()) {
      const slot = this.#ranges.ends.length + index * problem.resourceCount + resource;
      const weightOf = (state: number): number => -use[policy[state] * problem.stateCount + state];
      const walk = this.#shelf[slot] ?? (yield* this.#walk(slot, (fresh) => fresh.start(weightOf)));
      const [bounds, limit] = [walk.finish(period, this.#people), chain.limits[period][resource]];
      for (let at = 0; at < bounds.length; at++) if (-bounds[at] > limit) return true;
    }
    return false;
  }

  /** Back to the first period. */
  *#walk(slot: number, start: (walk: Walk) => void): Generator<void, Walk> {
    const walk = this.#memory?.take() ?? this.#ranges.walk;
    const firstClose = this.#period - (this.#memory ? 0 : CLOSE_PERIODS);
    start(walk);
    for (let period = this.#period - 1; period >= this.#first; period--)
      this.#stepBack(walk, period, period >= firstClose);
    if (this.#memory) this.#shelf[slot] = walk;
    yield;
    return walk;
  }

  /** It prices the capacity. A close step then adds only what an open policy can really gain. */
  #stepBack(walk: Walk, period: number, isClose: boolean): void {
    const { kernel, chain, spareTable: table } = this.#space;
    const { run } = kernel;
    const [packed, prices] = [chain.periods[period], this.#prices.at(period)];
    const priceBytes = this.#prices.at(period + 1) - prices;
    walk.expect(period);
    run.fill(prices, 0, priceBytes);
    run.clearMarket(packed, table, this.#middles[period], this.#mix.at(period), prices, 1, 0, 0);
    kernel.copy(this.#charged, table, chain.tableBytes);
    run.charge(packed, prices, this.#charged);
    run.takeBest(packed, this.#charged, chain.allowedIn(period), walk.worth);
    if (!isClose || run.largestOf(prices, priceBytes) === 0)
      return this.#prices.addCapacityWorth(period, walk.constant);

    run.subtractWorth(packed, walk.worth, table);
    run.fill(this.#most, -Infinity, chain.rowBytes);
    this.#choices.turnTo(period, table);
    this.#choices.raiseToMostGain(this.#most);
    run.addScaled(walk.constant, 1, this.#most, chain.rowBytes);
  }
}
