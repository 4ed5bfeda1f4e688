import type { Problem } from '../../../model/problem.ts';
import { range } from '../../../model/vectors.ts';
import type { Address } from '../../kernel/functions.ts';
import { innerMoves, PackedChain } from '../../kernel/packedChain.ts';
import { canTailor, structureOf, tailor, type Tailored } from '../../kernel/tailored/tailor.ts';
import { writeAdvance, writeWeigh } from './advanceCode.ts';
import type { Extent } from '../extent.ts';
import { UNLISTED } from './grandchildrenCode.ts';
import { POLICY_AT } from './lookoutLayout.ts';
import type { Level } from '../exactPath.ts';
import { Lookahead } from './lookahead.ts';
import type { Rounding } from '../rounding.ts';
import type { SearchSpace } from '../searchSpace.ts';
import type { Valuation } from '../valuation.ts';

/** Rounding errors add up with depth, and few nodes lie deeper than this. */
const MOST_PERIODS = 32;
const MOST_TABLE_BYTES = 24e6;
export const SINGLE_ROUNDING = 2 ** -24;
/** Numbers of any size in this range, and their products, neither overflow nor underflow. */
const SMALLEST = 1e-12;
export const LARGEST_SINGLE = 1e18;
/** Covers the people and the gains that do underflow. */
const UNDERFLOW = 1e-20;
const LOOKAHEAD_UNDERFLOW = 1e-12;

/** Whether it holds these counts of people, which may be as few as the `fewest`, and what each takes. */
export function peopleSuitSingle(problem: Problem, counts: number[], fewest = SMALLEST): boolean {
  const isAbove = (least: number) => (size: number) => size === 0 || (size > least && size < 1e12);
  return counts.every(isAbove(fewest)) && problem.use.every((use) => use.every(isAbove(SMALLEST)));
}

/** So that the search can pause among many dead ends. */
const CHILDREN_PER_CALL = 256;

/** The open node at one depth. */
interface Node extends Level {
  table: Address;
  score: number;
  /** If its parent's lookout has listed its children: the next one's entry, and the end. Else both are 0. */
  entry: Address;
  end: Address;
}

/**
 * The top of the search tree in single precision, which holds twice the scenarios per register.
 * It only ever prunes by more than its worst rounding error; closer calls go to double precision.
 */
export class SinglePrecision {
  /** It has nodes at fewer depths than this. */
  readonly depths: number;
  readonly #space: SearchSpace;
  readonly #chain: PackedChain;
  readonly #extent: Extent;
  readonly #nodes: Node[];
  readonly #advance: Tailored;
  readonly #weigh: Tailored;
  readonly #lookahead: Lookahead | undefined;
  readonly #roundings: number;
  readonly #stateCount: number;
  readonly #entryBytes: number;
  #allowances: Float64Array = new Float64Array();

  static suits({ problem, chain }: SearchSpace, { mostPeople }: Extent): boolean {
    const counts = mostPeople.slice(0, MOST_PERIODS);
    return canTailor(chain) && problem.scenarioCount > 4 && peopleSuitSingle(problem, counts);
  }

