import { capacityLimit, type Problem } from '../../model/problem.ts';
import { filled } from '../../model/vectors.ts';

/** What a plan does in one simulated run or fresh scenario. */
export interface Outcome {
  /** Over the baseline in the same run or scenario. */
  gain: number;
  /** By resource and period. */
  use: number[][];
  weight?: number;
}

/** Of one resource, counting each outcome's largest overrun in any period. */
export interface Overrun {
  chance: number;
  /** The mean, where there is one. */
  typical: number;
  worst: number;
}

export interface Outcomes {
  count: number;
  /** The mean gain, and its standard error. */
  mean: number;
  standardError: number;
  /** The chance that some resource overruns: at some point, and in each period. */
  overrunChance: number;
  byPeriod: number[];
  byResource: Overrun[];
}

/** Keeps running figures, so that no outcome need be stored. */
export class OutcomeTally {
  readonly #capacity: Float64Array[];
  /** Weights, and for `amount` weighted overruns. */
  readonly #byPeriod: number[];
  readonly #byResource: { weight: number; amount: number; worst: number }[];
  #overrunning = 0;
  #count = 0;
  #weight = 0;
  #mean = 0;
  #squares = 0;

  constructor({ capacity, decisionCount }: Pick<Problem, 'capacity' | 'decisionCount'>) {
    this.#capacity = capacity;
    this.#byPeriod = filled(decisionCount, 0);
    this.#byResource = capacity.map(() => ({ weight: 0, amount: 0, worst: 0 }));
  }

  add({ gain, use, weight = 1 }: Outcome): void {
    if (weight === 0) return;
    this.#count++;
    this.#weight += weight;
    const surprise = gain - this.#mean;
    this.#mean += (weight / this.#weight) * surprise;
    this.#squares += weight * surprise * (gain - this.#mean);
    const periodsOver = new Set<number>();
    this.#capacity.forEach((profile, resource) => {
      let largest = 0;
      profile.forEach((capacity, period) => {
        if (use[resource][period] <= capacityLimit(capacity)) return;
        periodsOver.add(period);
        largest = Math.max(largest, use[resource][period] - capacity);
      });
      if (largest === 0) return;
      const over = this.#byResource[resource];
      over.weight += weight;
      over.amount += weight * largest;
      over.worst = Math.max(over.worst, largest);
    });
    for (const period of periodsOver) this.#byPeriod[period] += weight;
    if (periodsOver.size > 0) this.#overrunning += weight;
  }

  get outcomes(): Outcomes {
    const chanceOf = (weight: number): number => weight && weight / this.#weight;
    const variance = this.#count > 1 ? this.#squares / this.#weight / (this.#count - 1) : 0;
    return {
      count: this.#count,
      mean: this.#mean,
      standardError: Math.sqrt(Math.max(0, variance)),
      overrunChance: chanceOf(this.#overrunning),
      byPeriod: this.#byPeriod.map(chanceOf),
      byResource: this.#byResource.map(({ weight, amount, worst }) => ({
        chance: chanceOf(weight),
        typical: weight && amount / weight,
        worst,
      })),
    };
  }
}
