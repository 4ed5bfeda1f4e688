import { range } from '../../model/vectors.ts';
import type { Address } from '../kernel/kernel.ts';
import type { GainTables } from './gainTables.ts';
import type { Pruning } from './pruning.ts';
import type { SearchSpace } from './searchSpace.ts';
import { SinglePrecision } from './singlePrecision.ts';

/** The node that the search is at in one period, in one precision. */
interface Level {
  people: Address;
  gains: Address;
  listing: Address;
}

/** The policies, as bits, that lead from the first period to a subtree. */
export type Prefix = number[];

/** Depth-first branch and bound below one prefix at a time. It can pause and give work away. */
export class Proof {
  nodeCount = 0;
  /** The latest period, counted from 0, that any feasible prefix has reached. */
  deepest = 0;
  readonly #space: SearchSpace;
  readonly #bounds: GainTables;
  readonly #pruning: Pruning;
  readonly #single: SinglePrecision | undefined;
  readonly #exactLevels: Level[];
  readonly #singleLevels: Level[];
  /** Per depth: 1 if the open node there is in single precision. */
  readonly #isSingle: Uint8Array;
  readonly #path: Float64Array;
  readonly #exactScores: Float64Array;
  /** The exact levels down to this depth belong to the current path. */
  #exactDepth = 0;
  #rootDepth = 0;
  #depth = -1;

  constructor(space: SearchSpace, bounds: GainTables, pruning: Pruning) {
    const { kernel, problem, chain } = space;
    const single = SinglePrecision.suits(space) ? new SinglePrecision(space) : undefined;
    const levels = (count: number, bytes: number): Level[] =>
      range(count).map(() => ({
        people: kernel.reserve(bytes),
        gains: space.createGains(),
        listing: space.createListing(),
      }));
    this.#space = space;
    this.#bounds = bounds;
    this.#pruning = pruning;
    this.#exactLevels = levels(problem.decisionCount, chain.peopleBytes);
    this.#singleLevels = single ? levels(single.periods, single.chain.peopleBytes) : [];
    this.#isSingle = new Uint8Array(problem.decisionCount);
    this.#path = new Float64Array(problem.decisionCount);
    this.#exactScores = new Float64Array(problem.decisionCount + 1);

    single?.copyTables(bounds);
    single?.linkLookaheads(
      this.#singleLevels.map(({ listing }) => listing),
      bounds,
    );
    this.#single = single && single.margin < Infinity ? single : undefined;
    const root = this.#exactLevels[0];
    root.people = chain.initial;
    kernel.run.weigh(0, chain.address, root.people, bounds.at(0), root.gains);
    this.#exactScores[0] = bounds.rootScore;
  }

  get isFinished(): boolean {
    return this.#depth < this.#rootDepth;
  }

