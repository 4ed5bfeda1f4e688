import { inGroups, range } from '../../../model/vectors.ts';
import {
  add,
  integer,
  load,
  loadByte,
  plus,
  store,
  storeAsDouble,
  times,
  VECTOR_BYTES,
  ZERO,
  type Code,
} from '../../kernel/tailored/instructions.ts';
import type { Structure } from '../../kernel/tailored/tailor.ts';
import type { Writer } from '../../kernel/tailored/writer.ts';

/** One loop fills no more states, so that their people stay in registers. */
const STATES_PER_LOOP = 8;

/**
 * advance(chances, arrivals, people, policy, next, table) moves `people` through a period into `next`,
 * and gives what they gain in it by `table`.
 */
export function writeAdvance(writer: Writer, structure: Structure): void {
  const { stateCount, careCount, rowBytes, moves, hasArrivals } = structure;
  const [chances, arrivals, people, policy, next, table] = writer.takeIntegers(6);
  const total = writer.vector(ZERO);
  for (const targets of inGroups(range(stateCount), STATES_PER_LOOP)) {
    const inflows = [...moves.entries()].filter(([, { target }]) => targets.includes(target));
    const sources = [...new Set([...targets, ...inflows.map(([, { source }]) => source)])];
    const sum = writer.vector(ZERO);
    const careRows = sources.map((source) =>
      writer.integer(times(loadByte(policy, source), integer(rowBytes))),
    );
    writer.count(integer(0), integer(rowBytes), 2 * VECTOR_BYTES, (at) => {
      const chosen = careRows.map((row) => writer.integer(plus(row, at)));
      for (const half of [0, VECTOR_BYTES]) {
        const read = (rows: Code, from: Code, row: number): Code =>
          load(plus(rows, from), row * rowBytes + half);
        const counts = sources.map((source) => writer.vector(read(people, at, source)));
        const gains = targets.map((state, from): [Code, Code] => [
          counts[from],
          read(table, chosen[from], state * careCount),
        ]);
        writer.set(sum, add(sum, writer.sumProducts(gains)));
        for (const state of targets) {
          const terms = inflows
            .filter(([, { target }]) => target === state)
            .map(([move, { source }]): [Code, Code] => {
              const from = sources.indexOf(source);
              return [counts[from], read(chances, chosen[from], move * careCount)];
            });
          const joining = hasArrivals ? read(arrivals, at, state) : undefined;
          writer.do(
            store(plus(next, at), state * rowBytes + half, writer.sumProducts(terms, joining)),
          );
        }
      }
    });
    writer.set(total, add(total, sum));
  }
  writer.give(writer.acrossLanes(total, add));
}

/** weigh(people, table, gains) is the kernel's, in single precision. */
export function writeWeigh(writer: Writer, { stateCount, careCount, rowBytes }: Structure): void {
  const [people, table, gains] = writer.takeIntegers(3);
  writer.count(people, plus(people, integer(stateCount * rowBytes)), rowBytes, (row) => {
    const sums = range(careCount).map(() => writer.vector(ZERO));
    writer.count(integer(0), integer(rowBytes), VECTOR_BYTES, (at) => {
      const count = writer.vector(load(plus(row, at)));
      sums.forEach((sum, care) =>
        writer.set(sum, writer.sumProducts([[count, load(plus(table, at), care * rowBytes)]], sum)),
      );
    });
    sums.forEach((sum, care) =>
      writer.do(storeAsDouble(gains, 8 * care, writer.acrossLanes(sum, add))),
    );
    writer.set(table, plus(table, integer(careCount * rowBytes)));
    writer.set(gains, plus(gains, integer(8 * careCount)));
  });
}
