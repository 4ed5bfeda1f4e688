import type { Address } from '../kernel/functions.ts';
import type { Kernel } from '../kernel/kernel.ts';

export interface Candidate {
  score: number;
  /** Its place in the layer before. */
  parent: number;
  policy: Address;
}

/** The highest-scoring candidates offered so far, as a min-heap. It keeps copies of their policies. */
export class Shortlist {
  candidates: Candidate[] = [];
  readonly #kernel: Kernel;
  readonly #stateCount: number;
  #policies: Address = 0;
  #room = 0;
  #size = 0;

  constructor(kernel: Kernel, stateCount: number) {
    this.#kernel = kernel;
    this.#stateCount = stateCount;
  }

  /** Empties it, to hold this many. */
  reset(size: number): void {
    if (size > this.#room)
      this.#policies = this.#kernel.reserve((this.#room = size) * this.#stateCount);
    this.#size = size;
    this.candidates = [];
  }

  /** What a candidate must exceed to get in. */
  get floor(): number {
    return this.candidates.length < this.#size ? -Infinity : this.candidates[0].score;
  }

  offer(score: number, parent: number, offered: Address): void {
    if (score <= this.floor) return;
    const heap = this.candidates;
    const { bytes } = this.#kernel;
    let at = heap.length;
    const policy = at < this.#size ? this.#policies + at * this.#stateCount : heap[0].policy;
    for (let state = 0; state < this.#stateCount; state++)
      bytes[policy + state] = bytes[offered + state];
    if (at < this.#size) {
      for (; at > 0 && heap[(at - 1) >> 1].score > score; at = (at - 1) >> 1) {
        heap[at] = heap[(at - 1) >> 1];
      }
    } else {
      at = 0;
      for (let child = 1; child < heap.length; child = 2 * at + 1) {
        if (child + 1 < heap.length && heap[child + 1].score < heap[child].score) child++;
        if (heap[child].score >= score) break;
        heap[at] = heap[child];
        at = child;
      }
    }
    heap[at] = { score, parent, policy };
  }
}
