import type { Problem } from '../../model/problem.ts';

/** Enough for the optimum in all but large, degenerate cases. The prices found by then still bound it. */
const PIVOTS_PER_RESOURCE = 40;
const SMALLEST_PIVOT = 1e-10;
const RELATIVE_GAP = 1e-12;

/** One period's question: how best to share the resources among these people. */
export interface Demand {
  /** By state. */
  people: Float64Array;
  /** By care × S + state: what one person is worth. */
  worth: Float64Array;
  /** By state: a bit for each care allowed. */
  allowed: Uint8Array;
  /** By resource. */
  capacity: Float64Array;
}

/**
 * A fractional knapsack with several resources and a choice of care, solved by column generation.
 * Each column gives every group its best care at some prices, so the basis has only one row per
 * resource and one that makes the columns' weights sum to 1.
 */
export class PeriodLp {
  /** After `solve`, by resource: what one more unit would add. Never negative. */
  readonly prices: Float64Array;
  readonly #states: number;
  readonly #resources: number;
  /** By cell × resources + resource. */
  readonly #use: Float64Array;
  readonly #inverse: Float64Array;
  /** By basis row: the weight and the value of its column, and its policy unless it is a slack. */
  readonly #weights: Float64Array;
  readonly #values: Float64Array;
  readonly #isPolicy: Uint8Array;
  readonly #policies: Uint8Array[];
  #policy: Uint8Array;
  readonly #units: Float64Array;
  readonly #duals: Float64Array;
  readonly #column: Float64Array;
  readonly #direction: Float64Array;
  readonly #noWorth: Float64Array;

