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
const LARGE_SHARE = 0.002;
/** Of the difference between two siblings' scores, about this much lasts down their subtrees. */
const LASTING_SHARE = { belowRoot: 0.3, further: 0.7 };
/** In relinks: the search that comes before any, and a subtree that is worth one. */
const FIRST_WORK = 40;
const LARGE_SUBTREE = 1.8;
/** A subtree must show itself large again once a higher target has shrunk it by this factor. */
const MOST_SHRINKING = 2;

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
      const isLarge = this.#isLarge(this.#current);
      if (!isLarge || (yield* this.#relink(this.#current)))
        yield* this.#cover(this.#current, isLarge);
      this.#done += this.#current.share;
    }
  }

  #isLarge({ largeAbove }: Region): boolean {
    if (largeAbove === undefined) return false;
    const shrinking = Math.exp((this.#rate ?? 0) * (this.#pruning.floor - largeAbove));
    return !(shrinking > MOST_SHRINKING);
  }

  /** Gives a large region a bound of its own. Returns false if that shows that no plan in it fits. */
  *#relink(region: Region): Generator<void, boolean> {
    const { relinker } = this;
    if (!relinker) return true;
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
  *#cover({ nodes, bound, share }: Region, isLarge: boolean): Generator<void> {
    const { problem } = this.#rounding.valuation.space;
    yield* this.#adopt(bound?.valuation);
    const isDivisible = nodes.count === 1 && nodes.depth < problem.decisionCount;
    const isTracked = isDivisible && this.#rate !== undefined && share > LARGE_SHARE;
    const isRelinked = isLarge || (nodes.depth === 0 && this.#limitAt(1) < Infinity);
    const { children, shares } =
      isTracked || isRelinked
        ? yield* this.#childrenOf(nodes, share)
        : { children: nodes, shares: filled(nodes.count, share / nodes.count) };
    const putOff = (first: number, end: number, total: number, largeAbove?: number): void => {
      const parts = shares.slice(first, end);
      const whole = sum(parts);
      parts.forEach((part, at) => {
        const child = sliceNodes(children, first + at, first + at + 1);
        this.#waiting.push({
          nodes: child,
          bound,
          largeAbove,
          share: total * (whole > 0 ? part / whole : 1 / parts.length),
        });
      });
    };
    // With a limit, those that need dividing show themselves.
    const keepsAll = !isTracked || this.#limitAt(children.depth) < Infinity;
    const kept = shares.filter((each) => keepsAll || each <= LARGE_SHARE).length;
    const heavy = sum(shares.slice(kept));
    putOff(kept, children.count, heavy);
    this.#current = { nodes: sliceNodes(children, 0, kept), bound, share: share - heavy };
    const [first, end] = yield* this.#search(this.#current.nodes);
    if (first === end) return;
    // Beside the large subtrees the small ones were next to no work.
    putOff(first, end, this.#current.share, this.#pruning.floor);
    this.#current.share = 0;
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
    yield* this.#searchOn(() => Infinity);
    const order = range(list.count).sort((a, b) => scores[a] - scores[b]);
    const best = Math.max(...scores);
    const rate = LASTING_SHARE[parent.depth === 0 ? 'belowRoot' : 'further'] * (this.#rate ?? 0);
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

  /** Stops at a node whose subtree is large, and returns the places from that one to the end. */
  *#search(nodes: Nodes): Generator<void, [number, number]> {
    this.#proof.begin(nodes, this.#rounding);
    this.#isSearching = true;
    yield* this.#searchOn(() => this.#limitAt(nodes.depth));
    this.#isSearching = false;
    return this.#proof.abandon();
  }

  /** Until it has finished, or has opened as many nodes below one root as the `limit` is by then. */
  *#searchOn(limit: () => number): Generator<void> {
    const proof = this.#proof;
    const mostBatch = 2e6 / (this.#rounding.valuation.space.chain.tableBytes + 2000);
    for (;;) {
      proof.work(Math.ceil(Math.min(1 + limit() / CHECKS_PER_LIMIT, mostBatch)));
      if (proof.isFinished || proof.nodesBelowRoot >= limit()) return;
      yield;
    }
  }
}
