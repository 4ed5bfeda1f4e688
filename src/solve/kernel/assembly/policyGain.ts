// The most that a whole policy can gain in one period, when each head count lies in a known range.
// Each of its cells would have its best count, less what the capacity then cuts off.

import { byteAt, MAX_STATES, Period } from './period';
import { fill, sumOf } from './rows';
import {
  add,
  anyAbove,
  larger,
  multiply,
  smaller,
  splat,
  subtract,
  total,
  Vector,
  VECTOR_BYTES,
  whereAbove,
} from './vector';

/** Fills the table `counts` with the end of each range that gains more, and `gains` with an f64 per cell. */
export function countBest(
  period: Period,
  table: usize,
  fewest: usize,
  most: usize,
  counts: usize,
  gains: usize,
): void {
  const zero = splat<f64>(0);
  for (let cell = 0; cell < period.stateCount * period.careCount; cell++) {
    const stateAt = period.row(0, cell / period.careCount);
    const cellAt = period.row(0, cell);
    let sum = zero;
    for (let at: usize = 0; at < period.rowBytes; at += VECTOR_BYTES) {
      const gain = load<Vector>(table + cellAt + at);
      const high = load<Vector>(most + stateAt + at);
      const count = whereAbove<f64>(gain, zero, high, load<Vector>(fewest + stateAt + at));
      store<Vector>(counts + cellAt + at, count);
      sum = add<f64>(sum, multiply<f64>(gain, count));
    }
    store<f64>(gains + ((cell as usize) << 3), total<f64>(sum));
  }
}

/** A state that takes some of the resource at hand. */
@unmanaged
class Group {
  /** What one person takes, and 1 over that. */
  perPerson: Vector;
  perUnit: Vector;
  /** In the register at hand, of the people above the fewest: what they take, and gain per unit. */
  size: Vector;
  ratio: Vector;
  /** Where its cell's row and its state's row begin. */
  cellAt: usize;
  stateAt: usize;
}

const GROUP_BYTES: usize = 80;
const groups = memory.data(MAX_STATES * 80, 16);
let groupsEnd: usize = 0;

function readGroups(period: Period, policy: usize, resource: i32): void {
  groupsEnd = groups;
  for (let state = 0; state < period.stateCount; state++) {
    const cell = period.cell(state, byteAt(policy, state));
    const use = period.useOf(resource, cell);
    if (use === 0) continue;
    const group = changetype<Group>(groupsEnd);
    group.perPerson = splat<f64>(use);
    group.perUnit = splat<f64>(1 / use);
    group.cellAt = period.row(0, cell);
    group.stateAt = period.row(0, state);
    groupsEnd += GROUP_BYTES;
  }
}

/**
 * What is lost when the groups give up `excess` of the resource, those who gain least from it first.
 * Unless `served` is 0, it loses `share` of the people who are cut off. Addresses are of one register.
 */
function cutOff(
  excess: Vector,
  table: usize,
  fewest: usize,
  counts: usize,
  share: Vector,
  served: usize,
): Vector {
  const zero = splat<f64>(0);
  const end = groupsEnd;
  for (let entry = groups; entry < end; entry += GROUP_BYTES) {
    const group = changetype<Group>(entry);
    const extra = subtract<f64>(
      load<Vector>(counts + group.cellAt),
      load<Vector>(fewest + group.stateAt),
    );
    group.size = multiply<f64>(larger<f64>(extra, zero), group.perPerson);
    group.ratio = multiply<f64>(load<Vector>(table + group.cellAt), group.perUnit);
  }
  let loss = zero;
  for (let entry = groups; entry < end; entry += GROUP_BYTES) {
    const group = changetype<Group>(entry);
    if (!anyAbove<f64>(group.size, zero)) continue;
    const ratio = group.ratio;
    let left = excess;
    for (let other = groups; other < entry; other += GROUP_BYTES) {
      const rival = changetype<Group>(other);
      left = subtract<f64>(left, whereAbove<f64>(rival.ratio, ratio, zero, rival.size));
    }
    for (let other = entry + GROUP_BYTES; other < end; other += GROUP_BYTES) {
      const rival = changetype<Group>(other);
      left = subtract<f64>(left, whereAbove<f64>(ratio, rival.ratio, rival.size, zero));
    }
    const cut = smaller<f64>(larger<f64>(left, zero), group.size);
    loss = add<f64>(loss, multiply<f64>(cut, ratio));
    if (served === 0) continue;
    const people = multiply<f64>(multiply<f64>(share, cut), group.perUnit);
    store<Vector>(
      served + group.cellAt,
      subtract<f64>(load<Vector>(served + group.cellAt), people),
    );
  }
  return loss;
}

