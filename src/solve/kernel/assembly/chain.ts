import { add, LANE_BYTES, Lanes, multiply, splat, total } from './lanes';

export const MAX_STATES = 40;

/**
 * The moves between states, grouped by the state that they lead to. A "row" holds one number per
 * scenario, padded to whole pairs of registers. packedChain.ts writes these fields in this order.
 */
@unmanaged
export class Chain {
  stateCount: i32;
  rowBytes: usize;
  /** i32 per state, and one more: where its incoming moves begin. */
  firstMove: usize;
  /** i32 per move: the state that it leaves. */
  moveSource: usize;
  /** Two rows per move: its probability under regular and under special care. */
  probabilities: usize;
  /** f64 per state. */
  arrivals: usize;
  /** f64 per state. */
  resourceUse: usize;
}

/** A policy is a bit per state with state 0 highest, so that numeric order is the tie order. */
export function stateBit(chain: Chain, state: i32): u64 {
  return (1 as u64) << ((chain.stateCount - 1 - state) as u64);
}

export function firstMoveInto(chain: Chain, state: i32): i32 {
  return load<i32>(chain.firstMove + ((state as usize) << 2));
}

export function sourceOf(chain: Chain, move: i32): i32 {
  return load<i32>(chain.moveSource + ((move as usize) << 2));
}

/** Each call site passes constant `moves`, `resume` and `score`, and so gets a loop of its own. */
class Inflow {
  @inline static peopleRow(chain: Chain, move: i32, people: usize): usize {
    return people + (sourceOf(chain, move) as usize) * chain.rowBytes;
  }

  @inline static probabilityRow(chain: Chain, move: i32, policy: u64): usize {
    const action = (policy & stateBit(chain, sourceOf(chain, move))) !== 0 ? 1 : 0;
    return chain.probabilities + ((2 * move + action) as usize) * chain.rowBytes;
  }

  /** Adds up to four moves into row `target`; with `score`, also weighs it by two table rows. */
  @inline static gather<T>(
    moves: i32,
    resume: bool,
    score: bool,
    chain: Chain,
    move: i32,
    people: usize,
    policy: u64,
    arrivals: f64,
    target: usize,
    table: usize,
    gains: usize,
  ): void {
    const rowBytes = chain.rowBytes;
    const m0 = moves > 0 ? Inflow.peopleRow(chain, move, people) : 0;
    const m1 = moves > 1 ? Inflow.peopleRow(chain, move + 1, people) : 0;
    const m2 = moves > 2 ? Inflow.peopleRow(chain, move + 2, people) : 0;
    const m3 = moves > 3 ? Inflow.peopleRow(chain, move + 3, people) : 0;
    const p0 = moves > 0 ? Inflow.probabilityRow(chain, move, policy) : 0;
    const p1 = moves > 1 ? Inflow.probabilityRow(chain, move + 1, policy) : 0;
    const p2 = moves > 2 ? Inflow.probabilityRow(chain, move + 2, policy) : 0;
    const p3 = moves > 3 ? Inflow.probabilityRow(chain, move + 3, policy) : 0;
    const specialTable = table + rowBytes;
    const joining = splat<T>(arrivals);
    let regular = splat<T>(0);
    let special = splat<T>(0);

    for (let at: usize = 0; at < rowBytes; at += 2 * LANE_BYTES) {
      let a = resume ? load<Lanes>(target + at) : joining;
      let b = resume ? load<Lanes>(target + at, LANE_BYTES) : joining;
      if (moves > 0) {
        a = add<T>(a, Inflow.first<T>(m0 + at, p0 + at));
        b = add<T>(b, Inflow.second<T>(m0 + at, p0 + at));
      }
      if (moves > 1) {
        a = add<T>(a, Inflow.first<T>(m1 + at, p1 + at));
        b = add<T>(b, Inflow.second<T>(m1 + at, p1 + at));
      }
      if (moves > 2) {
        a = add<T>(a, Inflow.first<T>(m2 + at, p2 + at));
        b = add<T>(b, Inflow.second<T>(m2 + at, p2 + at));
      }
      if (moves > 3) {
        a = add<T>(a, Inflow.first<T>(m3 + at, p3 + at));
        b = add<T>(b, Inflow.second<T>(m3 + at, p3 + at));
      }
      store<Lanes>(target + at, a);
      store<Lanes>(target + at, b, LANE_BYTES);
      if (score) {
        regular = add<T>(regular, Inflow.weigh<T>(a, b, table + at));
        special = add<T>(special, Inflow.weigh<T>(a, b, specialTable + at));
      }
    }
    if (score) {
      store<f64>(gains, total<T>(regular));
      store<f64>(gains, total<T>(special), 8);
    }
  }

  @inline static first<T>(x: usize, y: usize): Lanes {
    return multiply<T>(load<Lanes>(x), load<Lanes>(y));
  }

  @inline static second<T>(x: usize, y: usize): Lanes {
    return multiply<T>(load<Lanes>(x, LANE_BYTES), load<Lanes>(y, LANE_BYTES));
  }

  @inline static weigh<T>(a: Lanes, b: Lanes, row: usize): Lanes {
    return add<T>(multiply<T>(a, load<Lanes>(row)), multiply<T>(b, load<Lanes>(row, LANE_BYTES)));
  }
}

/**
 * Moves `people` (a row per state) one period on under `policy`, into `next`. In the same pass it
 * weighs `next` by `table` (a row per state and action) into `gains` (an f64 per state and action).
 */
export function advance<T>(
  chain: Chain,
  people: usize,
  policy: u64,
  next: usize,
  table: usize,
  gains: usize,
): void {
  for (let state = 0; state < chain.stateCount; state++) {
    let move = firstMoveInto(chain, state);
    const end = firstMoveInto(chain, state + 1);
    const joining = load<f64>(chain.arrivals + ((state as usize) << 3));
    // The odd moves go first, so that every later pass takes exactly four.
    const count = end - move;
    const head = count === 0 ? 0 : ((count - 1) & 3) + 1;
    if (head === 0) {
      Inflow.gather<T>(0, false, true, chain, move, people, policy, joining, next, table, gains);
    } else if (head === 1) {
      Inflow.gather<T>(1, false, true, chain, move, people, policy, joining, next, table, gains);
    } else if (head === 2) {
      Inflow.gather<T>(2, false, true, chain, move, people, policy, joining, next, table, gains);
    } else if (head === 3) {
      Inflow.gather<T>(3, false, true, chain, move, people, policy, joining, next, table, gains);
    } else {
      Inflow.gather<T>(4, false, true, chain, move, people, policy, joining, next, table, gains);
    }
    for (move += head; move + 4 < end; move += 4) {
      Inflow.gather<T>(4, true, false, chain, move, people, policy, 0, next, table, gains);
    }
    if (move < end) {
      Inflow.gather<T>(4, true, true, chain, move, people, policy, 0, next, table, gains);
    }
    next += chain.rowBytes;
    table += 2 * chain.rowBytes;
    gains += 16;
  }
}

/** The weighing half of `advance`, for people who stay where they are. */
export function weigh<T>(chain: Chain, people: usize, table: usize, gains: usize): void {
  for (let state = 0; state < chain.stateCount; state++) {
    Inflow.gather<T>(0, true, true, chain, 0, 0, 0, 0, people, table, gains);
    people += chain.rowBytes;
    table += 2 * chain.rowBytes;
    gains += 16;
  }
}
