import { range } from '../../model/vectors.ts';
import { nextReview } from '../impliedRules.ts';
import type { Address } from '../kernel/functions.ts';
import type { SearchSpace } from './searchSpace.ts';
import { Shortlist } from './shortlist.ts';
import type { Valuation } from './valuation.ts';

/** More would fill a beam with near-copies of one node when there are many states. */
const CHILDREN_PER_NODE = 16;
/** Calls to the knapsack search per node. A pause, after thousands of steps, counts as many. */
const CALLS_PER_NODE = 200;
const CALLS_PER_PAUSE = 100;
/** A policy that is held for several periods may overrun later, so smaller ones are tried in turn. */
const SHARES_OF_CAPACITY = [1, 0.93, 0.85, 0.75, 0.6, 0.45, 0.3, 0.15, 0];
const ENOUGH_HELD = 8;

/** The best children of a beam's nodes, from one review to the next. */
export class Children {
  /** The first period after the current stretch. */
  end = 0;
  readonly #space: SearchSpace;
  readonly #listing: Address;
  readonly #gains: Address;
  readonly #laterGains: Address;
  readonly #found: Address;
  readonly #shortlist: Shortlist;
  /** Per period of the stretch. */
  readonly #tables: Address[] = [];
  readonly #passing: Address[];
  #start = 0;
  #previousStart = 0;

  constructor(space: SearchSpace) {
    const { kernel, chain, problem } = space;
    this.#space = space;
    this.#listing = space.createListing();
    this.#gains = space.createGains();
    this.#laterGains = space.createGains();
    this.#found = kernel.reserve(problem.stateCount);
    this.#shortlist = new Shortlist(kernel, problem.stateCount);
    this.#passing = range(problem.reviews.includes(0) ? 2 : 0).map(() =>
      kernel.reserve(chain.peopleBytes),
    );
  }

  /** Turns to the stretch that starts in this period, which is the first or the next. */
  enter(period: number, guide: Valuation): void {
    const { kernel, chain, problem } = this.#space;
    this.#previousStart = this.#start;
    this.#start = period;
    this.end = nextReview(problem, period);
    for (let at = 0; period + at < this.end; at++) {
      guide.fillGains(period + at, (this.#tables[at] ??= kernel.reserve(chain.tableBytes)));
    }
  }

  /** Turns to a node: `people`, who are those `before` after the last stretch under `policy`. */
  reach(before: Address, policy: Address, people: Address): void {
    const {
      kernel: { run },
      chain: { periods },
    } = this.#space;
    const [start, table] = [this.#start, this.#tables[0]];
    if (start === 0) return run.weigh(0, periods[0], people, table, this.#gains);
    for (let period = this.#previousStart, from = before; period < start; period++) {
      const to = period === start - 1 ? people : this.#passing[period & 1];
      run.advance(0, periods[period], from, policy, to, table, this.#gains);
      from = to;
    }
  }

  /** What the node's `people` gain over the stretch, or −∞ if they overrun after its first period. */
  gainOf(people: Address, policy: Address): number {
    const space = this.#space;
    const {
      kernel: { run },
      chain: { periods },
    } = space;
    let gain = space.gainOf(this.#gains, policy);
    for (let period = this.#start + 1, from = people; period < this.end; period++) {
      const to = this.#passing[period & 1];
      run.advance(
        0,
        periods[period - 1],
        from,
        policy,
        to,
        this.#tables[period - this.#start],
        this.#laterGains,
      );
      if (!run.fits(periods[period], to, policy)) return -Infinity;
      gain += space.gainOf(this.#laterGains, policy);
      from = to;
    }
    return gain;
  }

  /** Offers the node's best children to `next`. `before` is its own policy, or 0 at the root. */
  offer(people: Address, before: Address, score: number, parent: number, next: Shortlist): void {
    if (this.end === this.#start + 1) {
      this.#list(people, before, score, 1, next.floor);
      for (const child of this.#shortlist.candidates) next.offer(child.score, parent, child.policy);
      return;
    }
    const { kernel, problem } = this.#space;
    const tried = new Set<string>();
    let held = 0;
    for (const share of SHARES_OF_CAPACITY) {
      this.#list(people, before, score, share, -Infinity);
      for (const { policy } of this.#shortlist.candidates) {
        const key = kernel.bytes.subarray(policy, policy + problem.stateCount).join('');
        if (tried.has(key)) continue;
        tried.add(key);
        const gain = this.gainOf(people, policy);
        next.offer(score + gain, parent, policy);
        if (gain > -Infinity) held++;
      }
      if (held >= ENOUGH_HELD) return;
    }
  }

  #list(people: Address, before: Address, base: number, share: number, floor: number): void {
    const space = this.#space;
    const { run } = space.kernel;
    const [listing, best, start] = [this.#listing, this.#shortlist, this.#start];
    run.openListing(
      0,
      listing,
      space.chain.periods[start],
      people,
      this.#gains,
      base,
      before,
      space.isHeld(start),
      share,
    );
    best.reset(CHILDREN_PER_NODE);
    for (let calls = 0; calls < CALLS_PER_NODE; calls++) {
      const score = run.nextPolicy(0, listing, Math.max(floor, best.floor), this.#found);
      if (score === -Infinity) break;
      if (Number.isNaN(score)) calls += CALLS_PER_PAUSE;
      else best.offer(score, 0, this.#found);
    }
  }
}
