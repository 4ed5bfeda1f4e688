import { range } from '../../model/vectors.ts';
import type { LocalBound } from '../linked/linkedBound.ts';
import type { Relinker } from '../linked/relinker.ts';
import { SLICE_MS } from '../slices.ts';
import type { Plan } from '../types.ts';
import { BoundInUse } from './boundInUse.ts';
import type { Extent } from './extent.ts';
import { NodeList, pickNodes, sliceNodes, type Nodes } from './nodes.ts';
import { Proof } from './proof.ts';
import { Pruning } from './pruning.ts';
import type { Division, Region } from './region.ts';
import type { Rounding } from './rounding.ts';

const CHECKS_PER_LIMIT = 8;
/** In relinks: the search that comes before any, and a subtree that is worth one. */
const FIRST_WORK = 15;
const LARGE_SUBTREE = 2;
/** After a subtree of this share of that size, its siblings of higher score count as large. */
const NEARLY_LARGE = 0.35;
/** Subtrees that are expected to be this many times that size need not show it. */
const SURELY_LARGE = 1.5;
/** A subtree must show itself large again once a higher target has shrunk it by this factor. */
const MOST_SHRINKING = 2;

export interface ProofOrder {
  /** A region to start on. Without one, the current region goes on. */
  region?: Region;
  /** The nodes that it is expected to take. */
  expectedWork?: number;
  /** It may rise within a region. */
  target: number;
  /** Sent only when it has changed. */
  incumbent?: Plan;
  /** As in `Pace`. */
  rate?: number;
  wantsWork: boolean;
  /** How long it may hold the worker, if not one slice. */
  milliseconds?: number;
}

export interface ProofReport {
  isFinished: boolean;
  improvement?: Plan;
  spareWork: Region[];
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
  readonly #pruning: Pruning;
  readonly #proof: Proof;
  readonly #inUse: BoundInUse;
  #everywhere: Rounding;
  #target = -Infinity;
  #rate = 0;
  /** The last comes first. */
  readonly #waiting: Region[] = [];
  #current: Region | undefined;
  /** The proof is searching the current region. */
  #isSearching = false;
  #running: Generator<void> | undefined;
  #relinkWork = 0;

  constructor(everywhere: Rounding, extent: Extent) {
    const { valuation } = everywhere;
    this.#pruning = new Pruning(valuation.space);
    this.#proof = new Proof(valuation, extent, this.#pruning);
    this.#proof.adopt(valuation);
    this.#inUse = new BoundInUse(everywhere);
    this.#everywhere = everywhere;
  }

