import { lowestCare } from '../../model/problem.ts';
import { nextReview } from '../../model/reviews.ts';
import { range } from '../../model/vectors.ts';
import type { Address } from '../kernel/functions.ts';
import type { SearchSpace } from './searchSpace.ts';
import { Shortlist } from './shortlist.ts';
import type { Valuation } from './valuation.ts';

/** More would fill a beam with near-copies of one node when there are many states. */
const CHILDREN_PER_NODE = 16;
/** Calls to the knapsack search per node. A pause, after thousands of steps, counts as many. */
const CALLS_PER_NODE = 200;
const CALLS_PER_PAUSE = 100;
/** A knapsack with many limits may find nothing in time, unless it leaves room in those it watches. */
const SHARES_OF_CAPACITY = [1, 0.99, 0.97, 0.93, 0.85, 0.7, 0.4];
/** A policy that must last may overrun later, so the share of the capacity that lasts is bisected. */
const BISECTIONS = 6;
const TRIALS_PER_SHARE = 3;
const ENOUGH_LASTING = 8;

/** The best children of a beam's nodes, from one review to the next. */
export class Children {
  /** The first period after the current stretch. */
  end = 0;
  /** A child must still fit this many periods after its stretch, with no care withdrawn. */
  caution = 0;
  readonly #space: SearchSpace;
  readonly #listing: Address;
  readonly #gains: Address;
  readonly #laterGains: Address;
  readonly #found: Address;
  readonly #kept: Address;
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
    this.#kept = kernel.reserve(problem.stateCount);
    this.#shortlist = new Shortlist(kernel, problem.stateCount);
    this.#passing = range(2).map(() => kernel.reserve(chain.peopleBytes));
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
    if (start === 0) return run.weigh(periods[0], people, table, this.#gains);
    for (let period = this.#previousStart, from = before; period < start; period++) {
      const to = period === start - 1 ? people : this.#passing[period & 1];
      run.advance(periods[period], from, policy, to, table, this.#gains);
      from = to;
    }
  }

  /** What the node's `people` gain over the stretch, or −∞ if they overrun after its first period. */
  gainOf(people: Address, policy: Address, caution = 0): number {
    const space = this.#space;
    const {
      kernel,
      chain: { periods },
    } = space;
    const last = Math.min(periods.length, this.end + caution);
    let gain = space.gainOf(this.#gains, policy);
    for (let period = this.#start + 1, from = people; period < last; period++) {
      const [to, isHeld] = [this.#passing[period & 1], period < this.end];
      const table = this.#tables[isHeld ? period - this.#start : 0];
      kernel.run.advance(periods[period - 1], from, policy, to, table, this.#laterGains);
      if (isHeld) gain += space.gainOf(this.#laterGains, policy);
      else policy = this.#leastCare(period, policy);
      if (!kernel.run.fits(periods[period], to, policy)) return -Infinity;
      from = to;
    }
    return gain;
  }

  /** Offers the node's best children to `next`. `before` is its own policy, or 0 at the root. */
  offer(people: Address, before: Address, score: number, parent: number, next: Shortlist): void {
    if (this.end > this.#start + 1 || this.caution > 0)
      return this.#offerLasting(people, before, score, parent, next);
    for (const share of SHARES_OF_CAPACITY) {
      const isComplete = this.#list(people, before, score, share, next.floor);
      const { candidates } = this.#shortlist;
      for (const child of candidates) next.offer(child.score, parent, child.policy);
      if (isComplete || candidates.length > 0 || next.floor > -Infinity) return;
    }
  }

  #offerLasting(
    people: Address,
    before: Address,
    score: number,
    parent: number,
    next: Shortlist,
  ): void {
    const { kernel, chain, problem } = this.#space;
    const verdicts = new Map<string, boolean>();
    const lasts = (policy: Address): boolean => {
      const key = kernel.bytes.subarray(policy, policy + problem.stateCount).join('');
      if (!verdicts.has(key)) {
        const gain = this.gainOf(people, policy, this.caution);
        next.offer(score + gain, parent, policy);
        verdicts.set(key, gain > -Infinity);
      }
      return verdicts.get(key) === true;
    };
    for (let round = 0, low = 0, high = 1; round <= BISECTIONS; round++) {
      const share = round === 0 ? 1 : (low + high) / 2;
      this.#list(people, before, score, share, -Infinity);
      const trials = round === 0 && this.caution === 0 ? CHILDREN_PER_NODE : TRIALS_PER_SHARE;
      const tried = this.#shortlist.candidates
        .toSorted((a, b) => b.score - a.score)
        .slice(0, trials);
      const lasting = tried.filter(({ policy }) => lasts(policy)).length;
      if (round === 0 && lasting >= Math.min(ENOUGH_LASTING, Math.max(1, tried.length))) return;
      if (round > 0 && (lasting > 0 || tried.length === 0)) low = share;
      else high = share;
    }
    kernel.copy(this.#found, this.#leastCare(this.#start, before), problem.stateCount);
    if (kernel.run.fits(chain.periods[this.#start], people, this.#found)) lasts(this.#found);
  }

  /** The least care that may follow the policy `before`. It is valid until the next call. */
  #leastCare(period: number, before: Address): Address {
    const {
      kernel: { bytes },
      allowed,
      problem: { stateCount, neverWithdraw },
    } = this.#space;
    for (let state = 0; state < stateCount; state++) {
      const least = neverWithdraw && before !== 0 ? bytes[before + state] : 0;
      const cares = allowed[period * stateCount + state];
      bytes[this.#kept + state] = lowestCare(cares & -(1 << least) || cares);
    }
    return this.#kept;
  }

  /** Fills the shortlist, and returns whether the search came to its end. */
  #list(people: Address, before: Address, base: number, share: number, floor: number): boolean {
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
      if (score === -Infinity) return true;
      if (Number.isNaN(score)) calls += CALLS_PER_PAUSE;
      else best.offer(score, 0, this.#found);
    }
    return false;
  }
}
