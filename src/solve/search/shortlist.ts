export interface Candidate {
  score: number;
  /** Its place in the layer before. */
  parent: number;
  policy: number;
}

/** The highest-scoring candidates offered so far, as a min-heap. */
export class Shortlist {
  readonly candidates: Candidate[] = [];
  readonly #size: number;

  constructor(size: number) {
    this.#size = size;
  }

  /** What a candidate must exceed to get in. */
  get floor(): number {
    return this.candidates.length < this.#size ? -Infinity : this.candidates[0].score;
  }

  offer(candidate: Candidate): void {
    const heap = this.candidates;
    let at = heap.length;
    if (at < this.#size) {
      for (; at > 0 && heap[(at - 1) >> 1].score > candidate.score; at = (at - 1) >> 1) {
        heap[at] = heap[(at - 1) >> 1];
      }
    } else {
      if (candidate.score <= heap[0].score) return;
      at = 0;
      for (let child = 1; child < heap.length; child = 2 * at + 1) {
        if (child + 1 < heap.length && heap[child + 1].score < heap[child].score) child++;
        if (heap[child].score >= candidate.score) break;
        heap[at] = heap[child];
        at = child;
      }
    }
    heap[at] = candidate;
  }
}
