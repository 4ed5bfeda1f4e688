// Lists a child's own children from its parent's lookout, without moving its people in every scenario.

import { range } from '../../../model/vectors.ts';
import {
  add,
  each,
  hasNoSign,
  integer,
  isBelow,
  larger,
  load,
  loadByte,
  loadInteger,
  minus,
  multiply,
  plus,
  shuffle,
  smaller,
  fromIntegers,
  eachInteger,
  loadEach,
  ZERO,
  store,
  storeByte,
  storeLane,
  subtract,
  times,
  VECTOR_BYTES,
  type Code,
} from '../../kernel/tailored/instructions.ts';
import type { Variable, Writer } from '../../kernel/tailored/writer.ts';
import {
  FLOW_BYTES,
  OPTION_BYTES,
  POLICY_AT,
  SUSPECTED_BYTES,
  type LookoutLayout,
} from './lookoutLayout.ts';

/** What it gives for a child with too many children, or too long a search for them. */
export const UNLISTED = -1;
const MOST_STEPS = 2000;
const HALVES = range(SUSPECTED_BYTES / VECTOR_BYTES).map((half) => half * VECTOR_BYTES);

function asNumber(count: Code): Code {
  return fromIntegers(eachInteger(count));
}

/** Fills each state's slot, and returns the sum of their best gains. */
function fillSlots(writer: Writer, layout: LookoutLayout, lookout: Code, policy: Code): Code {
  const { stateCount, careCount, moves, hasArrivals } = layout.structure;
  const chosen = (state: number, bytes: number): Code =>
    plus(lookout, times(loadByte(policy, state), integer(bytes)));
  const flows = range(stateCount).map((state) => writer.integer(chosen(state, FLOW_BYTES)));
  const bests = range(stateCount).map((state) => {
    const inflows = [...moves.entries()].filter(([, { target }]) => target === state);
    const gains = writer.vector(
      inflows.reduce(
        (sum, [move, { source }]) =>
          add(sum, load(flows[source], layout.flow(move, 0) + SUSPECTED_BYTES)),
        load(chosen(state, VECTOR_BYTES), layout.starts[state * careCount]),
      ),
    );
    const [first, ...others] = range(careCount).map((care) =>
      writer.vector(shuffle(gains, gains, [care, care, care, care])),
    );
    const best = writer.vector(others.reduce<Code>((most, gain) => larger(most, gain), first));
    const slot = writer.integer(plus(lookout, loadInteger(lookout, layout.slotOf[state])));
    [first, ...others].forEach((gain, care) =>
      writer.do(store(slot, care * OPTION_BYTES + SUSPECTED_BYTES, subtract(best, gain))),
    );
    for (const half of HALVES) {
      const entering = inflows.map(([move, { source }]): [Code, Code] => [
        load(lookout, layout.counts[source] + half),
        load(flows[source], layout.flow(move, 0) + half),
      ]);
      const joining = hasArrivals ? load(lookout, layout.joining[state] + half) : undefined;
      const count = writer.vector(writer.sumProducts(entering, joining));
      // The first care takes nothing.
      for (const care of range(careCount).slice(1)) {
        const use = multiply(
          count,
          load(lookout, layout.perPerson[state * careCount + care] + half),
        );
        writer.do(store(slot, care * OPTION_BYTES + half, use));
      }
    }
    return best;
  });
  return bests.reduce<Code>((sum, best) => add(sum, best), each(0));
}

/** Fills the entries. If there are any or too many, it goes on as `finish` writes, with their bytes or UNLISTED. */
function listChildren(
  writer: Writer,
  layout: LookoutLayout,
  [lookout, policy, lead]: Variable[],
  finish: (bytes: Code) => void,
): void {
  const { stateCount, careCount } = layout.structure;
  const slack = writer.vector(add(lead, fillSlots(writer, layout, lookout, policy)));
  const [end, steps] = [writer.integer(lookout), writer.integer(integer(0))];
  const giveUpUnless = (count: Code, most: number): void => {
    if (careCount ** stateCount > layout.entryCount)
      writer.when(isBelow(integer(most - 1), count), () => finish(each(UNLISTED)));
  };

  /** `rooms` holds the room in the suspects, and then the slack. */
  function search(rank: number, rooms: Variable[]): void {
    if (rank === stateCount) {
      giveUpUnless(minus(end, lookout), layout.entryCount * layout.entryBytes);
      for (let at = 0; at < layout.entryBytes; at += VECTOR_BYTES)
        writer.do(store(end, layout.entries + at, load(lookout, layout.entry + at)));
      writer.do(storeLane(end, layout.entries, subtract(rooms[HALVES.length], lead)));
      return writer.set(end, plus(end, integer(layout.entryBytes)));
    }
    writer.set(steps, plus(steps, integer(1)));
    giveUpUnless(steps, MOST_STEPS);
    // More care comes first, since it tends to lead to the better plans.
    writer.count(integer(0), integer(careCount), 1, (turn) => {
      const care = writer.integer(minus(integer(careCount - 1), turn));
      const option = writer.integer(plus(lookout, times(care, integer(OPTION_BYTES))));
      const left = rooms.map((room, at) =>
        writer.vector(subtract(room, load(option, layout.slots[rank] + at * VECTOR_BYTES))),
      );
      writer.when(hasNoSign((left as Code[]).reduce((least, room) => smaller(least, room))), () => {
        const state = plus(lookout, loadInteger(lookout, layout.stateOf[rank]));
        writer.do(storeByte(state, layout.entry + POLICY_AT, care));
        search(rank + 1, left);
      });
    });
  }

  search(0, [...HALVES.map((half) => writer.vector(load(lookout, layout.limits + half))), slack]);
  writer.when(isBelow(lookout, end), () => finish(asNumber(minus(end, lookout))));
}

/**
 * list(lookout, policy, lead) fills the entries with the policies that may follow `policy`, fit the
 * suspects and gain more than −`lead`. It gives their bytes, or UNLISTED.
 */
export function writeList(writer: Writer, layout: LookoutLayout): void {
  const parameters = [...writer.takeIntegers(2), ...writer.takeNumbers(1)];
  listChildren(writer, layout, parameters, (bytes) => writer.leave(bytes));
  writer.give(ZERO);
}

/**
 * passDeadEnds(lookout, first, end, lead, offset) does that for one entry after another that gains more
 * than −`lead`, until it has listed some. It gives the bytes of the entries that it has passed.
 */
export function writePassDeadEnds(writer: Writer, layout: LookoutLayout): void {
  const [lookout, first, end] = writer.takeIntegers(3);
  const [lead, offset] = writer.takeNumbers(2);
  writer.when(isBelow(first, end), () =>
    writer.count(first, end, layout.entryBytes, (entry) => {
      const ownLead = writer.vector(add(lead, loadEach(entry)));
      writer.when(hasNoSign(ownLead), () => {
        const policy = writer.integer(plus(entry, integer(POLICY_AT)));
        listChildren(
          writer,
          layout,
          [lookout, policy, writer.vector(add(ownLead, offset))],
          (bytes) => {
            writer.do(storeLane(lookout, layout.listed, bytes));
            writer.leave(asNumber(minus(entry, first)));
          },
        );
      });
    }),
  );
  writer.give(asNumber(minus(end, first)));
}
