import { range } from '../../model/vectors.ts';
import type { Address } from '../kernel/functions.ts';
import { allPolicies, policyToBits } from '../policyBits.ts';
import { Prices } from '../search/prices.ts';
import type { SearchSpace } from '../search/searchSpace.ts';
import type { Choices } from './choices.ts';
import type { Ranges } from './ranges.ts';
import { CLOSE_PERIODS } from './shape.ts';

/**
 * Narrows the ranges to the plans that fit, one period after another, and closes the policies that
 * none of those plans can reach room for. Closed policies narrow the later ranges in turn.
 */
export class Narrowing {
  readonly #space: SearchSpace;
  readonly #ranges: Ranges;
  readonly #choices: Choices;
  readonly #policies: number[][];
  readonly #prices: Prices;
  readonly #mix: Prices;
  /** Per period: the middle of its ranges, which the prices are set for, and its open policies. */
  readonly #middles: Address[] = [];
  readonly #open: number[][] = [];
  readonly #charged: Address;
  readonly #most: Address;

  constructor(space: SearchSpace, ranges: Ranges, choices: Choices) {
    const { kernel, chain, problem } = space;
    this.#space = space;
    this.#ranges = ranges;
    this.#choices = choices;
    this.#policies = allPolicies(problem);
    this.#prices = new Prices(space);
    this.#mix = Prices.evenMix(space);
    this.#charged = kernel.reserve(chain.tableBytes);
    this.#most = kernel.reserve(chain.rowBytes);
  }

  /** Narrows the next period. Gives 0 for each policy that may fit these scenarios in it, and else −∞. */
  *narrow(): Generator<void, Float64Array> {
    const { kernel, chain, problem, spareTable } = this.#space;
    const [ranges, period] = [this.#ranges, this.#open.length];
    for (const end of ranges.ends) {
      ranges.start(end);
      yield* this.#walkBack(period);
      ranges.record(period, end, chain.initial, true);
    }
    const middle = (this.#middles[period] = kernel.zeroed(chain.peopleBytes));
    for (const end of [ranges.fewest(period), ranges.most(period)])
      kernel.run.addScaled(middle, 0.5, end, chain.peopleBytes);

    const verdicts = new Float64Array(this.#policies.length).fill(-Infinity);
    const overruns = new Set<number>();
    for (const [index, policy] of this.#policies.entries()) {
      // The first care takes nothing, so a policy overruns if a part of it does.
      const parts = policy.map((_, state) =>
        policyToBits(policy.with(state, 0), problem.careCount),
      );
      if (parts.some((part) => overruns.has(part))) overruns.add(index);
      else if (this.#choices.mostGain(period, index, spareTable) === -Infinity) continue;
      else if (yield* this.#mustOverrun(period, index)) overruns.add(index);
      else verdicts[index] = 0;
    }
    return verdicts;
  }

  /** Takes in the verdicts of all scenarios on the period last narrowed. */
  close(verdicts: Float64Array): void {
    const { kernel, chain, problem } = this.#space;
    const period = this.#open.length;
    const open = range(verdicts.length).filter((index) => verdicts[index] === 0);
    this.#open.push(open);
    this.#choices.keepOnly(period, open);
    const cares = range(problem.stateCount).map((state) =>
      open.reduce((bits, index) => bits | (1 << this.#policies[index][state]), 0),
    );
    kernel.bytes.set(cares, chain.allowedIn(period));
  }

  /** Its states cannot all be at their fewest at once, so the least of their joint use may overrun. */
  *#mustOverrun(period: number, index: number): Generator<void, boolean> {
    const { kernel, chain, problem } = this.#space;
    const { walk } = this.#ranges;
    const policy = this.#policies[index];
    if (
      kernel.run.fits(chain.periods[period], this.#middles[period], this.#choices.policyAt(index))
    )
      return false;
    for (const [resource, use] of problem.use.entries()) {
      walk.start((state) => -use[policy[state] * problem.stateCount + state]);
      yield* this.#walkBack(period);
      if (
        walk.finish(period, chain.initial).some((bound) => -bound > chain.limits[period][resource])
      )
        return true;
    }
    return false;
  }

  /** Each step prices the capacity. The nearest ones then add only what an open policy can really gain. */
  *#walkBack(end: number): Generator<void> {
    const { kernel, chain } = this.#space;
    const { run } = kernel;
    const { walk } = this.#ranges;
    for (let period = end - 1; period >= 0; period--) {
      const [packed, prices] = [chain.periods[period], this.#prices.at(period)];
      walk.expect(period);
      run.fill(prices, 0, this.#prices.at(period + 1) - prices);
      run.clearMarket(
        packed,
        walk.table,
        this.#middles[period],
        this.#mix.at(period),
        prices,
        1,
        0,
        0,
      );
      kernel.copy(this.#charged, walk.table, chain.tableBytes);
      run.charge(packed, prices, this.#charged);
      run.takeBest(packed, this.#charged, chain.allowedIn(period), walk.worth);
      if (
        end - period > CLOSE_PERIODS ||
        run.largestOf(prices, this.#prices.at(period + 1) - prices) === 0
      ) {
        this.#prices.addCapacityWorth(period, walk.constant);
        continue;
      }
      run.subtractWorth(packed, walk.worth, walk.table);
      run.fill(this.#most, -Infinity, chain.rowBytes);
      const [fewest, most] = [this.#ranges.fewest(period), this.#ranges.most(period)];
      for (const index of this.#open[period]) {
        run.raiseToPolicyGain(
          packed,
          this.#choices.policyAt(index),
          walk.table,
          fewest,
          most,
          this.#most,
        );
      }
      run.addScaled(walk.constant, 1, this.#most, chain.rowBytes);
      yield;
    }
    yield;
  }
}
