// A "row" holds one number per scenario, padded to whole pairs of registers. People and their worth
// have a row per state, and a table has one per cell: state × cares + care. A policy is a byte per
// state.

export const MAX_STATES = 200;
export const MAX_CARES = 8;
export const MAX_RESOURCES = 4;

/** One decision period. packedChain.ts writes these fields in this order. */
@unmanaged
export class Period {
  stateCount: i32;
  careCount: i32;
  /** At least 1. */
  resourceCount: i32;
  rowBytes: usize;
  /** i32 per state, and one more: where the moves into it begin. */
  firstMove: usize;
  /** i32 per move: the state that it leaves. */
  moveSource: usize;
  /** f64 per resource and cell: what one person takes. */
  use: usize;
  neverWithdraw: i32;
  /** A row per move and care. */
  chances: usize;
  /** Tables, weighted by scenario and not discounted. */
  rewards: usize;
  costs: usize;
  exits: usize;
  /** Those who join after this period: a row per state, or with a stride of 0 one row of zeros. */
  arrivals: usize;
  arrivalStride: usize;
  /** f64 per resource. */
  limits: usize;
  /** A byte per state, with a bit per care. */
  allowed: usize;
  isReview: i32;

  @inline row(rows: usize, index: i32): usize {
    return rows + (index as usize) * this.rowBytes;
  }

  @inline cell(state: i32, care: i32): i32 {
    return state * this.careCount + care;
  }

  @inline firstMoveInto(state: i32): i32 {
    return load<i32>(this.firstMove + ((state as usize) << 2));
  }

  @inline sourceOf(move: i32): i32 {
    return load<i32>(this.moveSource + ((move as usize) << 2));
  }

  @inline chanceRow(move: i32, care: i32): usize {
    return this.row(this.chances, move * this.careCount + care);
  }

  @inline arrivalRow(state: i32): usize {
    return this.arrivals + (state as usize) * this.arrivalStride;
  }

  @inline useOf(resource: i32, cell: i32): f64 {
    return doubleAt(this.use, resource * this.stateCount * this.careCount + cell);
  }

  @inline limitOf(resource: i32): f64 {
    return doubleAt(this.limits, resource);
  }

  /** A bit for each care that a state may have after the policy `before`, which is 0 at the start. */
  @inline openCares(state: i32, before: usize): i32 {
    const allowed = byteAt(this.allowed, state);
    if (before === 0) return allowed;
    const held = 1 << byteAt(before, state);
    if (!this.isReview) return allowed & held;
    return this.neverWithdraw ? allowed & -held : allowed;
  }
}

export function byteAt(bytes: usize, index: i32): i32 {
  return load<u8>(bytes + (index as usize)) as i32;
}

export function doubleAt(doubles: usize, index: i32): f64 {
  return load<f64>(doubles + ((index as usize) << 3));
}
