import { range } from '../../model/vectors.ts';

/** Gaps wider than this share of all levels are halved first, so that the shape comes early. */
const COARSE = 1 / 40;

/** Which capacity levels, by index, are still to be solved. */
export class Sweep {
  readonly #settled: boolean[];
  readonly #solving = new Set<number>();
  readonly #focus: number;
  readonly #workers: number;

  /** After the shape, the levels just above `focus` come first. */
  constructor(count: number, focus: number, workers: number) {
    this.#workers = workers;
    this.#settled = range(count).map(() => false);
    this.#focus = focus;
  }

  get shareSettled(): number {
    return this.#settled.filter(Boolean).length / this.#settled.length;
  }

  /** No gap is wide any more. */
  get hasShape(): boolean {
    return !this.#gaps().some((gap) => this.#isWide(gap));
  }

  /** The levels just above the focus are settled. */
  get hasFocus(): boolean {
    const end = this.#focus + COARSE * this.#settled.length;
    return this.#settled.slice(this.#focus, end).every(Boolean);
  }

  /** Leaves out the levels from `first` up to, but not including, `end`. */
  skip(first: number, end: number): void {
    this.#settled.fill(true, first, end);
  }

  /**
   * Solves levels until none is left or `shouldStop`. `solve` gives the lowest index at which its
   * answer also fits: the best plan for a capacity is the best for any lower one that it fits.
   */
  async run(solve: (index: number) => Promise<number>, shouldStop: () => boolean): Promise<void> {
    const keepSolving = async (): Promise<void> => {
      while (!shouldStop()) {
        const index = this.#next();
        if (index === undefined) return;
        this.#settled[index] = true;
        this.#solving.add(index);
        this.#settled.fill(true, await solve(index), index);
        this.#solving.delete(index);
      }
    };
    await Promise.all(range(this.#workers).map(keepSolving));
  }

  #gaps(): [first: number, last: number][] {
    const gaps: [number, number][] = [];
    this.#settled.forEach((settled, index) => {
      if (settled) return;
      const open = gaps.at(-1);
      if (open?.[1] === index - 1) open[1] = index;
      else gaps.push([index, index]);
    });
    return gaps;
  }

  #isWide([first, last]: [number, number]): boolean {
    return last - first > COARSE * this.#settled.length;
  }

  #next(): number | undefined {
    // On a large model there is time for few solves, and these say most.
    const first = [0, this.#focus, Math.ceil(1.125 * this.#focus)];
    const urgent = first.find((index) => this.#settled[index] === false);
    if (urgent !== undefined) return urgent;
    const gaps = this.#gaps();
    const [widest] = gaps.toSorted((a, b) => b[1] - b[0] - (a[1] - a[0]));
    if (!widest) return undefined;
    if (this.#isWide(widest)) return (widest[0] + widest[1]) >> 1;
    // The level just below a running solve may well be settled by it.
    const distance = (last: number): number =>
      (this.#solving.has(last + 1) ? 2 * this.#settled.length : 0) +
      (last >= this.#focus ? last - this.#focus : 2 * (this.#focus - last));
    return gaps.map(([, last]) => last).sort((a, b) => distance(a) - distance(b))[0];
  }
}
