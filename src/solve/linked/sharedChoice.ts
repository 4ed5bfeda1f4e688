import type { Problem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import { allPolicies, careSteps } from '../policyBits.ts';
import { choiceCount, type Shape, type Span } from './shape.ts';

/** e^−46 is below any share that counts. */
const FARTHEST = 46;
/** A policy with less than e^−6 of the best one's share is neither served nor scored. */
const FARTHEST_POLICY = 6;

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
  if (!(total - value < FARTHEST * heat)) return 0;
  return value === total ? 1 : Math.exp((value - total) / heat);
}

/**
 * The part of the linked bound that all scenarios share: each chooser's best run of options, which
 * keeps to the reviews and never withdraws care. Softening every maximum gives each choice a share.
 */
export class SharedChoice {
  readonly shape: Shape;
  readonly #reviews: Uint8Array;
  /** No period's choice limits the next one's. */
  readonly #isFree: boolean;
  /** In heats below the best: a choice that is further off gets no share. */
  readonly #reach: number;
  readonly #all: Int32Array;
  readonly #histories: Int32Array;
  /** Per option: those that may follow it, at a review and between reviews. */
  readonly #atReview: Int32Array[];
  readonly #between: Int32Array[];
  /** By period, chooser and option: the gain in the period, and from the period on. */
  readonly #own: Float64Array;
  readonly #onward: Float64Array;
  readonly #optionShares: Float64Array;
  readonly #shares: Float32Array;

  constructor(problem: Problem, shape: Shape) {
    const options = range(shape.options);
    const policies = shape.isByPolicy ? allPolicies(problem) : options.map((care) => [care]);
    const steps = policies.map((policy) => careSteps(policy, problem.careCount));
    this.shape = shape;
    this.#reviews = problem.reviews;
    this.#isFree = !problem.neverWithdraw && !problem.reviews.includes(0);
    this.#reach = shape.isByPolicy ? FARTHEST_POLICY : FARTHEST;
    this.#all = Int32Array.from(options);
    this.#histories = Int32Array.from(range(shape.histories));
    this.#atReview = steps.map((kept) =>
      problem.neverWithdraw ? this.#all.filter((next) => (steps[next] & kept) === kept) : this.#all,
    );
    this.#between = options.map((option) => Int32Array.of(option));
    this.#own = new Float64Array(choiceCount(shape) / shape.histories);
    this.#onward = new Float64Array(this.#own.length);
    this.#optionShares = new Float64Array(this.#own.length);
    this.#shares = new Float32Array(choiceCount(shape));
  }

  /** Per period, within the span: what it adds to the most that can be gained from the next one on. */
  allowances(gains: Float64Array, span: Span): number[] {
    const { choosers, options } = this.shape;
    this.#goBack(gains, span);
    const fromHere = range(span.end).map((period) =>
      range(choosers).reduce(
        (sum, chooser) =>
          sum + softMax(this.#onward, (period * choosers + chooser) * options, this.#all, 0),
        0,
      ),
    );
    return fromHere.map((most, period) => most - (fromHere[period + 1] ?? 0));
  }

  /** Per choice within the span, until the next call. `heats` are per period. */
  shares(gains: Float64Array, span: Span, heats: number[]): Float32Array {
    const { choosers, options, histories } = this.shape;
    const [own, shares, width] = [this.#own, this.#shares, choosers * options];
    if (this.#isFree) return this.#freeShares(gains, span, heats);
    const optionShares = this.#optionShares.fill(0);
    this.#goBack(gains, span, heats);
    for (let period = span.first, first = period * width; period < span.end; period++) {
      const heat = heats[period];
      const followers = period === span.first ? undefined : this.#followers(period);
      for (let chooser = 0; chooser < choosers; chooser++, first += options) {
        if (!followers) this.#spread(1, first, this.#all, heat);
        for (let before = 0; followers && before < options; before++)
          this.#spread(optionShares[first - width + before], first, followers[before], heat);
        for (let at = first; at < first + options; at++) {
          for (let choice = at * histories; choice < (at + 1) * histories; choice++) {
            shares[choice] =
              optionShares[at] && optionShares[at] * weight(gains[choice], own[at], heat);
          }
        }
      }
    }
    return shares;
  }

  #freeShares(gains: Float64Array, { first, end }: Span, heats: number[]): Float32Array {
    const { choosers, options, histories } = this.shape;
    const [shares, count] = [this.#shares, options * histories];
    for (let chooser = first * choosers; chooser < end * choosers; chooser++) {
      const heat = heats[Math.floor(chooser / choosers)];
      const [from, to] = [chooser * count, (chooser + 1) * count];
      let most = -Infinity;
      let total = 0;
      for (let at = from; at < to; at++) if (gains[at] > most) most = gains[at];
      const least = most - this.#reach * heat;
      for (let at = from; at < to; at++)
        total += shares[at] = gains[at] >= least ? weight(gains[at], most, heat) : 0;
      for (let at = from; total > 0 && at < to; at++) shares[at] /= total;
    }
    return shares;
  }

  /** Divides `share` among these options of one chooser. */
  #spread(share: number, first: number, places: Int32Array, heat: number): void {
    const [onward, optionShares] = [this.#onward, this.#optionShares];
    const total = softMax(onward, first, places, heat);
    for (let at = 0; at < places.length; at++)
      optionShares[first + places[at]] += share * weight(onward[first + places[at]], total, heat);
  }

  /** Per option of the period before: what may follow it in this one. Undefined if anything may. */
  #followers(period: number): Int32Array[] | undefined {
    if (!this.#reviews[period]) return this.#between;
    return this.#atReview[0] === this.#all ? undefined : this.#atReview;
  }

  /** Without `heats` every maximum is hard. */
  #goBack(gains: Float64Array, span: Span, heats?: number[]): void {
    const { choosers, options, histories } = this.shape;
    const [own, onward, width] = [this.#own, this.#onward, choosers * options];
    for (let period = span.end - 1; period >= span.first; period--) {
      const isLast = period === span.end - 1;
      const followers = isLast ? undefined : this.#followers(period + 1);
      const heat = heats?.[period] ?? 0;
      const nextHeat = heats?.[period + 1] ?? 0;
      for (let first = period * width; first < (period + 1) * width; first += options) {
        const any = isLast || followers ? 0 : softMax(onward, first + width, this.#all, nextHeat);
        for (let option = 0, at = first; option < options; option++, at++) {
          own[at] =
            histories === 1 ? gains[at] : softMax(gains, at * histories, this.#histories, heat);
          onward[at] =
            own[at] +
            (followers ? softMax(onward, first + width, followers[option], nextHeat) : any);
        }
      }
    }
  }
}
