import { range } from '../../../model/vectors.ts';
import type { Address } from '../../kernel/functions.ts';
import type { PackedChain } from '../../kernel/packedChain.ts';
import { VECTOR_BYTES } from '../../kernel/tailored/instructions.ts';
import { structureOf, tailor, type Tailored } from '../../kernel/tailored/tailor.ts';
import type { Extent } from '../extent.ts';
import type { SearchSpace } from '../searchSpace.ts';
import { writeWeigh } from './advanceCode.ts';
import { Dots, writeDotRows, writeShorten, writeWeighFlows } from './flowCode.ts';
import { writeList, writePassDeadEnds } from './grandchildrenCode.ts';
import { LookoutLayout, SUSPECTS } from './lookoutLayout.ts';

/** A register holds a gain per care, and the search nests a loop per state. */
const [MOST_CARES, MOST_STATES] = [4, 48];
/** The gain of a care that may not be given. */
const FORBIDDEN = -1e30;

/** What it has at one depth. */
interface Depth {
  lookout: Address;
  /** Of the dots. */
  rows: Address;
  countScale: number;
  /** Added to a grandchild's gains, it gives at least its rise in score. */
  offset: number;
  /** The next period's table, until the lookout has been made from it. */
  pending: Address;
  nextSuspect: number;
}

/**
 * Most children have no child worth searching. From one lookout per parent this finds a child's
 * children, so that only a child that has some is moved on in every scenario.
 */
export class Lookahead {
  readonly layout: LookoutLayout;
  readonly #space: SearchSpace;
  readonly #chain: PackedChain;
  readonly #dots: Dots;
  readonly #run: Record<
    'weigh' | 'fillDotRows' | 'shorten' | 'weighFlows' | 'list' | 'passDeadEnds',
    Tailored
  >;
  readonly #depths: Depth[];
  readonly #singleRows: Address;
  readonly #joiningGains: Address;

  static suits({ problem }: SearchSpace): boolean {
    return problem.careCount <= MOST_CARES && problem.stateCount <= MOST_STATES;
  }

