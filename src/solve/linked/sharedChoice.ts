import type { Problem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import { allPolicies, careSteps } from '../policyBits.ts';
import { choiceCount, type Shape } from './shape.ts';

/** e^−46 is below any share that counts. */
const FARTHEST = 46;

/** The maximum of `values` at these places, softened by `heat` unless that is 0. */
function softMax(values: Float64Array, first: number, places: Int32Array, heat: number): number {
  let most = -Infinity;
  for (let at = 0; at < places.length; at++) most = Math.max(most, values[first + places[at]]);
  if (heat === 0 || most === -Infinity || places.length === 1) return most;
  let sum = 0;
  for (let at = 0; at < places.length; at++) sum += weight(values[first + places[at]], most, heat);
  return most + heat * Math.log(sum);
}

function weight(value: number, total: number, heat: number): number {
  const distance = (total - value) / heat;
  return distance < FARTHEST ? Math.exp(-distance) : 0;
}

/**
 * The part of the linked bound that all scenarios share: each chooser's best run of options, which
 * keeps to the reviews and never withdraws care. Softening every maximum gives each choice a share.
 */
export class SharedChoice {
  readonly #shape: Shape;
  readonly #reviews: Uint8Array;
  readonly #all: Int32Array;
  readonly #histories: Int32Array;
  /** Per option: those that may follow it, at a review and between reviews. */
  readonly #atReview: Int32Array[];
  readonly #between: Int32Array[];
  /** By period, chooser and option: the gain in the period, and from the period on. */
  readonly #own: Float64Array;
  readonly #onward: Float64Array;

  constructor(problem: Problem, shape: Shape) {
    const options = range(shape.options);
    const policies = shape.isByPolicy ? allPolicies(problem) : options.map((care) => [care]);
    const steps = policies.map((policy) => careSteps(policy, problem.careCount));
    this.#shape = shape;
    this.#reviews = problem.reviews;
    this.#all = Int32Array.from(options);
    this.#histories = Int32Array.from(range(shape.histories));
    this.#atReview = steps.map((kept) =>
      problem.neverWithdraw ? this.#all.filter((next) => (steps[next] & kept) === kept) : this.#all,
    );
    this.#between = options.map((option) => Int32Array.of(option));
    this.#own = new Float64Array(choiceCount(shape) / shape.histories);
    this.#onward = new Float64Array(this.#own.length);
  }

  /** Per linked period: what it adds to the most that can be gained from the next one on. */
  allowances(gains: Float64Array): number[] {
    const { horizon, choosers, options } = this.#shape;
    this.#goBack(gains, () => 0);
    const fromHere = range(horizon).map((period) =>
      range(choosers).reduce(
        (sum, chooser) =>
          sum + softMax(this.#onward, (period * choosers + chooser) * options, this.#all, 0),
        0,
      ),
    );
    return fromHere.map((most, period) => most - (fromHere[period + 1] ?? 0));
  }

  /** Per choice. `heats` are per period. */
  shares(gains: Float64Array, heats: number[]): Float32Array {
    const { horizon, choosers, options, histories } = this.#shape;
    const [own, onward, width] = [this.#own, this.#onward, choosers * options];
    this.#goBack(gains, (period) => heats[period]);
    const optionShares = new Float64Array(own.length);
    const shares = new Float32Array(gains.length);
    for (let period = 0, first = 0; period < horizon; period++) {
      const heat = heats[period];
      const spread = (share: number, places: Int32Array): void => {
        const total = softMax(onward, first, places, heat);
        for (const option of places)
          optionShares[first + option] += share * weight(onward[first + option], total, heat);
      };
      const followers = this.#followers(period);
      for (let chooser = 0; chooser < choosers; chooser++, first += options) {
        if (!followers) spread(1, this.#all);
        else
          followers.forEach((places, before) =>
            spread(optionShares[first - width + before], places),
          );
        for (let at = first; at < first + options; at++) {
          for (let choice = at * histories; choice < (at + 1) * histories; choice++) {
            shares[choice] = optionShares[at] * weight(gains[choice], own[at], heat);
          }
        }
      }
    }
    return shares;
  }

  /** Per option of the period before: what may follow it in this one. Undefined if anything may. */
  #followers(period: number): Int32Array[] | undefined {
    if (period === 0) return undefined;
    if (!this.#reviews[period]) return this.#between;
    return this.#atReview[0] === this.#all ? undefined : this.#atReview;
  }

  #goBack(gains: Float64Array, heatOf: (period: number) => number): void {
    const { horizon, choosers, options, histories } = this.#shape;
    const [own, onward, width] = [this.#own, this.#onward, choosers * options];
    for (let period = horizon - 1; period >= 0; period--) {
      const isLast = period === horizon - 1;
      const followers = isLast ? undefined : this.#followers(period + 1);
      for (let first = period * width; first < (period + 1) * width; first += options) {
        const after = (places: Int32Array): number =>
          isLast ? 0 : softMax(onward, first + width, places, heatOf(period + 1));
        const any = after(this.#all);
        for (let option = 0, at = first; option < options; option++, at++) {
          own[at] = softMax(gains, at * histories, this.#histories, heatOf(period));
          onward[at] = own[at] + (followers ? after(followers[option]) : any);
        }
      }
    }
  }
}
