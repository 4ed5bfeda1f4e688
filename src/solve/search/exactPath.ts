import type { Strategy } from '../../model/types.ts';
import type { Address } from '../kernel/functions.ts';
import { pathOf, type SearchSpace } from './searchSpace.ts';
import type { Valuation } from './valuation.ts';

/** Deeper periods' gains are worked out again at each visit. */
const MOST_TABLE_BYTES = 24e6;

/** The node that the search is at in one period. */
export interface Level {
  people: Address;
  gains: Address;
  listing: Address;
}

/** The policies that lead to the search's node, and the nodes along them in double precision. */
export class ExactPath {
  /** A policy per period. */
  readonly policies: Address;
  readonly scores: Float64Array;
  readonly #space: SearchSpace;
  /** These grow with the depth that the search reaches. */
  readonly #levels: Level[] = [];
  readonly #tables: Address[] = [];
  #filledTables = 0;
  #valuation: Valuation;
  /** The levels down to this depth belong to the current policies. */
  #depth = 0;

  constructor(valuation: Valuation) {
    const { space } = valuation;
    this.#space = space;
    this.#valuation = valuation;
    this.policies = space.kernel.reserve(space.allowed.length);
    this.scores = new Float64Array(space.problem.decisionCount + 1);
  }

  adopt(valuation: Valuation): void {
    const { kernel, chain } = this.#space;
    this.#valuation = valuation;
    this.#filledTables = 0;
    this.#depth = 0;
    this.scores[0] = valuation.rootScore();
    kernel.run.weigh(chain.periods[0], chain.initial, this.#table(0), this.level(0).gains);
  }

  policyAt(depth: number): Address {
    return this.policies + depth * this.#space.problem.stateCount;
  }

  /** A copy of the first `depth` policies. */
  prefix(depth: number): Uint8Array {
    return this.#space.kernel.bytes.slice(this.policies, this.policyAt(depth));
  }

  level(depth: number): Level {
    const space = this.#space;
    return (this.#levels[depth] ??= {
      people: depth === 0 ? space.chain.initial : space.kernel.reserve(space.chain.peopleBytes),
      gains: space.createGains(),
      listing: space.createListing(),
    });
  }

  /** The policy at this depth has changed. */
  forgetBelow(depth: number): void {
    if (this.#depth > depth) this.#depth = depth;
  }

  /** Moves the people of the depth before to this one. */
  advanceTo(depth: number): void {
    const { kernel, chain } = this.#space;
    const { people, gains } = this.level(depth);
    const from = this.#levels[depth - 1].people;
    kernel.run.advance(
      chain.periods[depth - 1],
      from,
      this.policyAt(depth - 1),
      people,
      this.#table(depth),
      gains,
    );
    this.#depth = depth;
  }

  /** The score of the node at `depth`, or −∞ if it does not quite fit. */
  replay(depth: number): number {
    const { kernel, chain } = this.#space;
    for (let period = this.#depth; period < depth; period++) {
      if (period > this.#depth) this.advanceTo(period);
      const { people, gains } = this.#levels[period];
      const policy = this.policyAt(period);
      if (!kernel.run.fits(chain.periods[period], people, policy)) return -Infinity;
      this.scores[period + 1] =
        this.scores[period] -
        this.#valuation.allowances[period] +
        this.#space.gainOf(gains, policy);
    }
    return this.scores[depth];
  }

  /** The scores of the nodes along a strategy that fits. */
  follow(strategy: Strategy): Float64Array {
    this.#space.kernel.bytes.set(pathOf(strategy), this.policies);
    this.forgetBelow(0);
    this.replay(strategy.length);
    return this.scores;
  }

  /** The people of the node at `depth`, once it has been replayed. */
  peopleAt(depth: number): Address {
    if (depth > this.#depth) this.advanceTo(depth);
    return this.level(depth).people;
  }

  #table(depth: number): Address {
    const { kernel, chain, spareTable } = this.#space;
    if (depth < this.#filledTables) return this.#tables[depth];
    const isKept = depth * chain.tableBytes < MOST_TABLE_BYTES;
    const table = isKept ? (this.#tables[depth] ??= kernel.reserve(chain.tableBytes)) : spareTable;
    this.#valuation.fillGains(depth, table);
    if (isKept) this.#filledTables = depth + 1;
    return table;
  }
}
