// What the people on each move gain in the next period, for the lookahead. Each such gain is a "dot":
// a sum over the scenarios of a state's people times a fixed row. Both are rounded to 16 bits, which
// holds eight scenarios per register, and the result is raised by what that may have lost.

import { inGroups, range } from '../../../model/vectors.ts';
import {
  absolute,
  add,
  addIntegers,
  divide,
  dotOfShorts,
  each,
  fromIntegers,
  integer,
  larger,
  load,
  loadInteger,
  storeInteger,
  multiply,
  plus,
  shiftLeft,
  shuffle,
  smaller,
  store,
  storeLane,
  subtract,
  VECTOR_BYTES,
  ZERO,
  type Code,
} from '../../kernel/tailored/instructions.ts';
import type { Structure } from '../../kernel/tailored/tailor.ts';
import type { Variable, Writer } from '../../kernel/tailored/writer.ts';
import { SUSPECTED_BYTES, SUSPECTS, type LookoutLayout } from './lookoutLayout.ts';

const DOTS_PER_LOOP = 12;
const LARGEST_SHORT = 32_000;
/** Added to a number, it leaves the nearest whole number in the last 16 bits. */
const ROUNDER = 1.5 * 2 ** 23;

/**
 * Every grandchild takes one care in each state. So what the first care gains on all moves out of a
 * state can count towards just one of them, and the others need only what each further care adds.
 */
interface Dot {
  source: number;
  move: number;
  care: number;
  nextCare: number;
  /** The moves whose gain under the first care it includes. */
  carried: number[];
}

/** Where the dots' rows of 16 bits lie, after a unit and a bias for each. */
export class Dots {
  readonly structure: Structure;
  /** Those of one loop share their source. */
  readonly loops: Dot[][];
  readonly all: Dot[];
  /** The most people count as so many, which leaves the rows as fine and the sums within 32 bits. */
  readonly largestCount: number;
  readonly bytes: number;
  readonly #numberBytes: number;

  constructor(structure: Structure) {
    const { stateCount, careCount, moves, rowBytes } = structure;
    this.structure = structure;
    this.loops = range(stateCount).flatMap((source) => {
      const own = range(moves.length).filter((move) => moves[move].source === source);
      const dots = own.flatMap((move, at) =>
        range(careCount).flatMap((care) =>
          range(careCount)
            .slice(Math.sign(at))
            .map((nextCare) => ({ source, move, care, nextCare, carried: at === 0 ? own : [] })),
        ),
      );
      return inGroups(dots, DOTS_PER_LOOP);
    });
    this.all = this.loops.flat();
    this.largestCount = Math.min(LARGEST_SHORT, Math.sqrt((6 * 2 ** 31) / (rowBytes / 4)));
    this.#numberBytes = VECTOR_BYTES * Math.ceil(this.all.length / 4);
    this.bytes = this.rowOf(this.all.length, 0);
  }

  unitOf(dot: number): number {
    return 4 * dot;
  }

  biasOf(dot: number): number {
    return this.#numberBytes + 4 * dot;
  }

  /** For a loop's dots they lie together, a register of each in turn. */
  rowOf(first: number, place: number): number {
    return 2 * this.#numberBytes + (first * this.structure.rowBytes) / 2 + place * VECTOR_BYTES;
  }
}

/** Two registers of a row as one of 16 bits, in an order that is the same for every row. */
function shortsOf(
  writer: Writer,
  rows: Code,
  offset: number,
  rounded: (value: Code) => Code,
): Code {
  const [near, far] = [0, VECTOR_BYTES].map((half) => rounded(load(rows, offset + half)));
  return writer.vector(shuffle(near, shiftLeft(far, 16), [0, 9, 2, 11, 4, 13, 6, 15]));
}

/** fillDotRows(chances, table, rows) gives each dot's row in single precision, from the next period's gains. */
export function writeDotRows(writer: Writer, { structure, all }: Dots): void {
  const { careCount, rowBytes, moves } = structure;
  const [chances, table, rows] = writer.takeIntegers(3);
  writer.count(integer(0), integer(rowBytes), VECTOR_BYTES, (at) => {
    const gain = (move: number, care: number): Code =>
      load(plus(table, at), (moves[move].target * careCount + care) * rowBytes);
    all.forEach(({ move, care, nextCare, carried }, dot) => {
      const chance = (of: number): Code =>
        load(plus(chances, at), (of * careCount + care) * rowBytes);
      const terms = carried.map((other): [Code, Code] => [chance(other), gain(other, 0)]);
      if (nextCare > 0) terms.push([chance(move), subtract(gain(move, nextCare), gain(move, 0))]);
      writer.do(store(plus(rows, at), dot * rowBytes, writer.sumProducts(terms)));
    });
  });
}

