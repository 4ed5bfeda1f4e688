// Nine nodes in ten have no child worth searching. This is the table, one per parent, from which
// grandchildren.ts finds most of them without moving their people in every scenario.
// Single precision only.

import { resourceOf, scenarioOf } from './capacity';
import { Period } from './period';
import { add, multiply, splat, total, Vector, VECTOR_BYTES } from './vector';

/** The limits in which grandchildren are checked: those that were overrun last at their depth. */
const SUSPECTS: usize = 16;

/** An f32 per suspect. */
@unmanaged
export class Suspected {
  first: Vector;
  second: Vector;
  third: Vector;
  fourth: Vector;
}

export const SUSPECTED_BYTES: usize = 4 * SUSPECTS;

/** People who enter a state: how many in each suspect, and what they gain in all scenarios. */
@unmanaged
export class Flow extends Suspected {
  /** An f32 per care, which is why the lookahead takes four at most. */
  gains: Vector;
}

export const FLOW_BYTES: usize = SUSPECTED_BYTES + 16;

/** Starts zeroed. The addresses point into the bytes that follow it. */
@unmanaged
export class Lookahead {
  /** The parent's period, through which its people move, and its children's. */
  moving: Period;
  choosing: Period;
  /** The gains and the offset of the children's period. */
  table: usize;
  offset: f64;
  /** An i32 per suspect: the limit, and the place of its scenario in a row. */
  suspects: usize;
  places: usize;
  nextSlot: usize;
  /** A bit for each suspect that has changed since the flows were filled. */
  newSlots: i32;
  /** Suspected: the limits, and per cell what one person takes. */
  limits: usize;
  perPerson: usize;
  /** Flows: per state of its arrivals, and per move and care. */
  arriving: usize;
  moves: usize;
  /** A byte per state: the states, fullest first, since those decide soonest whether a policy fits. */
  order: usize;
}

const HEADER_BYTES: usize = 64;

export function lookaheadBytes(period: Period): usize {
  const flows = period.stateCount + period.firstMoveInto(period.stateCount) * period.careCount;
  const suspected = 3 + period.stateCount * period.careCount;
  return (
    HEADER_BYTES +
    (suspected as usize) * SUSPECTED_BYTES +
    (flows as usize) * FLOW_BYTES +
    (period.stateCount as usize)
  );
}

function readSuspect(ahead: Lookahead, slot: usize): void {
  const period = ahead.choosing;
  const at = slot << 2;
  const limit = load<i32>(ahead.suspects + at);
  const place = scenarioOf(limit) << 2;
  store<usize>(ahead.places + at, place);
  store<f32>(ahead.limits + at, period.limitOf(resourceOf(limit)) as f32);
  for (let cell = 0; cell < period.stateCount * period.careCount; cell++) {
    store<f32>(
      ahead.perPerson + (cell as usize) * SUSPECTED_BYTES + at,
      period.useOf(resourceOf(limit), cell) as f32,
    );
  }
  for (let state = 0; state < period.stateCount; state++) {
    store<f32>(
      ahead.arriving + (state as usize) * FLOW_BYTES + at,
      load<f32>(ahead.moving.arrivalRow(state) + place),
    );
  }
}

/** It counts from the next parent on, since the flows must match the suspects. */
export function suspect(ahead: Lookahead, limit: i32): void {
  for (let at: usize = 0; at < SUSPECTED_BYTES; at += 4) {
    if (load<i32>(ahead.suspects + at) === limit) return;
  }
  store<i32>(ahead.suspects + (ahead.nextSlot << 2), limit);
  ahead.newSlots |= 1 << (ahead.nextSlot as i32);
  ahead.nextSlot = (ahead.nextSlot + 1) % SUSPECTS;
}

export function prepareLookahead(
  ahead: Lookahead,
  moving: Period,
  choosing: Period,
  table: usize,
  offset: f64,
): void {
  const cells = moving.stateCount * moving.careCount;
  ahead.moving = moving;
  ahead.choosing = choosing;
  ahead.table = table;
  ahead.offset = offset;
  ahead.suspects = changetype<usize>(ahead) + HEADER_BYTES;
  ahead.places = ahead.suspects + SUSPECTED_BYTES;
  ahead.limits = ahead.places + SUSPECTED_BYTES;
  ahead.perPerson = ahead.limits + SUSPECTED_BYTES;
  ahead.arriving = ahead.perPerson + (cells as usize) * SUSPECTED_BYTES;
  ahead.moves = ahead.arriving + (moving.stateCount as usize) * FLOW_BYTES;
  ahead.order = changetype<usize>(ahead) + lookaheadBytes(moving) - (moving.stateCount as usize);
  for (let state = 0; state < moving.stateCount; state++)
    store<u8>(ahead.order + (state as usize), state as u8);
  ahead.newSlots = (1 << (SUSPECTS as i32)) - 1;
  for (let cell = 0; cell < cells; cell++) {
    const state = cell / moving.careCount;
    let gain: f64 = 0;
    for (let at: usize = 0; at < moving.rowBytes; at += 4) {
      gain +=
        (load<f32>(moving.arrivalRow(state) + at) as f64) * load<f32>(moving.row(table, cell) + at);
    }
    setGain(ahead.arriving + (state as usize) * FLOW_BYTES, cell % moving.careCount, gain);
  }
}

