// The most that a choice can gain in one period, when each head count lies in a known range.
// The `most…` functions give the sum over the scenarios, or −∞ if even the fewest people overrun a limit.
// They add `share` of the people who gain that much to the table `served`.

import { findOverflow, FITS } from './capacity';
import { byteAt, MAX_STATES, Period } from './period';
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

function addShare(sum: usize, share: f64, people: Vector): void {
  store<Vector>(sum, add<f64>(load<Vector>(sum), multiply<f64>(splat<f64>(share), people)));
}

/** One care for one state, whose range is the rows `fewest` and `most`. */
export function mostCellGain(
  period: Period,
  cell: i32,
  table: usize,
  fewest: usize,
  most: usize,
  share: f64,
  served: usize,
): f64 {
  let places: f64 = Infinity;
  for (let resource = 0; resource < period.resourceCount; resource++) {
    places = min(places, period.limitOf(resource) / period.useOf(resource, cell));
  }
  const fitting = splat<f64>(places);
  const gains = period.row(table, cell);
  const sums = period.row(served, cell);
  const zero = splat<f64>(0);
  let sum = zero;
  let crowd = zero;
  for (let at: usize = 0; at < period.rowBytes; at += VECTOR_BYTES) {
    const gain = load<Vector>(gains + at);
    const low = load<Vector>(fewest + at);
    const people = whereAbove<f64>(gain, zero, smaller<f64>(load<Vector>(most + at), fitting), low);
    sum = add<f64>(sum, multiply<f64>(gain, people));
    crowd = larger<f64>(crowd, low);
    if (share > 0) addShare(sums + at, share, people);
  }
  return anyAbove<f64>(crowd, fitting) ? -Infinity : total<f64>(sum);
}

/** A state that has more than the first care. Its vectors are for the register of scenarios at hand. */
@unmanaged
class Group {
  /** What one person takes of the resource at hand, and 1 over that. */
  perPerson: Vector;
  perUnit: Vector;
  /** Of the people above the fewest who are worth having: what they take, and gain per unit. */
  size: Vector;
  ratio: Vector;
  /** Their number: in the resource at hand, and in the one that allows the least gain so far. */
  extra: Vector;
  leastExtra: Vector;
  /** Rows. */
  gains: usize;
  fewest: usize;
  most: usize;
  cell: i32;
}

const GROUP_BYTES: usize = 112;

const groups = memory.data(MAX_STATES * 112, 16);

/** A fractional knapsack, in which each group gets the room that better ones leave. */
function gainWithin(end: usize, at: usize, limit: f64): Vector {
  const zero = splat<f64>(0);
  let room = splat<f64>(limit);
  let wanted = zero;
  let sum = zero;
  for (let entry = groups; entry < end; entry += GROUP_BYTES) {
    const group = changetype<Group>(entry);
    const gain = load<Vector>(group.gains + at);
    const fewest = load<Vector>(group.fewest + at);
    const extra = whereAbove<f64>(
      gain,
      zero,
      subtract<f64>(load<Vector>(group.most + at), fewest),
      zero,
    );
    const size = multiply<f64>(extra, group.perPerson);
    group.extra = extra;
    group.size = size;
    group.ratio = multiply<f64>(gain, group.perUnit);
    room = subtract<f64>(room, multiply<f64>(fewest, group.perPerson));
    wanted = add<f64>(wanted, size);
    sum = add<f64>(sum, multiply<f64>(gain, add<f64>(fewest, extra)));
  }
  if (!anyAbove<f64>(wanted, room)) return sum;

  sum = zero;
  for (let entry = groups; entry < end; entry += GROUP_BYTES) {
    const group = changetype<Group>(entry);
    const ratio = group.ratio;
    let left = room;
    for (let other = groups; other < entry; other += GROUP_BYTES) {
      const rival = changetype<Group>(other);
      left = subtract<f64>(left, whereAbove<f64>(ratio, rival.ratio, zero, rival.size));
    }
    for (let other = entry + GROUP_BYTES; other < end; other += GROUP_BYTES) {
      const rival = changetype<Group>(other);
      left = subtract<f64>(left, whereAbove<f64>(rival.ratio, ratio, rival.size, zero));
    }
    const fitting = smaller<f64>(
      group.extra,
      multiply<f64>(larger<f64>(left, zero), group.perUnit),
    );
    const extra = whereAbove<f64>(group.size, zero, fitting, group.extra);
    group.extra = extra;
    sum = add<f64>(
      sum,
      multiply<f64>(
        load<Vector>(group.gains + at),
        add<f64>(load<Vector>(group.fewest + at), extra),
      ),
    );
  }
  return sum;
}