/** In one register. With one resource it can serve at once, and else only once `losses` is known. */
function settle(
  period: Period,
  excess: Vector,
  table: usize,
  fewest: usize,
  counts: usize,
  losses: usize,
  share: f64,
  served: usize,
): void {
  const zero = splat<f64>(0);
  const isAlone = period.resourceCount === 1;
  const known = load<Vector>(losses);
  const loss = cutOff(excess, table, fewest, counts, splat<f64>(share), isAlone ? served : 0);
  store<Vector>(losses, larger<f64>(known, loss));
  if (isAlone || served === 0) return;
  const whereDearest = whereAbove<f64>(known, loss, zero, splat<f64>(share));
  cutOff(excess, table, fewest, counts, whereDearest, served);
}

/** Raises the row `losses` to what the policy loses to each resource alone. */
function raiseLosses(
  period: Period,
  policy: usize,
  table: usize,
  fewest: usize,
  counts: usize,
  losses: usize,
  share: f64,
  served: usize,
): void {
  const zero = splat<f64>(0);
  for (let resource = 0; resource < period.resourceCount; resource++) {
    readGroups(period, policy, resource);
    const room = splat<f64>(-period.limitOf(resource));
    const end = groupsEnd;
    for (let at: usize = 0; at < period.rowBytes; at += 2 * VECTOR_BYTES) {
      let near = room;
      let far = room;
      for (let entry = groups; entry < end; entry += GROUP_BYTES) {
        const each = changetype<Group>(entry).perPerson;
        const row = counts + changetype<Group>(entry).cellAt + at;
        near = add<f64>(near, multiply<f64>(each, load<Vector>(row)));
        far = add<f64>(far, multiply<f64>(each, load<Vector>(row, VECTOR_BYTES)));
      }
      if (!anyAbove<f64>(larger<f64>(near, far), zero)) continue;
      for (let to = at; to < at + 2 * VECTOR_BYTES; to += VECTOR_BYTES, near = far) {
        if (!anyAbove<f64>(near, zero)) continue;
        const into = served === 0 ? 0 : served + to;
        settle(period, near, table + to, fewest + to, counts + to, losses + to, share, into);
      }
    }
  }
}

/**
 * What the capacity costs a policy, after `countBest`: over all scenarios, and in the row `losses` for
 * each. There the resource that costs most counts. Unless the table `served` is 0, it loses `share`
 * of the people who are cut off.
 */
export function capacityLoss(
  period: Period,
  policy: usize,
  table: usize,
  fewest: usize,
  counts: usize,
  losses: usize,
  share: f64,
  served: usize,
): f64 {
  fill(losses, 0, period.rowBytes);
  if (period.resourceCount > 1 && served !== 0)
    raiseLosses(period, policy, table, fewest, counts, losses, 0, 0);
  raiseLosses(period, policy, table, fewest, counts, losses, share, served);
  return sumOf(losses, period.rowBytes);
}

/** Raises the row `best` to what the policy gains in each scenario, given its `losses`. */
export function raiseToPolicyGain(
  period: Period,
  policy: usize,
  table: usize,
  counts: usize,
  losses: usize,
  best: usize,
): void {
  for (let state = 0; state < period.stateCount; state++) {
    const cellAt = period.row(0, period.cell(state, byteAt(policy, state)));
    for (let at: usize = 0; at < period.rowBytes; at += VECTOR_BYTES) {
      const gain = multiply<f64>(
        load<Vector>(table + cellAt + at),
        load<Vector>(counts + cellAt + at),
      );
      store<Vector>(losses + at, subtract<f64>(load<Vector>(losses + at), gain));
    }
  }
  for (let at: usize = 0; at < period.rowBytes; at += VECTOR_BYTES) {
    const gain = subtract<f64>(splat<f64>(0), load<Vector>(losses + at));
    store<Vector>(best + at, larger<f64>(load<Vector>(best + at), gain));
  }
}
