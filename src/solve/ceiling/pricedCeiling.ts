import {
  absorbedEarning,
  createCells,
  createPeople,
  earningsAt,
  finalWorth,
  induceBackward,
  moveOn,
  useOf,
  type Decide,
} from '../../model/flow.ts';
import { capacityLimit, startingCare, type Problem } from '../../model/problem.ts';
import { range, sum } from '../../model/vectors.ts';
import { bestAllowed } from '../backwardInduction.ts';
import { dot } from '../../model/dot.ts';
import { PeriodLp, type Demand } from './periodLp.ts';

const MOST_SWEEPS = { priced: 10, ceiling: 24 };

/** A sweep that takes less than this share of the rent off a priced bound is the last. */
const SETTLED = 1e-3;

/** Shares that fit and earn this close to a bound show that it is the ceiling. */
const RELATIVE_GAP = 1e-10;

/** Of the sums that make up a bound: more than rounding can take off it. */
const ROUNDING = 1e-14;

/** `priced` stops once the bound settles, and `ceiling` tries to show that no prices give a lower one. */
export type Aim = keyof typeof MOST_SWEEPS;

export interface PricedBound {
  /** No plan of either kind earns more. */
  bound: number;
  /** By resource, then by decision period: what one more unit would add to the bound. */
  prices: Float64Array[];
}

function noPrices({ capacity }: Problem): Float64Array[] {
  return capacity.map(({ length }) => new Float64Array(length));
}

/**
 * Bounds one scenario at a time. Charge any prices for the resources, let each person have the care
 * that then pays best, and refund the price of the whole capacity: no plan that fits earns more.
 */
export class ScenarioPricer {
  readonly #problem: Problem;
  readonly #lp: PeriodLp;
  readonly #chooseBest: Decide;
  /** By decision period. */
  readonly #demands: Demand[];
  readonly #shares: Float64Array[];

  constructor(problem: Problem) {
    const { stateCount, decisionCount, allowed, capacity } = problem;
    this.#problem = problem;
    this.#chooseBest = bestAllowed(problem);
    this.#lp = new PeriodLp(problem);
    this.#shares = range(decisionCount).map(() => createCells(problem));
    this.#demands = range(decisionCount).map((period) => {
      for (let state = 0; state < stateCount; state++) {
        this.#shares[period][startingCare(problem, period, state) * stateCount + state] = 1;
      }
      return {
        people: createPeople(problem),
        worth: new Float64Array(),
        allowed: allowed.subarray(period * stateCount, (period + 1) * stateCount),
        capacity: Float64Array.from(capacity, (profile) => profile[period]),
      };
    });
  }

  /**
   * Finds prices by turns: follows the cohort under the latest shares, then goes back through the
   * periods and clears the market in each. It starts from the shares of the scenario before.
   */
  search(scenario: number, aim: Aim = 'priced'): PricedBound & { isExact: boolean } {
    const { capacity } = this.#problem;
    let best: PricedBound = { bound: Infinity, prices: [] };
    let last = Infinity;
    for (let sweep = 0; sweep < MOST_SWEEPS[aim]; sweep++) {
      const earned = this.#follow(scenario);
      if (sweep > 0 && best.bound - earned <= RELATIVE_GAP * Math.abs(best.bound))
        return { ...best, isExact: true };
      const prices = noPrices(this.#problem);
      const bound = this.boundAt(scenario, prices, (period, cells) =>
        this.#clearMarket(period, cells, prices),
      );
      if (bound < best.bound) best = { bound, prices };
      const rent = sum(prices.map((profile, resource) => dot(profile, capacity[resource])));
      if (aim === 'priced' && Math.abs(last - bound) < SETTLED * rent) break;
      last = bound;
    }
    return { ...best, isExact: false };
  }

  /** The bound that these prices give. None may be negative. `onWorth` sees each period's worths first. */
  boundAt(
    scenario: number,
    prices: Float64Array[],
    onWorth?: (period: number, cells: Float64Array) => void,
  ): number {
    const { resourceCount, use, capacity } = this.#problem;
    let refund = 0;
    const total = induceBackward(this.#problem, scenario, (period, cells, worth) => {
      onWorth?.(period, cells);
      for (let resource = 0; resource < resourceCount; resource++) {
        const price = prices[resource][period];
        const amounts = use[resource];
        refund += price * capacity[resource][period];
        for (let cell = 0; cell < cells.length; cell++) cells[cell] -= price * amounts[cell];
      }
      this.#chooseBest(period, cells, worth);
    });
    return total + refund + ROUNDING * (Math.abs(total) + refund);
  }

  #clearMarket(period: number, cells: Float64Array, prices: Float64Array[]): void {
    const demand = this.#demands[period];
    demand.worth = cells;
    this.#lp.solve(demand);
    this.#lp.sharesInto(this.#shares[period]);
    for (let resource = 0; resource < prices.length; resource++)
      prices[resource][period] = this.#lp.prices[resource];
  }

  /** Returns what the shares earn, or −∞ if they overrun. */
  #follow(scenario: number): number {
    const problem = this.#problem;
    const { stateCount } = problem;
    const people = createPeople(problem);
    const served = createCells(problem);
    const earnings = createCells(problem);
    people.set(problem.initial);
    let total = 0;
    for (let period = 0; period < problem.decisionCount; period++) {
      const shares = this.#shares[period];
      this.#demands[period].people.set(people);
      for (let cell = 0; cell < served.length;) {
        for (let state = 0; state < stateCount; state++, cell++)
          served[cell] = shares[cell] * people[state];
      }
      for (let resource = 0; resource < problem.resourceCount; resource++) {
        if (useOf(problem, resource, served) > capacityLimit(problem.capacity[resource][period]))
          total = -Infinity;
      }
      total += dot(served, earningsAt(problem, scenario, period, earnings));
      total += people[stateCount] * absorbedEarning(problem, period);
      moveOn(problem, scenario, period, served, people);
    }
    return total + dot(people, finalWorth(problem, scenario, createPeople(problem)));
  }
}

/** A true bound a little above the ceiling, and the mean of the scenarios' prices. It needs no HiGHS. */
export function pricedCeiling(problem: Problem): PricedBound {
  const pricer = new ScenarioPricer(problem);
  const mean: PricedBound = { bound: 0, prices: noPrices(problem) };
  problem.weights.forEach((weight, scenario) => {
    if (weight === 0) return;
    const { bound, prices } = pricer.search(scenario);
    mean.bound += weight * bound;
    prices.forEach((profile, resource) =>
      profile.forEach((price, period) => (mean.prices[resource][period] += weight * price)),
    );
  });
  return mean;
}
