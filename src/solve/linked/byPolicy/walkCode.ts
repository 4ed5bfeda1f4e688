// Bounds a weighted head count from above, over all runs of listed policies, by walking back from its
// period. Each step takes one policy's worths, and adds the most that any other could gain on them.

import { range } from '../../../model/vectors.ts';
import {
  absolute,
  add,
  and,
  andNot,
  each,
  eachInteger,
  integer,
  isBelow,
  larger,
  load,
  loadEach,
  loadInteger,
  maskOfBit,
  minus,
  multiply,
  negate,
  or,
  plus,
  smaller,
  store,
  subtract,
  VECTOR_BYTES,
  ZERO,
  type Code,
} from '../../kernel/tailored/instructions.ts';
import type { Variable, Writer } from '../../kernel/tailored/writer.ts';
import { ENTRY_BYTES, type StageLayout } from './stageLayout.ts';

/** A walk in one vector of scenarios. */
interface Walk {
  writer: Writer;
  layout: StageLayout;
  stage: Variable;
  /** The offsets of the vector in a row, and of the list in a stage. */
  at: Variable;
  list: Variable;
  price: Code;
  /** Per state: what one person adds to the count. And what does not depend on the people present. */
  worths: Variable[];
  constant: Variable;
}

/** The most that a state's people add, at so much each. */
function mostOf({ writer, layout }: Walk, rows: Code, state: number, perPerson: Code): Code {
  const factor = writer.vector(perPerson);
  const [low, high] = [layout.fewest, layout.most].map((ends) => load(rows, ends[state]));
  return larger(multiply(factor, low), multiply(factor, high));
}

/**
 * The best sum of `terms` over a listed policy's cells beyond the first care, less its loss at the
 * price. A record holds the policy's code, then 1 or 0 for each of those cells.
 */
function bestOf(walk: Walk, terms: Code[], price: Code, isCoded: boolean): Variable {
  const { writer, layout } = walk;
  const list = writer.integer(plus(walk.stage, walk.list));
  const best = writer.vector(each(-Infinity));
  const codeBits = eachInteger(integer(2 ** (layout.careBits * layout.states.length) - 1));
  const first = plus(list, integer(layout.list.entries));
  writer.count(first, loadInteger(list, layout.list.end), ENTRY_BYTES, (entry) => {
    const record = writer.integer(loadInteger(entry));
    const sum = writer.sumProducts([
      [price, loadEach(entry, 4)],
      ...terms.map((term, at): [Code, Code] => [term, loadEach(record, 4 + 4 * at)]),
    ]);
    writer.set(best, larger(best, isCoded ? or(andNot(sum, codeBits), loadEach(record)) : sum));
  });
  return best;
}

/** Of a state's `rises` over its first care, that of the care which is coded in `chosen`. */
function riseOf({ writer, layout }: Walk, chosen: Code, state: number, rises: Code[]): Variable {
  const { careBits } = layout;
  const bits = range(careBits).map((bit) =>
    writer.vector(maskOfBit(chosen, state * careBits + bit)),
  );
  const kept = rises.map((rise, at) =>
    bits.reduce<Code>(
      (rest, mask, bit) => (((at + 1) >> bit) & 1 ? and : andNot)(rest, mask),
      rise,
    ),
  );
  return writer.vector(kept.reduce((all, one) => or(all, one)));
}

