// The two halves of a step that lowers the bound, in one stage. ../cooling.ts says how it works.

import {
  absolute,
  add,
  and,
  divide,
  integer,
  isAbove,
  load,
  loadEach,
  loadInteger,
  multiply,
  negate,
  plus,
  squareRoot,
  store,
  storeLane,
  subtract,
  VECTOR_BYTES,
  ZERO,
  type Code,
} from '../../kernel/tailored/instructions.ts';
import type { Variable, Writer } from '../../kernel/tailored/writer.ts';
import { TAKER_ROWS, type StageLayout } from './stageLayout.ts';

/** One vector of scenarios in a stage: where it lies in the stage's rows, and in its chances. */
interface Place {
  writer: Writer;
  layout: StageLayout;
  stage: Variable;
  at: Variable;
  rows: Variable;
  chances: Variable;
}

function inEachVector(
  writer: Writer,
  layout: StageLayout,
  stage: Variable,
  write: (place: Place) => void,
): void {
  writer.count(integer(0), integer(layout.structure.rowBytes), VECTOR_BYTES, (at) => {
    const rows = writer.integer(plus(stage, at));
    const chances = writer.integer(plus(loadInteger(stage, layout.chances), at));
    write({ writer, layout, stage, at, rows, chances });
  });
}

/** Per care: the head count that gains most, and how far that is above the fewest. */
function bestCounts(
  { writer, layout, rows }: Place,
  state: number,
  gains: Code[],
): { count: Code; extra: Code }[] {
  const fewest = writer.vector(load(rows, layout.fewest[state]));
  const width = writer.vector(subtract(load(rows, layout.most[state]), fewest));
  return gains.map((gain) => {
    const extra = writer.vector(and(width, isAbove(gain, ZERO)));
    return { count: writer.vector(add(fewest, extra)), extra };
  });
}

/** A cell's takers, each with the offsets of its rows. */
function takersOf({ layout }: Place, cell: number): { taker: number; row: typeof TAKER_ROWS }[] {
  const { takers, rowBytes } = layout.structure;
  return takers.flatMap((other, taker) => {
    const [use, extra, ratio, cut] = Object.values(TAKER_ROWS).map(
      (row) => layout.taker[taker] + row * rowBytes,
    );
    return other.cell === cell ? [{ taker, row: { use, extra, ratio, cut } }] : [];
  });
}

/** Keeps a state's `gains`, what the knapsack needs of them, and adds them at their best counts to `sums`. */
function keepGains(place: Place, state: number, gains: Code[], sums: Variable[]): void {
  const { writer, layout, stage, rows } = place;
  bestCounts(place, state, gains).forEach(({ count, extra }, care) => {
    const [cell, gain] = [layout.cell(state, care), gains[care]];
    writer.do(store(rows, layout.table[cell], gain));
    writer.set(sums[cell], writer.sumProducts([[gain, count]], sums[cell]));
    for (const { taker, row } of takersOf(place, cell)) {
      const perPerson = writer.vector(loadEach(stage, layout.perPerson[taker]));
      writer.do(
        store(rows, row.use, multiply(perPerson, count)),
        store(rows, row.extra, multiply(perPerson, extra)),
        store(rows, row.ratio, multiply(gain, loadEach(stage, layout.perUnit[taker]))),
        store(rows, row.cut, ZERO),
      );
    }
  });
}

function keepSums(writer: Writer, stage: Code, sums: Variable[], offsets: number[]): void {
  sums.forEach((sum, at) => writer.do(storeLane(stage, offsets[at], writer.acrossLanes(sum, add))));
}

function nextRows({ writer, layout, rows }: Place, offsets: number[]): Variable[] {
  return offsets.map((offset) => writer.vector(load(rows, layout.bytes + offset)));
}

/** fillTable(stage) works out the gains from the worths. */
export function writeFillTable(writer: Writer, layout: StageLayout): void {
  const [stage] = writer.takeIntegers(1);
  const [sums, sizes] = [0, 1].map(() => layout.table.map(() => writer.vector(ZERO)));
  inEachVector(writer, layout, stage, (place) => {
    const { rows, chances } = place;
    const later = nextRows(place, layout.worth);
    for (const state of layout.states) {
      const gains = layout.expected(writer, chances, later, state).map((expected, care) => {
        const cell = layout.cell(state, care);
        const rise = subtract(expected, load(rows, layout.worth[state]));
        const gain = writer.vector(add(load(rows, layout.rewards[cell]), rise));
        const most = load(rows, layout.most[state]);
        writer.set(sizes[cell], writer.sumProducts([[absolute(gain), most]], sizes[cell]));
        return gain;
      });
      keepGains(place, state, gains, sums);
    }
  });
  keepSums(writer, stage, sums, layout.gains);
  keepSums(writer, stage, sizes, layout.sizes);
}