function readResource(period: Period, resource: i32, end: usize): void {
  for (let entry = groups; entry < end; entry += GROUP_BYTES) {
    const group = changetype<Group>(entry);
    const use = period.useOf(resource, group.cell);
    group.perPerson = splat<f64>(use);
    group.perUnit = splat<f64>(use > 0 ? 1 / use : 0);
  }
}

let groupsEnd: usize = 0;

/** Lists the states that have more than the first care. */
function readGroups(period: Period, policy: usize, table: usize, fewest: usize, most: usize): void {
  groupsEnd = groups;
  for (let state = 0; state < period.stateCount; state++) {
    if (byteAt(policy, state) === 0) continue;
    const group = changetype<Group>(groupsEnd);
    group.cell = period.cell(state, byteAt(policy, state));
    group.gains = period.row(table, group.cell);
    group.fewest = period.row(fewest, state);
    group.most = period.row(most, state);
    groupsEnd += GROUP_BYTES;
  }
  readResource(period, 0, groupsEnd);
}

/** The groups share each resource alone, and the least gain counts. */
function groupsGain(period: Period, at: usize, keepsPeople: bool): Vector {
  let least = splat<f64>(Infinity);
  for (let resource = 0; resource < period.resourceCount; resource++) {
    if (period.resourceCount > 1) readResource(period, resource, groupsEnd);
    const gain = gainWithin(groupsEnd, at, period.limitOf(resource));
    for (let entry = groups; keepsPeople && entry < groupsEnd; entry += GROUP_BYTES) {
      const group = changetype<Group>(entry);
      group.leastExtra = whereAbove<f64>(least, gain, group.extra, group.leastExtra);
    }
    least = smaller<f64>(least, gain);
  }
  return least;
}

/** A whole policy, whose ranges are `fewest` and `most`, a row per state. */
export function mostPolicyGain(
  period: Period,
  policy: usize,
  table: usize,
  fewest: usize,
  most: usize,
  share: f64,
  served: usize,
): f64 {
  if (findOverflow<f64>(period, fewest, policy) !== FITS) return -Infinity;
  let unserved: f64 = 0;
  for (let state = 0; state < period.stateCount; state++) {
    if (byteAt(policy, state) !== 0) continue;
    unserved += mostCellGain(
      period,
      period.cell(state, 0),
      table,
      period.row(fewest, state),
      period.row(most, state),
      share,
      served,
    );
  }
  readGroups(period, policy, table, fewest, most);
  let sum = splat<f64>(0);
  for (let at: usize = 0; at < period.rowBytes; at += VECTOR_BYTES) {
    sum = add<f64>(sum, groupsGain(period, at, share > 0));
    for (let entry = groups; share > 0 && entry < groupsEnd; entry += GROUP_BYTES) {
      const group = changetype<Group>(entry);
      addShare(
        period.row(served + at, group.cell),
        share,
        add<f64>(load<Vector>(group.fewest + at), group.leastExtra),
      );
    }
  }
  return unserved + total<f64>(sum);
}

/** Raises the row `best`, scenario by scenario, to the most that a policy which may fit can gain. */
export function raiseToPolicyGain(
  period: Period,
  policy: usize,
  table: usize,
  fewest: usize,
  most: usize,
  best: usize,
): void {
  readGroups(period, policy, table, fewest, most);
  for (let at: usize = 0; at < period.rowBytes; at += VECTOR_BYTES) {
    let sum = groupsGain(period, at, false);
    for (let state = 0; state < period.stateCount; state++) {
      if (byteAt(policy, state) !== 0) continue;
      const gain = load<Vector>(period.row(table + at, period.cell(state, 0)));
      const atFewest = multiply<f64>(gain, load<Vector>(period.row(fewest + at, state)));
      sum = add<f64>(
        sum,
        larger<f64>(atFewest, multiply<f64>(gain, load<Vector>(period.row(most + at, state)))),
      );
    }
    store<Vector>(best + at, larger<f64>(load<Vector>(best + at), sum));
  }
}
