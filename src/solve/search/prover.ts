import { filled, range, sum } from '../../model/vectors.ts';
import type { Relinker } from '../linked/relinker.ts';
import { SLICE_MS } from '../slices.ts';
import type { Plan } from '../types.ts';
import type { Extent } from './extent.ts';
import { NodeList, pickNodes, sliceNodes, type Nodes } from './nodes.ts';
import { Proof } from './proof.ts';
import { Pruning } from './pruning.ts';
import type { Region } from './region.ts';
import { Rounding } from './rounding.ts';
import { Valuation, type PortableValuation } from './valuation.ts';

const CHECKS_PER_LIMIT = 8;
/** A pass that shows its progress is divided until no node has a larger share. */
const LARGE_SHARE = 0.004;
/** Of the difference between two siblings' scores, about this much lasts down their subtrees. */
const LASTING_SHARE = 0.7;
/** In relinks: the search that comes before any, and a subtree that is worth one. */
const FIRST_WORK = 40;
const LARGE_SUBTREE = 1.8;

export interface ProofOrder {
  /** A region to start on. Without one, the current region goes on. */
  region?: Region;
  /** It may rise within a region. */
  target: number;
  /** Sent only when it has changed. */
  incumbent?: Plan;
  /** As in `Pace`. With it, the shares that are done show the progress. */
  rate?: number;
  wantsWork: boolean;
}

export interface ProofReport {
  isFinished: boolean;
  improvement?: Plan;
  spareWork: Region[];
  /** The share of the pass that it finished. */
  done: number;
  /** The nodes that it opened, and as many as its relinks are worth. */
  work: number;
  deepest: number;
  /** As in `Pruning`. */
  doubt: number;
}

/** One worker's part in a pass: a region at a time, a slice at a time. */
export class Prover {
  /** Without one, no subtree gets a bound of its own. */
  relinker: Relinker | undefined;
  readonly #extent: Extent;
  readonly #pruning: Pruning;
  readonly #proof: Proof;
  /** For a region's own bound. */
  #local: Valuation | undefined;
  /** That of the valuation in use, and of the one that holds everywhere. */
  #rounding: Rounding;
  #everywhere: Rounding;
  #target = -Infinity;
  #rate: number | undefined;
  /** The last comes first. */
  readonly #waiting: Region[] = [];
  #current: Region | undefined;
  /** The proof is searching the current region. */
  #isSearching = false;
  #running: Generator<void> | undefined;
  #relinkWork = 0;
  #done = 0;

  constructor(everywhere: Rounding, extent: Extent) {
    const { valuation } = everywhere;
    this.#extent = extent;
    this.#pruning = new Pruning(valuation.space);
    this.#proof = new Proof(valuation, extent, this.#pruning);
    this.#proof.adopt(valuation);
    this.#rounding = this.#everywhere = everywhere;
  }

  /** The valuation of `everywhere` bounds every node. */
  prove(order: ProofOrder, everywhere: Rounding): ProofReport {
    const end = performance.now() + SLICE_MS;
    const pruning = this.#pruning;
    [this.#everywhere, this.#target, this.#rate] = [everywhere, order.target, order.rate];
    this.#done = 0;
    if (order.incumbent) pruning.adopt(order.incumbent);
    pruning.aimAt(order.target, this.#rounding);
    const [known, workBefore] = [pruning.incumbent, this.#work];
    if (order.region) this.#running = this.#coverAll(order.region);
    let isFinished: boolean;
    do isFinished = this.#running?.next().done !== false;
    while (!isFinished && performance.now() < end);
    return {
      isFinished,
      improvement: pruning.incumbent === known ? undefined : pruning.incumbent,
      spareWork: order.wantsWork && !isFinished ? this.#giveAway() : [],
      done: this.#done,
      work: this.#work - workBefore,
      deepest: this.#proof.deepest,
      doubt: pruning.doubt,
    };
  }

  /** Ends the current region, and returns what was left of it. */
  giveUp(): Region[] {
    const current = this.#current ? [this.#current] : [];
    const left = this.#isSearching ? this.#handOver(this.#proof.giveUp(), 1) : current;
    this.#running = this.#current = undefined;
    this.#isSearching = false;
    return [...this.#waiting.splice(0), ...left];
  }

  get #work(): number {
    return this.#proof.nodeCount + this.#relinkWork;
  }

  #giveAway(): Region[] {
    const shares = this.#waiting.map(({ share }) => share);
    if (shares.length > 0) return this.#waiting.splice(shares.lastIndexOf(Math.max(...shares)), 1);
    return this.#isSearching ? this.#handOver(this.#proof.giveAway(4), 0.5) : [];
  }

  /** These parts of the current region take `portion` of its share with them. */
  #handOver(parts: Nodes[], portion: number): Region[] {
    const current = this.#current as Region;
    const share = (portion * current.share) / parts.length;
    if (parts.length > 0) this.#current = { ...current, share: (1 - portion) * current.share };
    return parts.map((nodes) => ({ nodes, bound: current.bound, share }));
  }

  *#coverAll(first: Region): Generator<void> {
    for (this.#current = first; this.#current; this.#current = this.#waiting.pop()) {
      if (yield* this.#relink(this.#current)) yield* this.#cover(this.#current);
      this.#done += this.#current.share;
    }
  }

  /** Gives a large region a bound of its own. Returns false if that shows that no plan in it fits. */
  *#relink(region: Region): Generator<void, boolean> {
    const { relinker } = this;
    if (!region.isLarge || !relinker) return true;
    const bound = yield* relinker.relink(region.nodes, region.bound);
    this.#relinkWork += relinker.cost;
    this.#current = { ...region, bound };
    return !!bound;
  }

