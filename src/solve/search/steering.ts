/** The forecast from earlier passes counts for as much as this share of the pass itself. */
const FORECAST_WEIGHT = 0.05;
/** The workers need this long to come to an end, however high the target. */
const CLOSING_SECONDS = 0.04;
/** The pass keeps at least this share of the step that it set out to take. */
const LEAST_STEP = 0.05;
/**
 * `trust` is how much of the reported progress counts, since the last regions are underrated. At the
 * start, the rest may look `patience` times too long. A proof is worth more of a gamble.
 */
const NERVE = { bound: { trust: 0.88, patience: 2.5 }, proof: { trust: 0.97, patience: 4 } };

/** What a pass sets out to do. */
export interface Course {
  /** To lower this bound by `step`, which for the proof is the whole gap. */
  bound: number;
  step: number;
  isProof: boolean;
  /** As in `Pace`. */
  rate: number;
  /** The seconds that it is expected to take, and that it has. */
  forecast: number;
  secondsLeft: number;
}

/** Finds how far the target of the last pass before a time limit must rise for it to finish in time. */
export class Steering {
  readonly #course: Course;
  /** What the pass so far would have taken at its first target. */
  #spent = 0;
  #lastLeft: number;
  #rise = 0;

  constructor(course: Course) {
    this.#course = course;
    this.#lastLeft = course.secondsLeft;
  }

  /** The target now that this share is done, if it must be above the first. It never falls. */
  risenTarget(done: number, secondsLeft: number): number | undefined {
    const { bound, step, isProof, rate, forecast, secondsLeft: firstLeft } = this.#course;
    const { trust, patience } = isProof ? NERVE.proof : NERVE.bound;
    this.#spent += (this.#lastLeft - secondsLeft) * Math.exp(rate * this.#rise);
    this.#lastLeft = secondsLeft;
    const counted = trust * done;
    const expected = FORECAST_WEIGHT * Math.min(forecast, firstLeft);
    const rest = ((this.#spent + expected) / (counted + FORECAST_WEIGHT)) * (1 - counted);
    const usable = Math.max(secondsLeft - CLOSING_SECONDS, secondsLeft / 4);
    const excess = rest / (usable * patience ** ((secondsLeft / firstLeft) ** 2));
    const needed = Math.min(Math.log(excess) / rate, (1 - LEAST_STEP) * step);
    if (needed > this.#rise) this.#rise = needed;
    return this.#rise > 0 ? bound - step + this.#rise : undefined;
  }
}
