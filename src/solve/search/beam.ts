import type { Strategy } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import type { Address } from '../kernel/functions.ts';
import { Children } from './children.ts';
import { pathOf, type SearchSpace } from './searchSpace.ts';
import { Shortlist, type Candidate } from './shortlist.ts';
import { Spread, type Spreading } from './spread.ts';
import type { Valuation } from './valuation.ts';

const CANDIDATES_PER_PLACE = 8;

export interface BeamShape {
  /** The nodes to keep in each period. Where it is 0, only the incumbent's path goes on. */
  widthAt: (period: number) => number;
  /** Nodes whose policies agree in this many last reviews count as one. */
  memory: number;
  /** As in `Children`. */
  caution: number;
  /** With it, and no incumbent, the nodes are spread. */
  spreading?: Spreading;
}

/** The nodes that were kept at one review. */
interface Layer {
  periods: number;
  parents: Int32Array;
  hashes: Int32Array;
  policies: Uint8Array;
}

function mixed(hash: number, value: number): number {
  return Math.imul(hash ^ (hash >>> 15) ^ value, 0x2c1b3c6d) + 1;
}

/** Keeps the best-scoring feasible nodes of each period, and returns the best whole strategy. */
export class Beam {
  readonly #space: SearchSpace;
  readonly #children: Children;
  readonly #incumbent: Address;
  /** For even and for odd layers. The people's slots grow with the widest beam so far. */
  readonly #shortlists: Shortlist[];
  readonly #slots: Address[][] = [[], []];
  #spread: Spread | undefined;

  constructor(space: SearchSpace) {
    const { kernel, problem } = space;
    this.#space = space;
    this.#children = new Children(space);
    this.#incumbent = kernel.reserve(space.allowed.length);
    this.#shortlists = range(2).map(() => new Shortlist(kernel, problem.stateCount));
  }

  /** The incumbent's own path always stays in the beam, so that it cannot end in a dead end. */
  *search(
    guide: Valuation,
    shape: BeamShape,
    incumbent?: Strategy,
  ): Generator<void, Strategy | undefined> {
    const [{ kernel, problem }, { widthAt, memory, caution }] = [this.#space, shape];
    const children = this.#children;
    if (incumbent) kernel.bytes.set(pathOf(incumbent), this.#incumbent);
    children.caution = caution;
    const history: Layer[] = [];
    let layer: Candidate[] = [{ score: 0, parent: 0, policy: 0 }];
    let incumbentAt = incumbent ? 0 : -1;

    for (let period = 0; period < problem.decisionCount; period = children.end) {
      const [depth, width] = [history.length, widthAt(period)];
      const shortlist = this.#shortlists[depth & 1];
      const spreading = period < (shape.spreading?.periods ?? 0) ? shape.spreading : undefined;
      let kept: Candidate | undefined;
      shortlist.reset(spreading ? CANDIDATES_PER_PLACE * width : width);
      children.enter(period, guide);
      for (let at = 0; at < layer.length; at++) {
        const { score, parent, policy: before } = layer[at];
        const people = this.#slot(depth, at);
        children.reach(this.#slot(depth - 1, parent), before, people);
        if (width > 0) children.offer(people, before, score, at, shortlist);
        if (at === incumbentAt) {
          const policy = this.#incumbent + period * problem.stateCount;
          kept = { score: score + children.gainOf(people, policy), parent: at, policy };
        }
        if (at % 16 === 0) yield;
      }
      const { candidates } = shortlist;
      if (spreading) {
        this.#spread ??= new Spread(this.#space);
        layer = this.#spread.choose(candidates, [period, children.end], width, spreading);
      } else {
        candidates.sort((a, b) => b.score - a.score || a.parent - b.parent || this.#compare(a, b));
        layer = this.#withoutTwins(candidates, history, memory);
      }
      if (kept) {
        const path = kept;
        incumbentAt = layer.findIndex(
          (node) => node.parent === path.parent && this.#compare(node, path) === 0,
        );
        if (incumbentAt < 0) incumbentAt = layer.push(kept) - 1;
      }
      if (layer.length === 0) return undefined;
      history.push(this.#record(layer, children.end - period));
    }
    return this.#bestPath(history);
  }

  #slot(depth: number, at: number): Address {
    const { kernel, chain } = this.#space;
    return depth <= 0
      ? chain.initial
      : (this.#slots[depth & 1][at] ??= kernel.reserve(chain.peopleBytes));
  }

  #compare(a: Candidate, b: Candidate): number {
    const {
      kernel: { bytes },
      problem,
    } = this.#space;
    for (let state = 0; state < problem.stateCount; state++) {
      const difference = bytes[a.policy + state] - bytes[b.policy + state];
      if (difference !== 0) return difference;
    }
    return 0;
  }

  #hash({ policy }: Candidate): number {
    const {
      kernel: { bytes },
      problem,
    } = this.#space;
    let hash = 0;
    for (let state = 0; state < problem.stateCount; state++)
      hash = mixed(hash, bytes[policy + state]);
    return hash;
  }

  /**
   * Keeps only the first of the nodes whose last `memory` policies agree. The chain forgets, so they
   * hold much the same people, and over a long horizon such twins would crowd out all else.
   */
  #withoutTwins(nodes: Candidate[], history: Layer[], memory: number): Candidate[] {
    if (history.length < memory) return nodes;
    const seen = new Set<number>();
    return nodes.filter((node) => {
      let hash = this.#hash(node);
      for (let back = 1, at = node.parent; back < memory; back++) {
        const { hashes, parents } = history[history.length - back];
        hash = mixed(hash, hashes[at]);
        at = parents[at];
      }
      return !seen.has(hash >> 2) && seen.add(hash >> 2);
    });
  }

  #record(nodes: Candidate[], periods: number): Layer {
    const {
      kernel: { bytes },
      problem: { stateCount },
    } = this.#space;
    const [parents, hashes] = [new Int32Array(nodes.length), new Int32Array(nodes.length)];
    const policies = new Uint8Array(nodes.length * stateCount);
    nodes.forEach((node, at) => {
      parents[at] = node.parent;
      hashes[at] = this.#hash(node);
      for (let state = 0; state < stateCount; state++)
        policies[at * stateCount + state] = bytes[node.policy + state];
    });
    return { periods, parents, hashes, policies };
  }

  #bestPath(history: Layer[]): Strategy {
    const { stateCount } = this.#space.problem;
    let at = 0;
    const backwards = history.toReversed().flatMap(({ periods, parents, policies }) => {
      const policy = policies.subarray(at * stateCount, (at + 1) * stateCount);
      at = parents[at];
      return range(periods).map(() => [...policy]);
    });
    return backwards.reverse();
  }
}
