/** Each pass should cost about this many times the one before. */
const GROWTH = 6;
/** The proof itself may cost this many, since every pass before it is then wasted. */
const LAST_GROWTH = 30;
/** A pass this small is over before anyone could read its result. */
const CHEAP_NODES = 4000;

/** Chooses the bound that each pass sets out to certify, from how fast the work has grown. */
export class GapSchedule {
  #step: number | undefined;
  #nodes: number | undefined;
  /** The logarithm of the growth in nodes, per unit of value. */
  #rate: number | undefined;

  /** −∞ asks for the proof itself. */
  nextTarget(bound: number, value: number): number {
    const gap = bound - value;
    const room = Math.log(Math.max(LAST_GROWTH, CHEAP_NODES / (this.#nodes ?? CHEAP_NODES)));
    this.#step ??= gap / 4;
    const isNear = gap <= 1.25 * this.#step || gap <= 1e-9 * Math.abs(value);
    const isAffordable =
      this.#rate !== undefined && gap <= 3 * this.#step && this.#rate * gap <= room;
    return isNear || isAffordable ? -Infinity : bound - this.#step;
  }

  record(nodes: number): void {
    const step = this.#step ?? 0;
    if (this.#nodes !== undefined) {
      this.#rate = Math.log(Math.max(1.1, nodes / this.#nodes)) / step;
      const wanted = Math.log(Math.max(GROWTH, CHEAP_NODES / nodes)) / this.#rate;
      this.#step = Math.min(wanted, 1.5 * step);
    }
    this.#nodes = Math.max(1, nodes);
  }
}