  constructor(space: SearchSpace, extent: Extent) {
    const [{ problem, kernel, allowed }, { roundings }] = [space, extent];
    const flowBytes = innerMoves(problem).length * problem.careCount ** 2 * space.chain.rowBytes;
    const affordable = Math.ceil(MOST_TABLE_BYTES / (space.chain.tableBytes / 2 + flowBytes / 4));
    const periods = Math.min(MOST_PERIODS, affordable, problem.decisionCount);
    const leeway = (period: number): number =>
      ((period + 1) * roundings + 2 * problem.stateCount + 8) * SINGLE_ROUNDING;
    const chain = new PackedChain(kernel, problem, { single: 1, periods, allowed, leeway });
    const structure = structureOf(chain);
    [this.depths, this.#space, this.#chain, this.#extent] = [periods, space, chain, extent];
    this.#roundings = (periods + 1) * roundings + chain.rowLength / 4 + 2 * problem.stateCount + 12;
    this.#nodes = range(periods).map((depth) => ({
      people: depth === 0 ? chain.initial : kernel.reserve(chain.peopleBytes),
      gains: space.createGains(),
      listing: space.createListing(),
      table: kernel.reserve(chain.tableBytes),
      score: 0,
      entry: 0,
      end: 0,
    }));
    ({ advance: this.#advance, weigh: this.#weigh } = tailor(chain, {
      advance: (writer) => writeAdvance(writer, structure),
      weigh: (writer) => writeWeigh(writer, structure),
    }));
    if (Lookahead.suits(space)) this.#lookahead = new Lookahead(space, chain, extent);
    this.#stateCount = problem.stateCount;
    this.#entryBytes = this.#lookahead?.layout.entryBytes ?? 0;
  }

  /** Returns whether single precision can hold its gains. They may have `changed` in some periods only. */
  adopt(valuation: Valuation, changed?: number[]): boolean {
    const { kernel, chain: exact, problem, spareTable } = this.#space;
    const { roundings, mostPeople } = this.#extent;
    this.#allowances = valuation.allowances;
    for (const [period, { table }] of this.#nodes.entries()) {
      if (changed && !changed.includes(period)) continue;
      valuation.fillGains(period, spareTable);
      const [gained, lost] = [1, -1].map((sign) =>
        kernel.run.sumOfLargest(spareTable, sign, exact.tableBytes, exact.rowBytes),
      );
      if (Math.max(gained, lost) * Math.max(1, mostPeople[period]) > LARGEST_SINGLE) return false;
      this.#chain.copyRows(exact, spareTable, table, problem.stateCount * problem.careCount);
      if (period === 0) continue;
      // The lookahead takes differences of gains, in which large ones can cancel.
      const size = 4 * (gained + lost) * Math.max(mostPeople[period - 1], mostPeople[period]);
      const error = (2 * roundings + 2 * problem.stateCount + 8) * SINGLE_ROUNDING * size;
      const offset = error + LOOKAHEAD_UNDERFLOW - valuation.allowances[period];
      this.#lookahead?.adopt(period, table, offset);
    }
    return true;
  }

  /** The most that single precision adds to the error in a score of `floor` or more. */
  margin(rounding: Rounding, floor: number): number {
    return UNDERFLOW + this.#roundings * SINGLE_ROUNDING * rounding.gainSizes(floor, this.depths);
  }

  /** Puts a node at the root. */
  begin(score: number): void {
    Object.assign(this.#nodes[0], { score, entry: 0, end: 0 });
  }

  scoreAt(depth: number): number {
    return this.#nodes[depth].score;
  }

  /** Puts the node that `policy` leads to at this depth, and returns its score. */
  moveTo(depth: number, policy: Address): number {
    const { chances, arrivals } = this.#chain;
    const from = this.#nodes[depth - 1];
    const node = this.#nodes[depth];
    const joining = arrivals.length > 0 ? arrivals[depth - 1] : 0;
    const gain = this.#advance(
      chances[depth - 1],
      joining,
      from.people,
      policy,
      node.people,
      from.table,
    );
    node.entry = node.end = 0;
    return (node.score = from.score - this.#allowances[depth - 1] + gain);
  }

  /**
   * Puts the open node's next child that may hold something above the floor at the next depth, and its
   * policy at `found`. Returns its score, or else what the kernel's `nextPolicy` does.
   */
  descend(depth: number, floor: number, found: Address): number {
    const node = this.#nodes[depth];
    const lookahead = this.#lookahead;
    for (let steps = 0; steps < CHILDREN_PER_CALL; steps++) {
      let bytes = UNLISTED;
      if (lookahead && node.end !== 0) {
        node.entry = lookahead.passDeadEnds(depth, node.entry, node.end, node.score - floor);
        if (node.entry === node.end) return -Infinity;
        this.#takeEntry(node, found);
        if (!this.#fits(depth, found)) continue;
        bytes = lookahead.listedBytes(depth);
      } else {
        const score = this.#chain.kernel.run.nextPolicy(1, node.listing, floor, found);
        if (!(score > floor)) return score;
        if (lookahead) bytes = lookahead.list(depth, found, score - floor);
        if (bytes === 0) continue;
      }
      const score = this.moveTo(depth + 1, found);
      if (score <= floor) continue;
      if (lookahead && bytes !== UNLISTED && !this.#mayBeEmpty(depth + 1)) {
        const child = this.#nodes[depth + 1];
        child.entry = lookahead.entriesOf(depth);
        child.end = child.entry + bytes;
      }
      return score;
    }
    return NaN;
  }

  /** Starts on the children of the node at this depth, which the policy `before` led to. */
  open(depth: number, before: Address): void {
    const { people, gains, listing, table, score, end } = this.#nodes[depth];
    if (this.#lookahead?.reaches(depth)) this.#lookahead.open(depth, people);
    if (end !== 0) return;
    const [space, period, base] = [
      this.#space,
      this.#chain.periods[depth],
      score - this.#allowances[depth],
    ];
    this.#weigh(people, table, gains);
    space.kernel.run.openListing(
      1,
      listing,
      period,
      people,
      gains,
      base,
      before,
      space.isHeld(depth),
      1,
    );
  }

  /** As the kernel's `nextPolicy`, except that the child may score less. It leaves the deeper nodes alone. */
  nextChild(depth: number, floor: number, found: Address): number {
    const { kernel } = this.#space;
    const node = this.#nodes[depth];
    if (!this.#lookahead || node.end === 0)
      return kernel.run.nextPolicy(1, node.listing, floor, found);
    while (node.entry < node.end) {
      const most = node.score + this.#lookahead.riseOf(depth, node.entry);
      this.#takeEntry(node, found);
      if (most > floor && this.#fits(depth, found)) return most;
    }
    return -Infinity;
  }

  #takeEntry(node: Node, found: Address): void {
    const { bytes } = this.#chain.kernel;
    const first = node.entry + POLICY_AT;
    for (let state = 0; state < this.#stateCount; state++)
      bytes[found + state] = bytes[first + state];
    node.entry += this.#entryBytes;
  }

  /** A listed child fits the suspects, and may still overrun another limit. */
  #fits(depth: number, policy: Address): boolean {
    const { kernel, periods } = this.#chain;
    const limit = kernel.run.findOverrun(periods[depth], this.#nodes[depth].people, policy);
    if (limit >= 0) this.#lookahead?.suspect(depth - 1, this.#nodes[depth - 1].people, limit);
    return limit < 0;
  }

  /** The kernel's listing leaves an empty state its least care, where a lookout would list them all. */
  #mayBeEmpty(depth: number): boolean {
    const { kernel, rowBytes, peopleBytes } = this.#chain;
    const { people } = this.#nodes[depth];
    for (let row = people; row < people + peopleBytes; row += rowBytes)
      if (kernel.singles[row >>> 2] === 0) return true;
    return false;
  }
}
