import type { Address } from '../kernel/functions.ts';
import { ExactPath } from './exactPath.ts';
import type { Extent } from './extent.ts';
import type { Pruning } from './pruning.ts';
import type { Rounding } from './rounding.ts';
import type { SearchSpace } from './searchSpace.ts';
import { SinglePrecision } from './singlePrecision.ts';
import type { Valuation } from './valuation.ts';

/** The policies, one after another, that lead from the first period to a subtree. */
export type Prefix = Uint8Array;

/** A node with more children left than this is handed back whole. */
const MOST_LEFTOVERS = 500;

/** Depth-first branch and bound below one prefix at a time. It can pause and give work away. */
export class Proof {
  nodeCount = 0;
  /** The latest period, counted from 0, that any feasible prefix has reached. */
  deepest = 0;
  readonly #space: SearchSpace;
  readonly #pruning: Pruning;
  readonly #path: ExactPath;
  readonly #singlePrecision: SinglePrecision | undefined;
  /** Per depth: 1 if the open node there is in single precision. */
  readonly #isSingle: Uint8Array;
  readonly #given: Address;
  #allowances: Float64Array;
  /** Unless the valuation is too large for it. */
  #single: SinglePrecision | undefined;
  #singleMargin = 0;
  #rootDepth = 0;
  #depth = -1;

  constructor(valuation: Valuation, extent: Extent, pruning: Pruning) {
    const { space } = valuation;
    this.#space = space;
    this.#pruning = pruning;
    this.#path = new ExactPath(valuation);
    this.#singlePrecision = SinglePrecision.suits(space, extent)
      ? new SinglePrecision(space, extent)
      : undefined;
    this.#isSingle = new Uint8Array(space.problem.decisionCount);
    this.#given = space.kernel.reserve(space.problem.stateCount);
    this.#allowances = valuation.allowances;
  }

  /** Between subtrees: scores by this valuation from now on. */
  adopt(valuation: Valuation): void {
    this.#allowances = valuation.allowances;
    this.#path.adopt(valuation);
    this.#single = this.#singlePrecision?.adopt(valuation) ? this.#singlePrecision : undefined;
  }

  get isFinished(): boolean {
    return this.#depth < this.#rootDepth;
  }

  begin(prefix: Prefix, rounding: Rounding): void {
    const { kernel, problem } = this.#space;
    const [path, single, { floor }] = [this.#path, this.#single, this.#pruning];
    const depth = prefix.length / problem.stateCount;
    // The floor only rises within a subtree, so this margin holds to its end.
    this.#singleMargin = single && floor > -Infinity ? single.margin(rounding, floor) : Infinity;
    kernel.bytes.set(prefix, path.policies);
    path.forgetBelow(0);
    this.#rootDepth = depth;
    this.#depth = depth - 1;
    const score = path.replay(depth);
    if (!this.#enterExact(depth, score) || !single || !this.#isClearlyOpen(depth, score)) return;

    const { people, gains } = single.levels[depth];
    single.copyPeople(path.level(depth).people, depth);
    kernel.run.weigh(1, single.chain.periods[depth], people, single.tables[depth], gains);
    this.#open(depth, score, single);
  }

  /** Searches on for about this many nodes. */
  work(nodes: number): void {
    const { run } = this.#space.kernel;
    const [path, single] = [this.#path, this.#single];
    while (nodes-- > 0 && this.#depth >= this.#rootDepth) {
      const depth = this.#depth;
      const policy = path.policyAt(depth);
      const score = this.#nextChild(depth, policy);
      if (score === -Infinity) {
        this.#depth--;
        continue;
      }
      if (Number.isNaN(score)) return;

      const child = depth + 1;
      path.forgetBelow(depth);
      if (!single || !this.#isSingle[depth]) this.#enterExact(child, score);
      else if (!this.#isClearlyOpen(child, score)) this.#enterExact(child, path.replay(child));
      else {
        const { people, gains } = single.levels[child];
        const from = single.levels[depth].people;
        run.advance(
          1,
          single.chain.periods[depth],
          from,
          policy,
          people,
          single.tables[child],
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
      this.#takeChildren(depth, count, prefixes);
    }
    return prefixes;
  }

  /** Ends this search, and returns subtrees that cover all that it had left. */
  giveUp(): Prefix[] {
    const prefixes: Prefix[] = [];
    for (let depth = this.#rootDepth; depth <= this.#depth; depth++) {
      const children: Prefix[] = [];
      const isExhausted = this.#takeChildren(depth, MOST_LEFTOVERS, children);
      prefixes.push(...(isExhausted ? children : [this.#path.prefix(depth)]));
      if (!isExhausted) break;
    }
    this.#depth = this.#rootDepth - 1;
    return prefixes;
  }

  /** Returns whether the open node at `depth` has no more. */
  #takeChildren(depth: number, count: number, prefixes: Prefix[]): boolean {
    const {
      kernel,
      problem: { stateCount },
    } = this.#space;
    while (prefixes.length < count) {
      const score = this.#nextChild(depth, this.#given);
      if (!(score > -Infinity)) return score === -Infinity;
      const prefix = this.#path.prefix(depth + 1);
      prefix.set(kernel.bytes.subarray(this.#given, this.#given + stateCount), depth * stateCount);
      prefixes.push(prefix);
    }
    return false;
  }

  #nextChild(depth: number, found: Address): number {
    const { run } = this.#space.kernel;
    const { floor } = this.#pruning;
    return this.#single && this.#isSingle[depth]
      ? run.nextPolicy(1, this.#single.levels[depth].listing, floor - this.#singleMargin, found)
      : run.nextPolicy(0, this.#path.level(depth).listing, floor, found);
  }

  /** Single precision is enough to know that this node must be searched. */
  #isClearlyOpen(depth: number, score: number): boolean {
    const single = this.#single;
    return (
      !!single && depth < single.levels.length && score > this.#pruning.clear + this.#singleMargin
    );
  }

  /** Returns whether it opened the node, rather than prune it or find it a whole strategy. */
  #enterExact(depth: number, score: number): boolean {
    const path = this.#path;
    if (!this.#pruning.keeps(score, path.policies, depth)) return false;
    if (depth === this.#isSingle.length) {
      this.#pruning.offer(path.prefix(depth));
      return false;
    }
    if (depth > 0) path.advanceTo(depth);
    path.scores[depth] = score;
    this.#open(depth, score, undefined);
    return true;
  }

  #open(depth: number, score: number, single: SinglePrecision | undefined): void {
    const space = this.#space;
    const { people, gains, listing } = single ? single.levels[depth] : this.#path.level(depth);
    const { chain } = single ?? space;
    const before = depth > 0 ? this.#path.policyAt(depth - 1) : 0;
    const base = score - this.#allowances[depth];
    space.kernel.run.openListing(
      chain.single,
      listing,
      chain.periods[depth],
      people,
      gains,
      base,
      before,
      space.isHeld(depth),
      1,
    );
    this.#isSingle[depth] = chain.single;
    this.#depth = depth;
    if (depth > this.deepest) this.deepest = depth;
    this.nodeCount++;
  }
}
