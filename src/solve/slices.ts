/** How long a call may hold its worker, and so how long a new edit can wait. */
export const SLICE_MS = 10;

/** Each slice costs a message, so they grow once a run has gone this long without an edit. */
export function sliceAfter(seconds: number): number {
  return seconds < 1 ? SLICE_MS : 4 * SLICE_MS;
}

/** A job whose errands may take several slices. */
export abstract class Sliced<Errand, Result> {
  #running: Generator<void, Result> | undefined;

  /** Starts `errand`, or goes on with the last one. Undefined means that it is not done yet. */
  advance(errand?: Errand): Result | undefined {
    const end = performance.now() + SLICE_MS;
    if (errand) this.#running = this.run(errand);
    do {
      const progress = this.#running?.next();
      if (progress?.done) return progress.value;
    } while (performance.now() < end);
    return undefined;
  }

  /** Yields wherever it may pause. */
  protected abstract run(errand: Errand): Generator<void, Result>;
}

/** Undefined if it was over first. */
export async function runErrand<Errand, Result>(
  advance: (errand?: Errand) => Promise<Result | undefined>,
  errand: Errand,
  isOver: () => boolean,
): Promise<Result | undefined> {
  let result = await advance(errand);
  while (!result && !isOver()) result = await advance();
  return result;
}
