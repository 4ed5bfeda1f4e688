import type { Strategy } from '../../model/types.ts';
import type { Address } from '../kernel/kernel.ts';
import { policyToBits } from '../policyBits.ts';
import type { GainTables } from './gainTables.ts';
import type { SearchSpace } from './searchSpace.ts';
import { Shortlist, type Candidate } from './shortlist.ts';

/** More would fill the beam with near-copies of one node when there are many states. */
const CHILDREN_PER_NODE = 16;
/** Calls to the knapsack search per node. A pause, after thousands of steps, counts as many. */
const CALLS_PER_NODE = 200;
const CALLS_PER_PAUSE = 100;
const HASH_PRIME = 2 ** 31 - 1;

export interface BeamShape {
  width: number;
  /** After these the beam narrows to two nodes. */
  widePeriods: number;
  /** Nodes whose policies agree in this many last periods count as one. */
  memory: number;
}

interface Layer {
  parents: Int32Array;
  policies: Float64Array;
}

/**
 * Keeps only the first of the nodes whose last `memory` policies agree. The chain forgets, so they
 * hold much the same people, and over a long horizon such twins would crowd out all else.
 */
function withoutTwins(nodes: Candidate[], history: Layer[], memory: number): Candidate[] {
  if (history.length < memory) return nodes;
  const seen = new Set<number>();
  return nodes.filter(({ policy, parent }) => {
    let hash = policy % HASH_PRIME;
    for (let back = 1, at = parent; back < memory; back++) {
      const { policies, parents } = history[history.length - back];
      hash = (hash * 8191 + policies[at]) % HASH_PRIME;
      at = parents[at];
    }
    return !seen.has(hash) && seen.add(hash);
  });
}

/** Keeps the best-scoring feasible nodes of each period, and returns the best whole strategy. */
export class Beam {
  readonly #space: SearchSpace;
  readonly #listing: Address;
  readonly #gains: Address;
  /** Occupancies for even and for odd periods. They grow with the widest beam so far. */
  readonly #slots: [Address[], Address[]] = [[], []];

  constructor(space: SearchSpace) {
    this.#space = space;
    this.#listing = space.createListing();
    this.#gains = space.createGains();
  }

  /** The incumbent's own path always stays in the beam, so that it cannot end in a dead end. */
  *search(
    guide: GainTables,
    { width, widePeriods, memory }: BeamShape,
    incumbent?: Strategy,
  ): Generator<void, Strategy | undefined> {
    const space = this.#space;
    const { kernel, chain, problem } = space;
    for (const slots of this.#slots) {
      while (slots.length <= width) slots.push(kernel.reserve(chain.peopleBytes));
    }
    const history: Layer[] = [];

    let layer: Candidate[] = [{ score: 0, parent: 0, policy: 0 }];
    let incumbentAt = incumbent ? 0 : -1;

    for (let period = 0; period < problem.decisionCount; period++) {
      const shortlist = new Shortlist(period < widePeriods ? width : Math.min(width, 2));
      let kept: Candidate | undefined;
      for (let at = 0; at < layer.length; at++) {
        this.#expand(guide, period, layer[at], at, shortlist);
        if (incumbent && at === incumbentAt) {
          const policy = policyToBits(incumbent[period]);
          kept = { score: layer[at].score + space.gainOf(this.#gains, policy), parent: at, policy };
        }
        if (at % 16 === 0) yield;
      }
      layer = shortlist.candidates.sort(
        (a, b) => b.score - a.score || a.parent - b.parent || a.policy - b.policy,
      );
      layer = withoutTwins(layer, history, memory);
      if (kept) {
        const { parent, policy } = kept;
        incumbentAt = layer.findIndex((node) => node.parent === parent && node.policy === policy);
        if (incumbentAt < 0) incumbentAt = layer.push(kept) - 1;
      }
      if (layer.length === 0) return undefined;
      history.push({
        parents: new Int32Array(layer.map((node) => node.parent)),
        policies: new Float64Array(layer.map((node) => node.policy)),
      });
    }

    const path = new Float64Array(problem.decisionCount);
    for (let period = path.length - 1, at = 0; period >= 0; period--) {
      path[period] = history[period].policies[at];
      at = history[period].parents[at];
    }
    return space.strategyOf(path);
  }

  #expand(guide: GainTables, period: number, node: Candidate, at: number, next: Shortlist): void {
    const { kernel, chain, problem, limits, required, barred } = this.#space;
    const { run } = kernel;
    const [listing, gains] = [this.#listing, this.#gains];
    const people = period === 0 ? chain.initial : this.#slots[period & 1][at];
    if (period === 0) run.weigh(0, chain.address, people, guide.at(0), gains);
    else {
      const before = period === 1 ? chain.initial : this.#slots[(period - 1) & 1][node.parent];
      run.advance(0, chain.address, before, node.policy, people, guide.at(period), gains);
    }
    const kept = problem.neverWithdraw ? node.policy : 0;
    run.openListing(
      0,
      listing,
      chain.address,
      people,
      gains,
      node.score,
      limits[period],
      required[period],
      kept,
      barred[period],
    );

    const children = new Shortlist(CHILDREN_PER_NODE);
    for (let calls = 0; calls < CALLS_PER_NODE; calls++) {
      const score = run.nextPolicy(0, listing, Math.max(next.floor, children.floor));
      if (score === -Infinity) break;
      if (Number.isNaN(score)) calls += CALLS_PER_PAUSE;
      else children.offer({ score, parent: at, policy: kernel.doubles[listing / 8] });
    }
    for (const child of children.candidates) next.offer(child);
  }
}
