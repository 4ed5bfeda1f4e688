// A policy's cells would each have the head count that gains most. Where they then overrun a limit,
// those who gain least from the resource are cut off first.

import { range } from '../../../model/vectors.ts';
import {
  add,
  and,
  andNot,
  integer,
  isAbove,
  isAny,
  larger,
  load,
  loadInteger,
  plus,
  smaller,
  store,
  subtract,
  VECTOR_BYTES,
  ZERO,
  type Code,
} from '../../kernel/tailored/instructions.ts';
import type { Writer } from '../../kernel/tailored/writer.ts';
import { TAKER_ROWS, type StageLayout } from './stageLayout.ts';

/**
 * cut(stage, takers, limit, share) is for a policy with so many takers, whose offsets lie at `takers`.
 * It gives what the policy loses or, if it `isServing`, adds `share` of each cut to the taker's row.
 */
export function writeCut(
  writer: Writer,
  { structure: { rowBytes } }: StageLayout,
  count: number,
  isServing: boolean,
): void {
  const [stage, offsets] = writer.takeIntegers(2);
  const [limit, share] = writer.takeNumbers(2);
  const takers = range(count).map((at) =>
    writer.integer(plus(stage, loadInteger(offsets, 4 * at))),
  );
  const loss = writer.vector(ZERO);
  writer.count(integer(0), integer(rowBytes), VECTOR_BYTES, (at) => {
    const rows = takers.map((taker) => writer.integer(plus(taker, at)));
    const read = (row: number): Code[] => rows.map((first) => load(first, row * rowBytes));
    const use = writer.vector(read(TAKER_ROWS.use).reduce((sum, part) => add(sum, part)));
    writer.when(isAny(isAbove(use, limit)), () => {
      const [extras, ratios] = [TAKER_ROWS.extra, TAKER_ROWS.ratio].map((row) =>
        read(row).map((value) => writer.vector(value)),
      );
      const excess = writer.vector(subtract(use, limit));
      const left = rows.map(() => writer.vector(excess));
      for (const one of range(count)) {
        for (const other of range(one)) {
          const isLater = writer.vector(isAbove(ratios[one], ratios[other]));
          writer.set(left[one], subtract(left[one], and(extras[other], isLater)));
          writer.set(left[other], subtract(left[other], andNot(extras[one], isLater)));
        }
      }
      const cuts = left.map((rest, one) => smaller(larger(rest, ZERO), extras[one]));
      if (isServing) {
        read(TAKER_ROWS.cut).forEach((known, one) => {
          const sum = writer.sumProducts([[share, cuts[one]]], known);
          writer.do(store(rows[one], TAKER_ROWS.cut * rowBytes, sum));
        });
      } else {
        const lost = writer.sumProducts(cuts.map((cut, one) => [cut, ratios[one]]));
        writer.set(loss, add(loss, lost));
      }
    });
  });
  writer.give(writer.acrossLanes(loss, add));
}
