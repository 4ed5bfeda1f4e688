/** Each pass should cost about this many times the one before. */
const GROWTH = 6;
/** The proof itself may cost this many, since every pass before it is then wasted. */
const LAST_GROWTH = 40;
/** A pass this small is over before anyone could read its result. */
const CHEAP_NODES = 1000;
/** A pass that takes this many times the last one's time aimed too low, and starts again. */
const PATIENCE = 25;
const LEAST_PATIENCE_SECONDS = 0.4;

/** Chooses the bound that each pass sets out to certify, from how fast the work has grown. */
export class GapSchedule {
  /** How long the next pass may take. It grows with every pass, so the proof ends in the end. */
  patience = LEAST_PATIENCE_SECONDS;
  #step: number | undefined;
  #nodes: number | undefined;
  /** The logarithm of the growth in nodes, per unit of value. */
  #rate = Infinity;

  /** −∞ asks for the proof itself. */
  nextTarget(bound: number, value: number): number {
    const gap = bound - value;
    const room = Math.log(Math.max(LAST_GROWTH, CHEAP_NODES / (this.#nodes ?? CHEAP_NODES)));
    this.#step ??= gap / 8;
    const isNear = gap <= 1.25 * this.#step || gap <= 1e-9 * Math.abs(value);
    if (!isNear && (gap > 3 * this.#step || this.#rate * gap > room)) return bound - this.#step;
    this.#step = gap;
    this.patience *= 10;
    return -Infinity;
  }

  finished(nodes: number, seconds: number): void {
    const step = this.#step ?? 0;
    if (this.#nodes !== undefined) {
      this.#rate = Math.log(Math.max(1.1, nodes / this.#nodes)) / step;
      const wanted = Math.log(Math.max(GROWTH, CHEAP_NODES / (nodes + 1))) / this.#rate;
      this.#step = Math.min(wanted, 1.5 * step);
    }
    this.#nodes = Math.max(1, nodes);
    this.patience = Math.max(LEAST_PATIENCE_SECONDS, PATIENCE * seconds);
  }

  gaveUp(): void {
    this.#step = (this.#step ?? 0) / 3;
    this.#rate = Infinity;
    this.patience *= 1.5;
  }
}
