import type { Extent } from '../search/extent.ts';
import type { SearchSpace } from '../search/searchSpace.ts';
import { Walk } from './walk.ts';

const MOST_BYTES = 16e6;

/** Finished walks, for use at other nodes. A walk at fixed prices bounds a count from any people. */
export class WalkMemory {
  readonly #space: SearchSpace;
  readonly #extent: Extent;
  readonly #walks: Walk[] = [];
  readonly #shelves = new Map<string, (Walk | undefined)[]>();
  #taken = 0;

  constructor(space: SearchSpace, extent: Extent) {
    this.#space = space;
    this.#extent = extent;
  }

  /** The walks that were kept under this key. They last until the next call. */
  shelf(key: string): (Walk | undefined)[] {
    if (this.#taken * this.#space.chain.peopleBytes > MOST_BYTES) {
      this.#shelves.clear();
      this.#taken = 0;
    }
    const shelf = this.#shelves.get(key) ?? [];
    this.#shelves.set(key, shelf);
    return shelf;
  }

  take(): Walk {
    return (this.#walks[this.#taken++] ??= new Walk(this.#space, this.#extent));
  }
}