/** shorten(row, shorts, stride, unit, bias, countUnit) rounds a row up to 16 bits, and stores its unit and bias. */
export function writeShorten(
  writer: Writer,
  { structure: { rowBytes }, largestCount }: Dots,
): void {
  const [row, shorts, stride, unitAt, biasAt] = writer.takeIntegers(5);
  const [countUnit] = writer.takeNumbers(1);
  const [peaks, sizes] = [writer.vector(each(1e-30)), writer.vector(each(1e-30))];
  writer.count(row, plus(row, integer(rowBytes)), VECTOR_BYTES, (at) => {
    const size = writer.vector(absolute(load(at)));
    writer.set(peaks, larger(peaks, size));
    writer.set(sizes, add(sizes, size));
  });
  const size = writer.vector(writer.acrossLanes(sizes, add));
  const mostSize = 0.98 * (2 ** 31 / (largestCount + 1) - rowBytes / 4);
  const scale = writer.vector(
    smaller(
      divide(each(LARGEST_SHORT), writer.acrossLanes(peaks, larger)),
      divide(each(mostSize), size),
    ),
  );
  const [half, rounder] = [0.5, ROUNDER].map((value) => writer.vector(each(value)));
  writer.count(row, plus(row, integer(rowBytes)), 2 * VECTOR_BYTES, (at) => {
    const roundedUp = (value: Code): Code => add(add(multiply(value, scale), half), rounder);
    writer.do(store(shorts, 0, shortsOf(writer, at, 0, roundedUp)));
    writer.set(shorts, plus(shorts, stride));
  });
  const unit = writer.vector(divide(countUnit, scale));
  // Each count is off by half a unit at most.
  const bias = multiply(each(0.52), add(multiply(size, scale), each(rowBytes / 4)));
  writer.do(storeLane(unitAt, 0, unit), storeLane(biasAt, 0, multiply(bias, unit)));
}

/** The totals of up to four registers of integers, one in each lane. */
function totalsOf(writer: Writer, sums: Variable[]): Code {
  const [a, b = a, c = a, d = c] = sums;
  const halves = (first: Code, second: Code, low: number[], high: number[]): Code =>
    writer.vector(addIntegers(shuffle(first, second, low), shuffle(first, second, high)));
  const pairOf = (first: Code, second: Code): Code =>
    halves(first, second, [0, 4, 1, 5], [2, 6, 3, 7]);
  return halves(pairOf(a, b), pairOf(c, d), [0, 1, 4, 5], [2, 3, 6, 7]);
}

/** weighFlows(people, dots, lookout, countScale) fills in the flows' gains, and the people in the suspects. */
export function writeWeighFlows(writer: Writer, dots: Dots, layout: LookoutLayout): void {
  const { rowBytes } = dots.structure;
  const [people, table, lookout] = writer.takeIntegers(3);
  const [countScale] = writer.takeNumbers(1);
  const rounder = writer.vector(each(ROUNDER));
  const rounded = (count: Code): Code => writer.sumProducts([[count, countScale]], rounder);
  for (const lane of range(SUSPECTS).map((suspect) => 4 * suspect)) {
    const counts = writer.integer(plus(people, loadInteger(lookout, layout.places + lane)));
    layout.counts.forEach((offset, state) =>
      writer.do(storeInteger(lookout, offset + lane, loadInteger(counts, state * rowBytes))),
    );
  }
  let first = 0;
  for (const loop of dots.loops) {
    const [sums, shorts] = [loop.map(() => writer.vector(ZERO)), writer.integer(table)];
    writer.count(people, plus(people, integer(rowBytes)), 2 * VECTOR_BYTES, (at) => {
      const counts = shortsOf(writer, at, loop[0].source * rowBytes, rounded);
      sums.forEach((sum, place) =>
        writer.set(
          sum,
          addIntegers(sum, dotOfShorts(counts, load(shorts, dots.rowOf(first, place)))),
        ),
      );
      writer.set(shorts, plus(shorts, integer(loop.length * VECTOR_BYTES)));
    });
    for (const places of inGroups(range(loop.length), 4)) {
      const totals = fromIntegers(
        totalsOf(
          writer,
          places.map((place) => sums[place]),
        ),
      );
      const [units, biases] = [dots.unitOf(first + places[0]), dots.biasOf(first + places[0])];
      const found = writer.vector(
        writer.sumProducts([[totals, load(table, units)]], load(table, biases)),
      );
      places.forEach((place, lane) => {
        const { move, care, nextCare } = loop[place];
        writer.do(
          storeLane(lookout, layout.flow(move, care) + SUSPECTED_BYTES + 4 * nextCare, found, lane),
        );
      });
    }
    first += loop.length;
  }
}
