import type { RunOutcome } from '../../evaluate/simulation.ts';
import { capacityLimit } from '../../model/problem.ts';
import { filled } from '../../model/vectors.ts';

export interface Overflow {
  chance: number;
  /** The mean overrun, where there is one. */
  typical: number;
  worst: number;
}

/** What a plan does over many simulated runs or fresh scenarios. */
export interface Outcomes {
  count: number;
  mean: number;
  /** Of the mean. */
  standardError: number;
  byPeriod: Overflow[];
  /** Counts each outcome's largest overrun in any period. */
  overall: Overflow;
}

export interface WeightedOutcome extends RunOutcome {
  weight?: number;
}

/** Keeps running figures, so that no outcome need be stored. */
export class OutcomeTally {
  readonly #capacity: Float64Array;
  /** Per period, and last for the run as a whole. */
  readonly #over: Record<'weight' | 'amount' | 'worst', number[]>;
  #count = 0;
  #weight = 0;
  #mean = 0;
  #squares = 0;

  constructor(capacity: Float64Array) {
    const zeros = (): number[] => filled(capacity.length + 1, 0);
    this.#capacity = capacity;
    this.#over = { weight: zeros(), amount: zeros(), worst: zeros() };
  }

  add({ total, capacityUse, weight = 1 }: WeightedOutcome): void {
    if (weight === 0) return;
    this.#count++;
    this.#weight += weight;
    const surprise = total - this.#mean;
    this.#mean += (weight / this.#weight) * surprise;
    this.#squares += weight * surprise * (total - this.#mean);
    const overruns = [...this.#capacity].map((capacity, period) =>
      capacityUse[period] > capacityLimit(capacity) ? capacityUse[period] - capacity : 0,
    );
    [...overruns, Math.max(0, ...overruns)].forEach((overrun, at) => {
      if (overrun === 0) return;
      this.#over.weight[at] += weight;
      this.#over.amount[at] += weight * overrun;
      this.#over.worst[at] = Math.max(this.#over.worst[at], overrun);
    });
  }

  get outcomes(): Outcomes {
    const overflows = this.#over.weight.map((weight, at) => ({
      chance: weight && weight / this.#weight,
      typical: weight && this.#over.amount[at] / weight,
      worst: this.#over.worst[at],
    }));
    const variance = this.#count > 1 ? this.#squares / this.#weight / (this.#count - 1) : 0;
    return {
      count: this.#count,
      mean: this.#mean,
      standardError: Math.sqrt(Math.max(0, variance)),
      byPeriod: overflows.slice(0, -1),
      overall: overflows[this.#capacity.length],
    };
  }
}
