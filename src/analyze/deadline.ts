/** The moment at which a search must settle for what it has. */
export class Deadline {
  readonly #end: number;

  constructor(seconds = Infinity) {
    this.#end = performance.now() + 1000 * seconds;
  }

  get secondsLeft(): number {
    return Math.max(0, (this.#end - performance.now()) / 1000);
  }

  get passed(): boolean {
    return performance.now() >= this.#end;
  }
}
