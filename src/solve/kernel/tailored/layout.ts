import { range } from '../../../model/vectors.ts';

/** A block of memory whose parts are laid one after another. */
export class Layout {
  bytes = 0;

  /** Adds `count` places of so many bytes each, and returns their offsets. */
  protected add(count: number, bytes: number): number[] {
    return range(count).map(() => (this.bytes += bytes) - bytes);
  }
}