  /** The valuation of `everywhere` bounds every node. */
  prove(order: ProofOrder, everywhere: Rounding): ProofReport {
    const end = performance.now() + (order.milliseconds ?? SLICE_MS);
    const pruning = this.#pruning;
    this.#aim(order, everywhere);
    const [known, workBefore] = [pruning.incumbent, this.#work];
    if (order.region) this.#running = this.#coverAll(order.region, order.expectedWork);
    let isFinished: boolean;
    do isFinished = this.#running?.next().done !== false;
    while (!isFinished && performance.now() < end);
    return {
      isFinished,
      improvement: pruning.incumbent === known ? undefined : pruning.incumbent,
      spareWork: order.wantsWork && !isFinished ? this.#giveAway() : [],
      work: this.#work - workBefore,
      deepest: this.#proof.deepest,
      doubt: pruning.doubt,
    };
  }

  /** Between regions. The division of this one node holds for every later pass. */
  *divide(
    region: Region,
    incumbent: Plan | undefined,
    everywhere: Rounding,
  ): Generator<void, Division> {
    this.#aim({ target: -Infinity, incumbent }, everywhere);
    const own = yield* this.#relink(region);
    if (!own) return { region: { nodes: sliceNodes(region.nodes, 0, 0) }, scores: [] };
    return yield* this.#childrenOf(own);
  }

  /** Ends the current region, and returns what was left of it. */
  giveUp(): Region[] {
    const current = this.#current ? [this.#current] : [];
    const left = this.#isSearching ? this.#handOver(this.#proof.giveUp()) : current;
    this.#running = this.#current = undefined;
    this.#isSearching = false;
    return [...this.#waiting.splice(0), ...left];
  }

  get #work(): number {
    return this.#proof.nodeCount + this.#relinkWork;
  }

  #aim({ target, incumbent, rate = 0 }: Omit<ProofOrder, 'wantsWork'>, everywhere: Rounding): void {
    [this.#everywhere, this.#target, this.#rate] = [everywhere, target, rate];
    if (incumbent) this.#pruning.adopt(incumbent);
    this.#pruning.aimAt(target, this.#inUse.rounding);
  }

  #giveAway(): Region[] {
    if (this.#waiting.length > 0) return this.#waiting.splice(0, 1);
    return this.#isSearching ? this.#handOver(this.#proof.giveAway(4)) : [];
  }

  #handOver(parts: Nodes[]): Region[] {
    return parts.map((nodes) => ({ nodes, bound: this.#current?.bound }));
  }

  *#coverAll(first: Region, expectedWork = 0): Generator<void> {
    const { count, depth } = first.nodes;
    if (expectedWork > SURELY_LARGE * count * this.#limitAt(depth)) this.#putOff(first, 0, count);
    else this.#waiting.push(first);
    while ((this.#current = this.#waiting.pop())) {
      const isLarge = this.#isLarge(this.#current);
      const region = isLarge ? yield* this.#relink(this.#current) : this.#current;
      if (!region) continue;
      const isDivided = isLarge || (region.nodes.depth === 0 && this.#limitAt(1) < Infinity);
      yield* this.#cover(isDivided ? (yield* this.#childrenOf(region)).region : region);
    }
  }

  #isLarge({ largeAbove }: Region): boolean {
    if (largeAbove === undefined) return false;
    return !(Math.exp(this.#rate * (this.#pruning.floor - largeAbove)) > MOST_SHRINKING);
  }

  /** One node with a bound of its own, unless that shows that it holds no plan of interest. */
  *#relink({ nodes, bound: from }: Region): Generator<void, Region | undefined> {
    const { relinker } = this;
    if (!relinker?.reaches(nodes.depth)) return { nodes, bound: from };
    const { needless } = this.#pruning;
    const bound = yield* relinker.relink(nodes, needless - this.#everywhere.margin(needless), from);
    this.#relinkWork += relinker.cost;
    return bound && { nodes, bound };
  }

  /** The nodes below one at this depth from which it is worth a bound of its own. */
  #limitAt(depth: number): number {
    const { relinker } = this;
    const isWorthIt = relinker?.reaches(depth) && this.#work >= FIRST_WORK * relinker.cost;
    return relinker && isWorthIt ? LARGE_SUBTREE * relinker.cost : Infinity;
  }

  /** Searches the small subtrees, and puts off those from the first large one on. */
  *#cover({ nodes, bound }: Region): Generator<void> {
    this.#current = { nodes, bound };
    yield* this.#adopt(bound);
    this.#proof.begin(nodes, this.#inUse.rounding);
    this.#isSearching = true;
    yield* this.#searchOn(() => this.#limitAt(nodes.depth));
    this.#isSearching = false;
    this.#putOff({ nodes, bound }, ...this.#proof.abandon());
  }

  #putOff({ nodes, bound }: Region, first: number, end: number): void {
    const largeAbove = this.#pruning.floor;
    for (let at = first; at < end; at++)
      this.#waiting.push({ nodes: sliceNodes(nodes, at, at + 1), bound, largeAbove });
  }

  /** By rising score, so that once one has a large subtree the rest are likely to. */
  *#childrenOf({ nodes, bound }: Region): Generator<void, Division> {
    const { kernel, problem } = this.#everywhere.valuation.space;
    const [list, scores] = [new NodeList(nodes.depth + 1, problem.stateCount), [] as number[]];
    yield* this.#adopt(bound);
    this.#proof.begin(nodes, this.#inUse.rounding, (policies, score) => {
      list.add(kernel, policies);
      scores.push(score);
    });
    yield* this.#searchOn(() => Infinity);
    const order = range(list.count).sort((a, b) => scores[a] - scores[b]);
    return {
      region: { nodes: pickNodes(list.nodes, order), bound },
      scores: order.map((at) => scores[at]),
    };
  }

  *#adopt(bound: LocalBound | undefined): Generator<void> {
    const turn = this.#inUse.turnTo(this.#everywhere, bound?.patch);
    if (!turn) return;
    const { rounding } = this.#inUse;
    this.#proof.adopt(rounding.valuation, turn.changed);
    this.#pruning.aimAt(this.#target, rounding);
    yield;
  }

  /** Until it has finished, or a subtree has shown itself large by the `limit` as it is by then. */
  *#searchOn(limit: () => number): Generator<void> {
    const proof = this.#proof;
    const mostBatch = 2e6 / (this.#everywhere.valuation.space.chain.tableBytes + 2000);
    for (;;) {
      proof.work(Math.ceil(Math.min(1 + limit() / CHECKS_PER_LIMIT, mostBatch)));
      const most = Math.max(proof.nodesBelowRoot, proof.mostBelowRoot / NEARLY_LARGE);
      if (proof.isFinished || most >= limit()) return;
      yield;
    }
  }
}
