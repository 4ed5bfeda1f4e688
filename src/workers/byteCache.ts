import { totalBytes, weigh, type Weight } from './weigh.ts';

/** A search goes through every entry, so small ones are bounded in number too. */
const MOST_ENTRIES = 300;

/** Keeps the entries that were used last, as far as they fit in so many bytes. */
export class ByteCache<Entry extends object> {
  readonly #mostBytes: number;
  /** Least recently used first. */
  readonly #entries = new Map<Entry, Weight>();

  constructor(mostBytes: number) {
    this.#mostBytes = mostBytes;
  }

  get bytes(): number {
    return totalBytes(this.#entries.values());
  }

  find(matches: (entry: Entry) => boolean): Entry | undefined {
    for (const [entry, weight] of this.#entries) {
      if (!matches(entry)) continue;
      this.#entries.delete(entry);
      this.#entries.set(entry, weight);
      return entry;
    }
    return undefined;
  }

  /** One that is too large by itself is not kept, and pushes nothing out. */
  add(entry: Entry): void {
    const weight = weigh(entry);
    if (totalBytes([weight]) > this.#mostBytes) return;
    this.#entries.set(entry, weight);
    for (const oldest of this.#entries.keys()) {
      if (this.#entries.size <= MOST_ENTRIES && this.bytes <= this.#mostBytes) return;
      this.#entries.delete(oldest);
    }
  }

  remove(matches: (entry: Entry) => boolean): void {
    for (const entry of this.#entries.keys()) if (matches(entry)) this.#entries.delete(entry);
  }
}