  /** The nodes below one at this depth from which it is worth a bound of its own. */
  #limitAt(depth: number): number {
    const { relinker } = this;
    const isWorthIt = relinker?.reaches(depth) && this.#work >= FIRST_WORK * relinker.cost;
    return relinker && isWorthIt ? LARGE_SUBTREE * relinker.cost : Infinity;
  }

  /** Searches the small subtrees and puts off the large. */
  *#cover({ nodes, bound, isLarge, share }: Region): Generator<void> {
    const { problem } = this.#rounding.valuation.space;
    yield* this.#adopt(bound?.valuation);
    const isDivisible = nodes.count === 1 && nodes.depth < problem.decisionCount;
    const isTracked = isDivisible && this.#rate !== undefined && share > LARGE_SHARE;
    const isRelinked = isLarge || (nodes.depth === 0 && this.#limitAt(1) < Infinity);
    const { children, shares } =
      isTracked || isRelinked
        ? yield* this.#childrenOf(nodes, share)
        : { children: nodes, shares: filled(nodes.count, share / nodes.count) };
    const putOff = (first: number, end: number, areLarge: boolean): void => {
      for (let at = first; at < end; at++) {
        const child = sliceNodes(children, at, at + 1);
        this.#waiting.push({ nodes: child, bound, isLarge: areLarge, share: shares[at] });
      }
    };
    const limit = this.#limitAt(children.depth);
    // With a limit, those that need dividing show themselves.
    const isKept = (each: number): boolean => !isTracked || limit < Infinity || each <= LARGE_SHARE;
    const kept = shares.filter(isKept).length;
    putOff(kept, children.count, false);
    const rest = share - sum(shares.slice(kept));
    this.#current = { nodes: sliceNodes(children, 0, kept), bound, share: rest };
    const [first, end] = yield* this.#search(this.#current.nodes, limit);
    putOff(first, end, true);
    this.#current.share = Math.max(0, this.#current.share - sum(shares.slice(first, end)));
  }

  /** By rising score, so that once one has a large subtree the rest are likely to. */
  *#childrenOf(
    parent: Nodes,
    share: number,
  ): Generator<void, { children: Nodes; shares: number[] }> {
    const { kernel, problem } = this.#rounding.valuation.space;
    const [list, scores] = [new NodeList(parent.depth + 1, problem.stateCount), [] as number[]];
    this.#proof.begin(parent, this.#rounding, (policies, score) => {
      list.add(kernel, policies);
      scores.push(score);
    });
    yield* this.#searchOn(Infinity);
    const order = range(list.count).sort((a, b) => scores[a] - scores[b]);
    const best = Math.max(...scores);
    const rate = LASTING_SHARE * (this.#rate ?? 0);
    const weights = order.map((at) => Math.exp(rate * (scores[at] - best)));
    const total = sum(weights);
    return {
      children: pickNodes(list.nodes, order),
      shares: weights.map((weight) => (share * weight) / total),
    };
  }

  *#adopt(own: PortableValuation | undefined): Generator<void> {
    let [rounding, changed] = [this.#everywhere, undefined as number[] | undefined];
    if (own) {
      const local = (this.#local ??= new Valuation(rounding.valuation.space));
      const loaded = local.load(own);
      const before = this.#rounding.valuation === local ? this.#rounding : undefined;
      changed = before && loaded;
      rounding = before?.updated(loaded) ?? Rounding.now(local, this.#extent);
    }
    if (rounding === this.#rounding) return;
    this.#proof.adopt(rounding.valuation, changed);
    this.#pruning.aimAt(this.#target, (this.#rounding = rounding));
    yield;
  }

  /** Stops at a node with `limit` nodes below it, and returns the places from that one to the end. */
  *#search(nodes: Nodes, limit: number): Generator<void, [number, number]> {
    this.#proof.begin(nodes, this.#rounding);
    this.#isSearching = true;
    yield* this.#searchOn(limit);
    this.#isSearching = false;
    return this.#proof.abandon();
  }

  *#searchOn(limit: number): Generator<void> {
    const proof = this.#proof;
    const { tableBytes } = this.#rounding.valuation.space.chain;
    const batch = Math.ceil(Math.min(1 + limit / CHECKS_PER_LIMIT, 2e6 / (tableBytes + 2000)));
    for (proof.work(batch); !proof.isFinished && proof.nodesBelowRoot < limit; proof.work(batch))
      yield;
  }
}
