/** The forecast from earlier passes counts for as much as this share of the pass itself. */
const FORECAST_WEIGHT = 0.02;
/** In shares of its time: how long the pace is remembered, and what it means to have left at the end. */
const MEMORY = 0.6;
const RESERVE = 0.05;
/** A share: the last parts may be larger than they look. */
const LEAST_REST = 0.01;
/** The pass keeps at least this share of the step that it set out to take. */
const LEAST_STEP = 0.05;
/** At the start, when its progress says little, the rest may look this many times too long. */
const PATIENCE = { forGap: 2, forProof: 3 };
/** The proof is worth a risk. With more than a share of its time left, its rest may take so many times that. */
const PROOF_RISKS = [
  { left: 0.1, excess: 1.25 },
  { left: 0.025, excess: 0.8 },
];

/** What a pass sets out to do. */
export interface Course {
  /** To lower this bound by `step`, which for the proof is the whole gap. */
  bound: number;
  step: number;
  isProof: boolean;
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
    const { bound, step, isProof, rate, secondsLeft: firstLeft } = this.#course;
    const passed = seconds - this.#lastSeconds;
    const kept = Math.exp(-passed / (MEMORY * firstLeft));
    this.#spent = kept * this.#spent + passed * Math.exp(rate * this.#rise);
    this.#gained = kept * this.#gained + done - this.#lastDone;
    [this.#lastDone, this.#lastSeconds] = [done, seconds];
    const rest = (this.#spent / this.#gained) * Math.max(LEAST_REST, 1 - done);
    const left = secondsLeft / firstLeft;
    const patience = PATIENCE[isProof ? 'forProof' : 'forGap'] ** (left ** 2);
    const isWorthRisk = PROOF_RISKS.some(
      (risk) => left > risk.left && rest < risk.excess * patience * secondsLeft,
    );
    if (isProof && this.#rise === 0 && isWorthRisk) return undefined;
    // Within the reserve it hurries ever more.
    const usable = left > 2 * RESERVE ? left - RESERVE : left ** 2 / (4 * RESERVE);
    const excess = rest / (patience * usable * firstLeft);
    const needed = Math.min(Math.log(excess) / rate, (1 - LEAST_STEP) * step);
    if (needed > this.#rise) this.#rise = needed;
    return this.#rise > 0 ? bound - step + this.#rise : undefined;
  }
}