  begin(prefix: Prefix): void {
    const depth = prefix.length;
    this.#path.set(prefix);
    this.#exactDepth = 0;
    this.#rootDepth = depth;
    this.#depth = depth - 1;
    const score = this.#replay(depth);
    if (!this.#enterExact(depth, score) || !this.#single || !this.#isClearlyOpen(depth, score))
      return;

    const { chain, tables } = this.#single;
    const { people, gains } = this.#singleLevels[depth];
    this.#single.copyPeople(this.#exactLevels[depth].people, people);
    chain.kernel.run.weigh(1, chain.address, people, tables.at(depth), gains);
    this.#open(depth, score, this.#single);
  }

  /** Searches on for about this many nodes. */
  work(nodes: number): void {
    const { kernel } = this.#space;
    const single = this.#single;
    while (nodes-- > 0 && this.#depth >= this.#rootDepth) {
      const depth = this.#depth;
      const score = this.#nextChild(depth);
      if (score === -Infinity) {
        this.#depth--;
        continue;
      }
      if (Number.isNaN(score)) return;

      const child = depth + 1;
      const policy = this.#foundPolicy(depth);
      this.#path[depth] = policy;
      if (this.#exactDepth > depth) this.#exactDepth = depth;
      if (!single || !this.#isSingle[depth]) this.#enterExact(child, score);
      else if (!this.#isClearlyOpen(child, score)) this.#enterExact(child, this.#replay(child));
      else {
        const from = this.#singleLevels[depth].people;
        const { people, gains } = this.#singleLevels[child];
        kernel.run.advance(
          1,
          single.chain.address,
          from,
          policy,
          people,
          single.tables.at(child),
          gains,
        );
        this.#open(child, score, single);
      }
    }
  }

  /** Takes up to `count` of the largest unexplored subtrees out of this search. */
  giveAway(count: number): Prefix[] {
    const prefixes: Prefix[] = [];
    for (let depth = this.#rootDepth; depth <= this.#depth && prefixes.length === 0; depth++) {
      while (prefixes.length < count && this.#nextChild(depth) > -Infinity) {
        prefixes.push([...this.#path.subarray(0, depth), this.#foundPolicy(depth)]);
      }
    }
    return prefixes;
  }

  #nextChild(depth: number): number {
    const { run } = this.#space.kernel;
    const { floor } = this.#pruning;
    return this.#single && this.#isSingle[depth]
      ? run.nextPolicy(1, this.#singleLevels[depth].listing, floor - this.#single.margin)
      : run.nextPolicy(0, this.#exactLevels[depth].listing, floor);
  }

  #foundPolicy(depth: number): number {
    const levels = this.#isSingle[depth] ? this.#singleLevels : this.#exactLevels;
    return this.#space.kernel.doubles[levels[depth].listing >>> 3];
  }

  /** Single precision is enough to know that this node must be searched. */
  #isClearlyOpen(depth: number, score: number): boolean {
    const single = this.#single;
    return !!single && depth < single.periods && score > this.#pruning.cutoff + single.margin;
  }

  #advanceExact(depth: number): void {
    const { kernel, chain } = this.#space;
    const { people, gains } = this.#exactLevels[depth];
    const from = this.#exactLevels[depth - 1].people;
    kernel.run.advance(
      0,
      chain.address,
      from,
      this.#path[depth - 1],
      people,
      this.#bounds.at(depth),
      gains,
    );
    this.#exactDepth = depth;
  }

  /** The exact score of the current path's node at `depth`, or −∞ if it does not quite fit. */
  #replay(depth: number): number {
    const space = this.#space;
    for (let period = this.#exactDepth; period < depth; period++) {
      if (period > this.#exactDepth) this.#advanceExact(period);
      const { people, gains } = this.#exactLevels[period];
      const policy = this.#path[period];
      if (!space.kernel.run.fits(space.chain.address, people, policy, space.limits[period]))
        return -Infinity;
      this.#exactScores[period + 1] =
        this.#exactScores[period] + this.#bounds.offsets[period] + space.gainOf(gains, policy);
    }
    return this.#exactScores[depth];
  }

  /** Returns whether it opened the node, rather than prune it or find it a whole strategy. */
  #enterExact(depth: number, score: number): boolean {
    if (!this.#pruning.keeps(score, this.#path, depth)) return false;
    if (depth === this.#path.length) {
      this.#pruning.offer(this.#space.strategyOf(this.#path));
      return false;
    }
    if (depth > 0) this.#advanceExact(depth);
    this.#exactScores[depth] = score;
    this.#open(depth, score, undefined);
    return true;
  }

  #open(depth: number, score: number, single: SinglePrecision | undefined): void {
    const space = this.#space;
    const { people, gains, listing } = (single ? this.#singleLevels : this.#exactLevels)[depth];
    const { chain, limits } = single ?? space;
    space.kernel.run.openListing(
      chain.single,
      listing,
      chain.address,
      people,
      gains,
      score + this.#bounds.offsets[depth],
      limits[depth],
      space.required[depth],
      space.problem.neverWithdraw && depth > 0 ? this.#path[depth - 1] : 0,
      space.barred[depth],
    );
    this.#isSingle[depth] = chain.single;
    this.#depth = depth;
    if (depth > this.deepest) this.deepest = depth;
    this.nodeCount++;
  }
}