/** passBack(stage) adds the next stage's change to this one's, and makes it, in the worths and the gains. */
export function writePassBack(writer: Writer, layout: StageLayout): void {
  const [stage] = writer.takeIntegers(1);
  const sums = layout.table.map(() => writer.vector(ZERO));
  inEachVector(writer, layout, stage, (place) => {
    const { rows, chances } = place;
    const later = nextRows(place, layout.change);
    for (const state of layout.states) {
      const cells = layout.cares.map((care) => layout.cell(state, care));
      const expected = layout.expected(writer, chances, later, state);
      const change = writer.vector(
        writer.sumProducts(
          cells.map((cell, care) => [loadEach(stage, layout.shares[cell]), expected[care]]),
          load(rows, layout.change[state]),
        ),
      );
      writer.do(
        store(rows, layout.change[state], change),
        store(rows, layout.worth[state], add(load(rows, layout.worth[state]), change)),
      );
      const gains = cells.map((cell, care) =>
        writer.vector(add(load(rows, layout.table[cell]), subtract(expected[care], change))),
      );
      keepGains(place, state, gains, sums);
    }
  });
  keepSums(writer, stage, sums, layout.gains);
}

/** Per care: the people whom the shares count on. */
function countedOn(place: Place, state: number): Variable[] {
  const { writer, layout, stage, rows } = place;
  const cells = layout.cares.map((care) => layout.cell(state, care));
  const gains = cells.map((cell) => load(rows, layout.table[cell]));
  return bestCounts(place, state, gains).map(({ count }, care) => {
    const cuts = takersOf(place, cells[care]).map(({ taker, row }): [Code, Code] => [
      load(rows, row.cut),
      negate(loadEach(stage, layout.perUnit[taker])),
    ]);
    const share = loadEach(stage, layout.shares[cells[care]]);
    return writer.vector(writer.sumProducts([[share, count], ...cuts]));
  });
}

/**
 * stepForward(stage, isReal, size, noise, meanPace, squarePace, haste) finds the people who enter in
 * `change`. Those not counted on are Adam's slope, and move on with the rest into the next stage's.
 * It leaves steps of about `size` there, times the row `isReal`.
 */
export function writeStepForward(writer: Writer, layout: StageLayout): void {
  const [stage, isReal] = writer.takeIntegers(2);
  const [size, noise, meanPace, squarePace, haste, realism] = writer.takeNumbers(6);
  const { moves, careCount, rowBytes, hasArrivals } = layout.structure;
  const blend = (known: Code, latest: Code, pace: Code): Variable => {
    const before = writer.vector(known);
    return writer.vector(writer.sumProducts([[pace, subtract(latest, before)]], before));
  };
  inEachVector(writer, layout, stage, (place) => {
    const { rows, chances, at } = place;
    const sizes = writer.vector(multiply(negate(size), load(plus(isReal, at))));
    const arrivals = plus(loadInteger(stage, layout.arrivals), at);
    const next: (Code | undefined)[] = layout.states.map((state) =>
      hasArrivals ? load(arrivals, state * rowBytes) : undefined,
    );
    for (const state of layout.states) {
      const counted = countedOn(place, state);
      const entering = writer.vector(load(rows, layout.change[state]));
      const slope = writer.vector(
        counted.reduce<Code>((rest, part) => subtract(rest, part), entering),
      );
      const mean = blend(load(rows, layout.mean[state]), slope, meanPace);
      const square = blend(load(rows, layout.square[state]), multiply(slope, slope), squarePace);
      const step = divide(
        multiply(sizes, blend(mean, slope, haste)),
        add(squareRoot(square), noise),
      );
      writer.do(
        store(rows, layout.mean[state], mean),
        store(rows, layout.square[state], square),
        store(rows, layout.change[state], step),
      );
      const served = counted.map((part, care) => {
        const share = loadEach(stage, layout.shares[layout.cell(state, care)]);
        return blend(
          writer.sumProducts([[share, slope]], part),
          multiply(share, entering),
          realism,
        );
      });
      moves.forEach(({ source, target }, move) => {
        if (source !== state) return;
        const terms = served.map((people, care): [Code, Code] => [
          people,
          load(chances, (move * careCount + care) * rowBytes),
        ]);
        next[target] = writer.vector(writer.sumProducts(terms, next[target]));
      });
    }
    next.forEach((people, state) =>
      writer.do(store(rows, layout.bytes + layout.change[state], people ?? ZERO)),
    );
  });
}