  constructor(space: SearchSpace, chain: PackedChain, { mostPeople }: Extent) {
    const { kernel } = space;
    const structure = structureOf(chain);
    const [dots, layout] = [new Dots(structure), new LookoutLayout(structure)];
    [this.#space, this.#chain, this.#dots, this.layout] = [space, chain, dots, layout];
    this.#run = tailor(chain, {
      weigh: (writer) => writeWeigh(writer, structure),
      fillDotRows: (writer) => writeDotRows(writer, dots),
      shorten: (writer) => writeShorten(writer, dots),
      weighFlows: (writer) => writeWeighFlows(writer, dots, layout),
      list: (writer) => writeList(writer, layout),
      passDeadEnds: (writer) => writePassDeadEnds(writer, layout),
    });
    this.#singleRows = kernel.reserve(dots.all.length * chain.rowBytes);
    this.#joiningGains = kernel.zeroed(8 * layout.starts.length);
    this.#depths = range(chain.periods.length - 1).map((depth) => ({
      lookout: kernel.zeroed(layout.bytes),
      rows: kernel.zeroed(dots.bytes + VECTOR_BYTES),
      countScale: Math.fround(dots.largestCount / (mostPeople[depth] || 1)),
      offset: 0,
      pending: 0,
      nextSuspect: 0,
    }));
  }

  /** A node in this `period` has children that score at most `offset` more than their gains by `table`. */
  adopt(period: number, table: Address, offset: number): void {
    Object.assign(this.#depths[period - 1], { pending: table, offset });
  }

  /** Whether a node at this depth has a lookout. */
  reaches(depth: number): boolean {
    return depth < this.#depths.length;
  }

  /** Turns to the node at this depth. */
  open(depth: number, people: Address): void {
    const own = this.#depths[depth];
    if (own.pending !== 0) this.#prepare(depth, people);
    this.#run.weighFlows(people, own.rows, own.lookout, own.countScale);
  }

  /**
   * Lists the children of the child that `policy` leads to, of those less than `lead` below it.
   * Gives the bytes of their entries, or UNLISTED.
   */
  list(depth: number, policy: Address, lead: number): number {
    const { lookout, offset } = this.#depths[depth];
    return this.#run.list(lookout, policy, lead + offset);
  }

  /**
   * The first entry from `entry` on whose child has children of its own, or else `end`. It lists those.
   * The entries are of the node at this depth, which is `lead` above the floor.
   */
  passDeadEnds(depth: number, entry: Address, end: Address, lead: number): Address {
    const { lookout, offset } = this.#depths[depth];
    const ownLead = lead + this.#depths[depth - 1].offset;
    return entry + this.#run.passDeadEnds(lookout, entry, end, ownLead, offset);
  }

  /** Of what that has listed, as `list` gives it. */
  listedBytes(depth: number): number {
    return this.#chain.kernel.singles[(this.#depths[depth].lookout + this.layout.listed) >>> 2];
  }

  /** Where the entries begin that are listed at this depth. */
  entriesOf(depth: number): Address {
    return this.#depths[depth].lookout + this.layout.entries;
  }

  /** The most by which the child in this entry scores more than the node at this depth. */
  riseOf(depth: number, entry: Address): number {
    return this.#depths[depth - 1].offset + this.#chain.kernel.singles[entry >>> 2];
  }

  /** A grandchild of the open node at this depth, with these `people`, has overrun this limit. */
  suspect(depth: number, people: Address, limit: number): void {
    const [{ kernel, problem, rowBytes, chances, arrivals, limits }, layout] = [
      this.#chain,
      this.layout,
    ];
    const own = this.#depths[depth];
    const [place, resource] = [4 * kernel.run.scenarioOf(limit), kernel.run.resourceOf(limit)];
    const lane = own.lookout + 4 * (own.nextSuspect++ % SUSPECTS);
    const read = (rows: Address, row: number): number =>
      kernel.singles[(rows + row * rowBytes + place) / 4];
    const write = (offset: number, value: number): void => {
      kernel.singles[(lane + offset) / 4] = value;
    };
    kernel.integers[(lane + layout.places) / 4] = place;
    write(layout.limits, limits[depth + 1][resource]);
    for (const care of range(problem.careCount)) {
      for (const move of layout.structure.moves.keys())
        write(layout.flow(move, care), read(chances[depth], move * problem.careCount + care));
      for (const state of range(problem.stateCount)) {
        const use = problem.use[resource]?.[care * problem.stateCount + state] ?? 0;
        write(layout.perPerson[state * problem.careCount + care], use);
      }
    }
    for (const state of range(problem.stateCount)) {
      write(layout.counts[state], read(people, state));
      if (arrivals.length > 0) write(layout.joining[state], read(arrivals[depth], state));
    }
  }

  #prepare(depth: number, people: Address): void {
    const own = this.#depths[depth];
    this.#fillRows(depth, own.pending);
    this.#fillStarts(depth, own.pending);
    own.pending = 0;

    // The fullest states come first, since they decide soonest whether a policy fits.
    const [{ kernel, rowBytes }, layout] = [this.#chain, this.layout];
    const first = people + kernel.integers[(own.lookout + layout.places) / 4];
    const countOf = (state: number): number => kernel.singles[(first + state * rowBytes) / 4];
    range(layout.slots.length)
      .sort((a, b) => countOf(b) - countOf(a))
      .forEach((state, rank) => {
        kernel.integers[(own.lookout + layout.slotOf[state]) / 4] = layout.slots[rank];
        kernel.integers[(own.lookout + layout.stateOf[rank]) / 4] = state;
      });
  }

  #fillStarts(depth: number, table: Address): void {
    const [{ kernel, problem, allowed }, { arrivals }] = [this.#space, this.#chain];
    const { stateCount, careCount, reviews, neverWithdraw } = problem;
    if (arrivals.length > 0) this.#run.weigh(arrivals[depth], table, this.#joiningGains);
    this.layout.starts.forEach((offset, cell) => {
      const [state, held] = [Math.floor(cell / careCount), 1 << (cell % careCount)];
      const following = reviews[depth + 1] ? (neverWithdraw ? -held : -1) : held;
      const cares = allowed[(depth + 1) * stateCount + state] & following;
      for (let care = 0; care < careCount; care++) {
        const joining = kernel.doubles[this.#joiningGains / 8 + state * careCount + care];
        kernel.singles[(this.#depths[depth].lookout + offset) / 4 + care] =
          (cares >> care) & 1 ? joining : FORBIDDEN;
      }
    });
  }

  #fillRows(depth: number, table: Address): void {
    const [chain, dots, run] = [this.#chain, this.#dots, this.#run];
    const { rows, countScale } = this.#depths[depth];
    run.fillDotRows(chain.chances[depth], table, this.#singleRows);
    let first = 0;
    for (const { length } of dots.loops) {
      for (let dot = first; dot < first + length; dot++) {
        run.shorten(
          this.#singleRows + dot * chain.rowBytes,
          rows + dots.rowOf(first, dot - first),
          length * VECTOR_BYTES,
          rows + dots.unitOf(dot),
          rows + dots.biasOf(dot),
          1 / countScale,
        );
      }
      first += length;
    }
  }
}