  constructor({ stateCount, careCount, resourceCount, use }: Problem) {
    const rows = resourceCount + 1;
    this.#states = stateCount;
    this.#resources = resourceCount;
    this.#use = new Float64Array(careCount * stateCount * resourceCount);
    use.forEach((cells, resource) =>
      cells.forEach((amount, cell) => (this.#use[cell * resourceCount + resource] = amount)),
    );
    this.prices = new Float64Array(resourceCount);
    this.#units = new Float64Array(resourceCount);
    this.#inverse = new Float64Array(rows * rows);
    this.#weights = new Float64Array(rows);
    this.#values = new Float64Array(rows);
    this.#duals = new Float64Array(rows);
    this.#column = new Float64Array(rows);
    this.#direction = new Float64Array(rows);
    this.#isPolicy = new Uint8Array(rows);
    this.#policies = Array.from({ length: rows }, () => new Uint8Array(stateCount));
    this.#policy = new Uint8Array(stateCount);
    this.#noWorth = new Float64Array(careCount * stateCount);
  }

  /** Where the rules alone overrun a resource, it takes that much to be the capacity. */
  solve(demand: Demand): void {
    const resources = this.#resources;
    const duals = this.#duals;
    const column = this.#column;
    const first = this.#start(demand);
    for (let left = PIVOTS_PER_RESOURCE * resources; left > 0; left--) {
      const slack = this.#updatePrices();
      let value = 0;
      if (slack >= 0) column.fill(0)[slack] = 1;
      else value = this.#respond(demand, demand.worth) - first;
      let profit = value;
      for (let row = 0; row <= resources; row++) profit -= duals[row] * column[row];
      if (slack < 0 && profit <= RELATIVE_GAP * (Math.abs(value) + Math.abs(first))) return;
      if (!this.#enter(value, slack < 0)) return;
    }
  }

  /** After `solve`: fills `shares`, by care × S + state, with the share of each group on each care. */
  sharesInto(shares: Float64Array): Float64Array {
    const states = this.#states;
    shares.fill(0);
    for (let row = 0; row <= this.#resources; row++) {
      if (!this.#isPolicy[row]) continue;
      const policy = this.#policies[row];
      const weight = this.#weights[row];
      for (let state = 0; state < states; state++) shares[policy[state] * states + state] += weight;
    }
    return shares;
  }

  /** Starts from the policy that takes the least, and returns its value. */
  #start(demand: Demand): number {
    const { people, worth, capacity } = demand;
    const resources = this.#resources;
    const rows = resources + 1;
    for (let at = 0; at < resources; at++)
      this.#units[at] = this.prices[at] = 1 / (capacity[at] || 1);
    this.#respond(demand, this.#noWorth);
    this.#inverse.fill(0);
    for (let row = 0; row < rows; row++) {
      this.#inverse[row * rows + resources] = -this.#column[row];
      this.#inverse[row * rows + row] = 1;
      this.#values[row] = 0;
      this.#isPolicy[row] = row < resources ? 0 : 1;
      this.#weights[row] =
        row < resources ? Math.max(0, capacity[row] * this.#units[row] - this.#column[row]) : 1;
    }
    let value = 0;
    for (let state = 0; state < this.#states; state++) {
      value += people[state] * worth[this.#policy[state] * this.#states + state];
    }
    if (resources === 0) this.#respond(demand, worth);
    this.#keepPolicy(resources);
    return value;
  }

  /** Returns a resource whose dual is negative, so that its slack should enter, or −1. */
  #updatePrices(): number {
    const rows = this.#resources + 1;
    let slack = -1;
    let size = 0;
    for (let row = 0; row < rows; row++) size += Math.abs(this.#values[row]);
    for (let at = 0; at < rows; at++) {
      let dual = 0;
      for (let row = 0; row < rows; row++)
        dual += this.#values[row] * this.#inverse[row * rows + at];
      this.#duals[at] = dual;
      if (at === this.#resources) break;
      if (dual < -RELATIVE_GAP * size) slack = at;
      this.prices[at] = dual > RELATIVE_GAP * size ? dual * this.#units[at] : 0;
    }
    return slack;
  }

  /** Makes the column of each group's best care at the prices, and returns its value. */
  #respond({ people, allowed }: Demand, worth: Float64Array): number {
    const states = this.#states;
    const resources = this.#resources;
    const use = this.#use;
    const column = this.#column;
    const policy = this.#policy;
    const { prices } = this;
    let value = 0;
    for (let at = 0; at < resources; at++) column[at] = 0;
    for (let state = 0; state < states; state++) {
      let best = -Infinity;
      let chosen = state;
      for (
        let bits = allowed[state], care = 0, cell = state;
        bits > 0;
        bits >>= 1, care++, cell += states
      ) {
        if ((bits & 1) === 0) continue;
        let net = worth[cell];
        for (let at = 0; at < resources; at++) net -= prices[at] * use[cell * resources + at];
        if (net <= best) continue;
        best = net;
        chosen = cell;
        policy[state] = care;
      }
      value += people[state] * worth[chosen];
      for (let at = 0; at < resources; at++)
        column[at] += people[state] * use[chosen * resources + at];
    }
    for (let at = 0; at < resources; at++) column[at] *= this.#units[at];
    column[resources] = 1;
    return value;
  }

  /** One pivot of the simplex method. False if rounding leaves no row to pivot on. */
  #enter(value: number, isPolicy: boolean): boolean {
    const rows = this.#resources + 1;
    const inverse = this.#inverse;
    const direction = this.#direction;
    const weights = this.#weights;
    let leaving = -1;
    let step = Infinity;
    for (let row = 0; row < rows; row++) {
      let rate = 0;
      for (let at = 0; at < rows; at++) rate += inverse[row * rows + at] * this.#column[at];
      direction[row] = rate;
      if (rate <= SMALLEST_PIVOT || weights[row] / rate >= step) continue;
      step = weights[row] / rate;
      leaving = row;
    }
    if (leaving < 0) return false;
    for (let at = 0; at < rows; at++) inverse[leaving * rows + at] /= direction[leaving];
    for (let row = 0; row < rows; row++) {
      if (row === leaving) continue;
      weights[row] = Math.max(0, weights[row] - step * direction[row]);
      for (let at = 0; at < rows; at++)
        inverse[row * rows + at] -= direction[row] * inverse[leaving * rows + at];
    }
    weights[leaving] = step;
    this.#values[leaving] = value;
    this.#isPolicy[leaving] = isPolicy ? 1 : 0;
    if (isPolicy) this.#keepPolicy(leaving);
    return true;
  }

  #keepPolicy(row: number): void {
    const spare = this.#policies[row];
    this.#policies[row] = this.#policy;
    this.#policy = spare;
  }
}