function stepBack(walk: Walk): void {
  const { writer, layout, stage, at, worths, constant, price } = walk;
  const { states, structure } = layout;
  const rowsOf = (field: number): Variable => writer.integer(plus(loadInteger(stage, field), at));
  const [rows, chances] = [writer.integer(plus(stage, at)), rowsOf(layout.chances)];
  if (structure.hasArrivals) {
    const arrivals = rowsOf(layout.arrivals);
    const joining = states.map((state): [Code, Code] => [
      worths[state],
      load(arrivals, state * structure.rowBytes),
    ]);
    writer.set(constant, writer.sumProducts(joining, constant));
  }
  const list = writer.integer(plus(stage, walk.list));
  const values = states.map((state) => {
    const [first, ...others] = layout.expected(writer, chances, worths, state);
    const least = loadEach(list, layout.list.standIns[state]);
    const rises = others.map((other) => writer.vector(larger(subtract(other, first), least)));
    const ends = writer.vector(
      add(load(rows, layout.fewest[state]), load(rows, layout.most[state])),
    );
    return { first, rises, totals: rises.map((rise) => writer.vector(multiply(rise, ends))) };
  });
  const chosen = bestOf(
    walk,
    values.flatMap(({ totals }) => totals),
    writer.vector(add(price, price)),
    true,
  );
  const gains = values.flatMap(({ first, rises }, state) => {
    const rise = riseOf(walk, chosen, state, rises);
    writer.set(worths[state], add(first, rise));
    const withFirst = writer.vector(mostOf(walk, rows, state, negate(rise)));
    writer.set(constant, add(constant, withFirst));
    return rises.map((other) =>
      writer.vector(subtract(mostOf(walk, rows, state, subtract(other, rise)), withFirst)),
    );
  });
  writer.set(constant, add(constant, bestOf(walk, gains, price, false)));
}

/**
 * walk(stage, first, list, weights, from, to, row, price, weight, error, sign, most) fills `row`, between
 * the offsets `from` and `to`, with `sign` × the bound on the count in `stage`, kept from 0 to `most`.
 * It starts from the ranges in the earlier stage `first`. Per state there is a number at `weights`,
 * and none is larger than `weight`. Each policy on the way adds its loss at `price`, which is negative.
 */
export function writeWalk(writer: Writer, layout: StageLayout): void {
  const [last, first, list, weights, from, to, row] = writer.takeIntegers(7);
  const [price, weight, error, sign, most] = writer.takeNumbers(5);
  writer.count(from, to, VECTOR_BYTES, (at) => {
    const worths = layout.states.map((state) => writer.vector(loadEach(weights, 4 * state)));
    const [stage, constant] = [writer.integer(last), writer.vector(ZERO)];
    const walk = { writer, layout, stage, at, list, price, worths, constant };
    const addRounding = (): void => {
      const size = writer.sumProducts(
        [[weight, loadEach(stage, layout.crowd)]],
        absolute(constant),
      );
      writer.set(constant, writer.sumProducts([[error, size]], constant));
    };
    const step = (): void => {
      writer.set(stage, minus(stage, integer(layout.bytes)));
      stepBack(walk);
      addRounding();
    };
    writer.repeat(step, isBelow(first, stage));
    const rows = writer.integer(plus(stage, at));
    for (const state of layout.states)
      writer.set(constant, add(constant, mostOf(walk, rows, state, worths[state])));
    addRounding();
    writer.do(store(plus(row, at), 0, smaller(larger(multiply(sign, constant), ZERO), most)));
  });
}

/** largestSum(people, weights, row) fills `row` with a weighted sum of the rows of `people`, and gives its largest. */
export function writeLargestSum(writer: Writer, { states, structure }: StageLayout): void {
  const [people, weights, row] = writer.takeIntegers(3);
  const factors = states.map((state) => writer.vector(loadEach(weights, 4 * state)));
  const largest = writer.vector(ZERO);
  writer.count(integer(0), integer(structure.rowBytes), VECTOR_BYTES, (at) => {
    const rows = writer.integer(plus(people, at));
    const sum = writer.vector(
      writer.sumProducts(
        states.map((state) => [factors[state], load(rows, state * structure.rowBytes)]),
      ),
    );
    writer.do(store(plus(row, at), 0, sum));
    writer.set(largest, larger(largest, sum));
  });
  writer.give(writer.acrossLanes(largest, larger));
}

/** fillMiddles(stage, people) fills a row per state with the middle of its ranges. */
export function writeMiddles(writer: Writer, layout: StageLayout): void {
  const [stage, people] = writer.takeIntegers(2);
  const bytes = layout.states.length * layout.structure.rowBytes;
  writer.count(integer(0), integer(bytes), VECTOR_BYTES, (at) => {
    const [low, high] = [layout.fewest, layout.most].map((ends) => load(plus(stage, at), ends[0]));
    writer.do(store(plus(people, at), 0, multiply(each(0.5), add(low, high))));
  });
}
