/** The forecast from earlier passes counts for as much as this share of the pass itself. */
const FORECAST_WEIGHT = 0.05;
/** In shares of its time: how long the pace is remembered, and the end, in which it hurries ever more. */
const MEMORY = 0.6;
const CLOSING = 0.04;
/** The pass keeps at least this share of the step that it set out to take. */
const LEAST_STEP = 0.05;
/** At the start, when its progress says little, the rest may look this many times too long. */
const PATIENCE = 3;

/** What a pass sets out to do. */
export interface Course {
  /** To lower this bound by `step`, which for the proof is the whole gap. */
  bound: number;
  step: number;
  /** How much of its reported progress counts, since the last regions are underrated. */
  trust: number;
  /** The logarithm of the factor by which its rest shrinks, per unit of value that the target rises. */
  rate: number;
  /** The seconds that it is expected to take, and that it has. */
  forecast: number;
  secondsLeft: number;
}

/** Finds how far the target of the last pass before a time limit must rise for it to finish in time. */
export class Steering {
  readonly #course: Course;
  /** Lately: the share that was done, and the seconds that this would have taken at the first target. */
  #gained = FORECAST_WEIGHT;
  #spent: number;
  #lastDone = 0;
  #lastSeconds = 0;
  #rise = 0;

  constructor(course: Course) {
    this.#course = course;
    this.#spent = FORECAST_WEIGHT * Math.min(course.forecast, course.secondsLeft);
  }

  /** The target once this share is `done` in so many `seconds`, if it must be above the first. It never falls. */
  risenTarget(done: number, seconds: number, secondsLeft: number): number | undefined {
    const { bound, step, trust, rate, secondsLeft: firstLeft } = this.#course;
    const passed = seconds - this.#lastSeconds;
    const kept = Math.exp(-passed / (MEMORY * firstLeft));
    this.#spent = kept * this.#spent + passed * Math.exp(rate * this.#rise);
    this.#gained = kept * this.#gained + trust * (done - this.#lastDone);
    [this.#lastDone, this.#lastSeconds] = [done, seconds];
    const rest = (this.#spent / this.#gained) * (1 - trust * done);
    const left = secondsLeft / firstLeft;
    const excess = rest / (secondsLeft * PATIENCE ** (left ** 2) * Math.min(1, left / CLOSING));
    const needed = Math.min(Math.log(excess) / rate, (1 - LEAST_STEP) * step);
    if (needed > this.#rise) this.#rise = needed;
    return this.#rise > 0 ? bound - step + this.#rise : undefined;
  }
}