function setGain(flow: usize, care: i32, gain: f64): void {
  store<f32>(flow + ((care as usize) << 2), gain as f32, SUSPECTED_BYTES);
}

function addWeighed(
  sum: Vector,
  near: Vector,
  far: Vector,
  nearGain: Vector,
  farGain: Vector,
): Vector {
  return add<f32>(sum, add<f32>(multiply<f32>(near, nearGain), multiply<f32>(far, farGain)));
}

/** One move's gains under two neighbouring cares now, low and high, and two from `care` on next. */
function weighMove(
  people: usize,
  low: usize,
  table: usize,
  rowBytes: usize,
  flow: usize,
  care: i32,
): void {
  const high = low + rowBytes;
  const highTable = table + rowBytes;
  let lowThenLow = splat<f32>(0);
  let lowThenHigh = lowThenLow;
  let highThenLow = lowThenLow;
  let highThenHigh = lowThenLow;
  for (let at: usize = 0; at < rowBytes; at += 2 * VECTOR_BYTES) {
    const near = load<Vector>(people + at);
    const far = load<Vector>(people + at, VECTOR_BYTES);
    const lowNear = multiply<f32>(near, load<Vector>(low + at));
    const lowFar = multiply<f32>(far, load<Vector>(low + at, VECTOR_BYTES));
    const highNear = multiply<f32>(near, load<Vector>(high + at));
    const highFar = multiply<f32>(far, load<Vector>(high + at, VECTOR_BYTES));
    let nearGain = load<Vector>(table + at);
    let farGain = load<Vector>(table + at, VECTOR_BYTES);
    lowThenLow = addWeighed(lowThenLow, lowNear, lowFar, nearGain, farGain);
    highThenLow = addWeighed(highThenLow, highNear, highFar, nearGain, farGain);
    nearGain = load<Vector>(highTable + at);
    farGain = load<Vector>(highTable + at, VECTOR_BYTES);
    lowThenHigh = addWeighed(lowThenHigh, lowNear, lowFar, nearGain, farGain);
    highThenHigh = addWeighed(highThenHigh, highNear, highFar, nearGain, farGain);
  }
  setGain(flow, care, total<f32>(lowThenLow));
  setGain(flow, care + 1, total<f32>(lowThenHigh));
  setGain(flow + FLOW_BYTES, care, total<f32>(highThenLow));
  setGain(flow + FLOW_BYTES, care + 1, total<f32>(highThenHigh));
}

/** One pass of a bubble sort, by one suspect. Parents are much alike, so a few passes settle it. */
function improveOrder(ahead: Lookahead, people: usize): void {
  const period = ahead.moving;
  const counts = people + load<usize>(ahead.places);
  for (let at = ahead.order + (period.stateCount as usize) - 1; at > ahead.order; at--) {
    const state = load<u8>(at);
    const before = load<u8>(at - 1);
    if (load<f32>(period.row(counts, state)) <= load<f32>(period.row(counts, before))) continue;
    store<u8>(at, before);
    store<u8>(at - 1, state);
  }
}

/** Works out, for the parent's `people`, the flow along each move under each care. */
export function fillLookahead(ahead: Lookahead, people: usize): void {
  for (; ahead.newSlots !== 0; ahead.newSlots &= ahead.newSlots - 1)
    readSuspect(ahead, ctz(ahead.newSlots) as usize);
  const period = ahead.moving;
  const rowBytes = period.rowBytes;
  const careCount = period.careCount;
  const places = ahead.places;
  improveOrder(ahead, people);
  for (let state = 0, move = 0; state < period.stateCount; state++) {
    for (const end = period.firstMoveInto(state + 1); move < end; move++) {
      const row = period.row(people, period.sourceOf(move));
      // With an odd number of cares, the last pair overlaps the one before.
      for (let pair = 0; pair < careCount; pair += 2) {
        const care = min(pair, careCount - 2);
        const chances = period.chanceRow(move, care);
        const flow = ahead.moves + ((move * careCount + care) as usize) * FLOW_BYTES;
        for (let nextPair = 0; nextPair < careCount; nextPair += 2) {
          const nextCare = min(nextPair, careCount - 2);
          weighMove(
            row,
            chances,
            period.row(ahead.table, period.cell(state, nextCare)),
            rowBytes,
            flow,
            nextCare,
          );
        }
        for (let at: usize = 0; at < SUSPECTED_BYTES; at += 4) {
          const place = load<usize>(places + at);
          const count = load<f32>(row + place);
          store<f32>(flow + at, count * load<f32>(chances + place));
          store<f32>(flow + at, count * load<f32>(chances + rowBytes + place), FLOW_BYTES);
        }
      }
    }
  }
}
