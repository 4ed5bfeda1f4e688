import type { Address, Precision } from '../kernel/functions.ts';
import { ExactPath } from './exactPath.ts';
import type { Extent } from './extent.ts';
import { copyPath, NodeList, ROOT, sliceNodes, type Nodes } from './nodes.ts';
import type { Pruning } from './pruning.ts';
import type { Rounding } from './rounding.ts';
import type { SearchSpace } from './searchSpace.ts';
import { SinglePrecision } from './single/singlePrecision.ts';
import type { Valuation } from './valuation.ts';

/** Takes each child of a search's roots, in place of a search below it. */
export type Outlet = (policies: Address, score: number) => void;

/** A node with more children left than this is handed back whole. */
const MOST_LEFTOVERS = 500;

/** Depth-first branch and bound below some nodes, one after another. It can pause and give work away. */
export class Proof {
  nodeCount = 0;
  /** The most that were opened below one root, of those that this search has finished. */
  mostBelowRoot = 0;
  /** The latest period, counted from 0, that any feasible path has reached. */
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
  #roots = ROOT;
  #outlet: Outlet | undefined;
  /** The roots from `#nextRoot` up to `#rootsEnd` are still to be searched. */
  #nextRoot = 0;
  #rootsEnd = 0;
  #nodesBeforeRoot = 0;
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
    this.#given = space.kernel.reserve(space.allowed.length);
    this.#allowances = valuation.allowances;
  }

  /** Between subtrees: scores by this valuation from now on. If it is the last one, it may say what `changed`. */
  adopt(valuation: Valuation, changed?: number[]): void {
    this.#allowances = valuation.allowances;
    this.#path.adopt(valuation);
    const isHeld = this.#singlePrecision?.adopt(valuation, this.#single && changed);
    this.#single = isHeld ? this.#singlePrecision : undefined;
  }

  get isFinished(): boolean {
    return this.#depth < this.#rootDepth && this.#nextRoot === this.#rootsEnd;
  }

  /** Opened since the current root was entered. */
  get nodesBelowRoot(): number {
    return this.nodeCount - this.#nodesBeforeRoot;
  }

  begin(roots: Nodes, rounding: Rounding, outlet?: Outlet): void {
    const [single, { floor }] = [this.#single, this.#pruning];
    // The floor only rises within a search, so this margin holds to its end.
    this.#singleMargin = single && floor > -Infinity ? single.margin(rounding, floor) : Infinity;
    single?.begin(this.#path.scores[0]);
    this.#roots = roots;
    this.mostBelowRoot = 0;
    this.#nodesBeforeRoot = this.nodeCount;
    this.#outlet = outlet;
    [this.#nextRoot, this.#rootsEnd] = [0, roots.count];
    this.#rootDepth = roots.depth;
    this.#depth = roots.depth - 1;
  }

  /** Searches on for about this many nodes. */
  work(nodes: number): void {
    const path = this.#path;
    while (nodes-- > 0) {
      const depth = this.#depth;
      if (depth < this.#rootDepth) {
        if (this.#nextRoot === this.#rootsEnd) return;
        this.#enterRoot(this.#nextRoot++);
        continue;
      }
      const single = this.#isSingle[depth] ? this.#single : undefined;
      const staysSingle = single !== undefined && depth + 1 < single.depths;
      const score = staysSingle
        ? single.descend(depth, this.#pruning.floor - this.#singleMargin, path.policyAt(depth))
        : this.#nextChild(depth, path.policyAt(depth));
      if (score === -Infinity) {
        this.#depth--;
        continue;
      }
      if (Number.isNaN(score)) return;
      path.forgetBelow(depth);
      if (staysSingle) this.#enter(depth + 1, score, single);
      else this.#enter(depth + 1, single ? path.replay(depth + 1) : score, undefined);
    }
  }

  /** Takes half of the roots that are left out of this search, or else up to `count` large subtrees. */
  giveAway(count: number): Nodes[] {
    const left = this.#rootsEnd - this.#nextRoot;
    if (left > 0) return [this.#takeRoots(Math.ceil(left / 2))];
    for (let depth = this.#rootDepth; depth <= this.#depth; depth++) {
      const { children } = this.#takeChildren(depth, count);
      if (children.count > 0) return [children];
    }
    return [];
  }

  /** Ends this search, and returns nodes whose subtrees cover all that it had left. */
  giveUp(): Nodes[] {
    const left = [this.#takeRoots(this.#rootsEnd - this.#nextRoot)];
    for (let depth = this.#rootDepth; depth <= this.#depth; depth++) {
      const { children, isExhausted } = this.#takeChildren(depth, MOST_LEFTOVERS);
      left.push(isExhausted ? children : { depth, count: 1, paths: this.#path.prefix(depth) });
      if (!isExhausted) break;
    }
    this.#depth = this.#rootDepth - 1;
    return left.filter(({ count }) => count > 0);
  }

  /** Ends this search, and returns the places of the roots that it had not finished: from, and up to. */
  abandon(): [number, number] {
    const first = this.#nextRoot - Number(this.#depth >= this.#rootDepth);
    const end = this.#rootsEnd;
    this.#depth = this.#rootDepth - 1;
    this.#nextRoot = end;
    return [first, end];
  }

  #takeRoots(count: number): Nodes {
    this.#rootsEnd -= count;
    return sliceNodes(this.#roots, this.#rootsEnd, this.#rootsEnd + count);
  }

  /** `isExhausted` says that the open node at `depth` has no more. */
  #takeChildren(depth: number, count: number): { children: Nodes; isExhausted: boolean } {
    const { kernel, problem } = this.#space;
    const [list, bytes] = [new NodeList(depth + 1, problem.stateCount), depth * problem.stateCount];
    let score = Infinity;
    kernel.copy(this.#given, this.#path.policies, bytes);
    while (list.count < count && (score = this.#nextChild(depth, this.#given + bytes)) > -Infinity)
      list.add(kernel, this.#given);
    return { children: list.nodes, isExhausted: score === -Infinity };
  }

  /** Moves the people only along the part of its path that the root before did not share. */
  #enterRoot(index: number): void {
    const [space, path, single, depth] = [this.#space, this.#path, this.#single, this.#rootDepth];
    const shared = copyPath(this.#roots, index, space.kernel, path.policies);
    path.forgetBelow(shared);
    this.mostBelowRoot = Math.max(this.mostBelowRoot, this.nodesBelowRoot);
    this.#nodesBeforeRoot = this.nodeCount;
    if (!single || this.#singleMargin === Infinity || depth >= single.depths)
      return this.#enter(depth, path.replay(depth), undefined);
    for (let period = shared; period < depth; period++)
      single.moveTo(period + 1, path.policyAt(period));
    if (single.scoreAt(depth) > this.#pruning.floor - this.#singleMargin)
      this.#enter(depth, single.scoreAt(depth), single);
  }

  /** With `single`, the node is in place there, and the score is in single precision. */
  #enter(depth: number, score: number, single: SinglePrecision | undefined): void {
    const path = this.#path;
    if (score === -Infinity) return;
    if (this.#outlet && depth > this.#rootDepth) this.#outlet(path.policies, score);
    else if (!single) this.#enterExact(depth, score);
    else if (score > this.#pruning.clear + this.#singleMargin) {
      single.open(depth, this.#policyBefore(depth));
      this.#opened(depth, 1);
    } else this.#enterExact(depth, path.replay(depth));
  }

  #nextChild(depth: number, found: Address): number {
    const { run } = this.#space.kernel;
    const { floor } = this.#pruning;
    return this.#single && this.#isSingle[depth]
      ? this.#single.nextChild(depth, floor - this.#singleMargin, found)
      : run.nextPolicy(0, this.#path.level(depth).listing, floor, found);
  }

  #enterExact(depth: number, score: number): void {
    const path = this.#path;
    if (!this.#pruning.keeps(score, path.policies, depth)) return;
    if (depth === this.#isSingle.length) return this.#pruning.offer(path.prefix(depth));
    if (depth > 0) path.advanceTo(depth);
    path.scores[depth] = score;
    const space = this.#space;
    const { people, gains, listing } = path.level(depth);
    space.kernel.run.openListing(
      0,
      listing,
      space.chain.periods[depth],
      people,
      gains,
      score - this.#allowances[depth],
      this.#policyBefore(depth),
      space.isHeld(depth),
      1,
    );
    this.#opened(depth, 0);
  }

  #policyBefore(depth: number): Address {
    return depth > 0 ? this.#path.policyAt(depth - 1) : 0;
  }

  #opened(depth: number, precision: Precision): void {
    this.#isSingle[depth] = precision;
    this.#depth = depth;
    if (depth > this.deepest) this.deepest = depth;
    this.nodeCount++;
  }
}
