// Nine nodes in ten have no child worth searching. From one table per parent, this finds most of
// them without moving their people forward in every scenario. Single precision only.

import { resourceUseOf } from './capacity';
import { Chain, firstMoveInto, MAX_STATES, sourceOf, stateBit } from './chain';
import { add, anyAbove, LANE_BYTES, Lanes, larger, multiply, splat, total } from './lanes';

/** The scenarios in which grandchildren are checked: those that overflowed last at their depth. */
const SUSPECTS = 16;
/** A flow: capacity taken in each suspect (16 f32), then gains under each care (2 f64). */
const FLOW_BYTES: usize = 80;
const GAINS: usize = 64;
const MOST_STEPS = 256;

/** Starts zeroed. The suspects follow at byte 64, then a flow per state, then two per move. */
@unmanaged
export class Lookahead {
  /** All of the children's period. */
  table: usize;
  offset: f64;
  limit: f64;
  required: u64;
  barred: u64;
  neverWithdraw: bool;
  nextSuspect: usize;
}

const SUSPECTS_AT: usize = 64;
const FLOWS_AT: usize = 128;

export function lookaheadBytes(stateCount: i32, moveCount: i32): usize {
  return FLOWS_AT + ((stateCount + 2 * moveCount) as usize) * FLOW_BYTES;
}

function suspectAt(ahead: Lookahead, slot: usize): usize {
  return changetype<usize>(ahead) + SUSPECTS_AT + (slot << 2);
}

export function suspect(ahead: Lookahead, scenario: i32): void {
  for (let slot: usize = 0; slot < (SUSPECTS as usize); slot++) {
    if (load<i32>(suspectAt(ahead, slot)) === scenario << 2) return;
  }
  store<i32>(suspectAt(ahead, ahead.nextSuspect), scenario << 2);
  ahead.nextSuspect = (ahead.nextSuspect + 1) & (SUSPECTS - 1);
}

/** Describes the period of the children, and enters the flow of its arrivals. */
export function prepareLookahead(
  ahead: Lookahead,
  chain: Chain,
  table: usize,
  offset: f64,
  limit: f64,
  required: f64,
  barred: f64,
  neverWithdraw: bool,
): void {
  ahead.table = table;
  ahead.offset = offset;
  ahead.limit = limit;
  ahead.required = required as i64;
  ahead.barred = barred as i64;
  ahead.neverWithdraw = neverWithdraw;
  for (let state = 0; state < chain.stateCount; state++) {
    const flow = changetype<usize>(ahead) + FLOWS_AT + (state as usize) * FLOW_BYTES;
    const arrivals = load<f64>(chain.arrivals + ((state as usize) << 3));
    for (let lane: usize = 0; lane < GAINS; lane += 4) {
      store<f32>(flow + lane, (arrivals * resourceUseOf(chain, state)) as f32);
    }
    for (let action: usize = 0; action < 2; action++) {
      let gain: f64 = 0;
      for (let at: usize = 0; at < chain.rowBytes; at += 4) gain += load<f32>(table + at) as f64;
      store<f64>(flow + GAINS + 8 * action, arrivals * gain);
      table += chain.rowBytes;
    }
  }
}

function weighMove(
  people: usize,
  chances: usize,
  table: usize,
  rowBytes: usize,
  flows: usize,
): void {
  const specialChances = chances + rowBytes;
  const specialTable = table + rowBytes;
  let a = splat<f32>(0);
  let b = a;
  let c = a;
  let d = a;
  for (let at: usize = 0; at < rowBytes; at += 2 * LANE_BYTES) {
    const near = load<Lanes>(people + at);
    const far = load<Lanes>(people + at, LANE_BYTES);
    const regularNear = multiply<f32>(near, load<Lanes>(chances + at));
    const regularFar = multiply<f32>(far, load<Lanes>(chances + at, LANE_BYTES));
    const specialNear = multiply<f32>(near, load<Lanes>(specialChances + at));
    const specialFar = multiply<f32>(far, load<Lanes>(specialChances + at, LANE_BYTES));
    let gainNear = load<Lanes>(table + at);
    let gainFar = load<Lanes>(table + at, LANE_BYTES);
    a = add<f32>(
      a,
      add<f32>(multiply<f32>(regularNear, gainNear), multiply<f32>(regularFar, gainFar)),
    );
    c = add<f32>(
      c,
      add<f32>(multiply<f32>(specialNear, gainNear), multiply<f32>(specialFar, gainFar)),
    );
    gainNear = load<Lanes>(specialTable + at);
    gainFar = load<Lanes>(specialTable + at, LANE_BYTES);
    b = add<f32>(
      b,
      add<f32>(multiply<f32>(regularNear, gainNear), multiply<f32>(regularFar, gainFar)),
    );
    d = add<f32>(
      d,
      add<f32>(multiply<f32>(specialNear, gainNear), multiply<f32>(specialFar, gainFar)),
    );
  }
  store<f64>(flows, total<f32>(a), GAINS);
  store<f64>(flows, total<f32>(b), GAINS + 8);
  store<f64>(flows, total<f32>(c), FLOW_BYTES + GAINS);
  store<f64>(flows, total<f32>(d), FLOW_BYTES + GAINS + 8);
}

/** Works out, for the parent's `people`, the flow along each move under each care. */
export function fillLookahead(ahead: Lookahead, chain: Chain, people: usize): void {
  const rowBytes = chain.rowBytes;
  let flows = changetype<usize>(ahead) + FLOWS_AT + (chain.stateCount as usize) * FLOW_BYTES;
  for (let state = 0, move = 0; state < chain.stateCount; state++) {
    const use = resourceUseOf(chain, state) as f32;
    const table = ahead.table + 2 * (state as usize) * rowBytes;
    for (const end = firstMoveInto(chain, state + 1); move < end; move++) {
      const row = people + (sourceOf(chain, move) as usize) * rowBytes;
      const chances = chain.probabilities + 2 * (move as usize) * rowBytes;
      weighMove(row, chances, table, rowBytes, flows);
      for (let lane: usize = 0; lane < GAINS; lane += 4) {
        const at = load<usize>(changetype<usize>(ahead) + lane, SUSPECTS_AT);
        const taken = use * load<f32>(row + at);
        store<f32>(flows + lane, taken * load<f32>(chances + at));
        store<f32>(flows + lane, taken * load<f32>(chances + rowBytes + at), FLOW_BYTES);
      }
      flows += 2 * FLOW_BYTES;
    }
  }
}

/** The states worth serving, and the knapsack's open branches; each is shaped like a flow. */
const items = memory.data(MAX_STATES * 80, 16);
const branches = memory.data((MAX_STATES + 1) * 80, 16);

/** Whether some of the items fit beside the first branch's use, giving up less than `slack`. */
function someFit(itemsEnd: usize, slack: f64, limit: f64): bool {
  const limits = splat<f32>(limit);
  store<f64>(branches, slack, GAINS);
  store<usize>(branches, items, GAINS + 8);
  for (let top = branches + FLOW_BYTES, steps = 0; top > branches; steps++) {
    if (steps === MOST_STEPS) return true;
    top -= FLOW_BYTES;
    let a = load<Lanes>(top);
    let b = load<Lanes>(top, 16);
    let c = load<Lanes>(top, 32);
    let d = load<Lanes>(top, 48);
    slack = load<f64>(top, GAINS);
    let item = load<usize>(top, GAINS + 8);
    for (; item < itemsEnd; item += FLOW_BYTES) {
      const slackWithout = slack - load<f64>(item, GAINS);
      store<Lanes>(top, a);
      store<Lanes>(top, b, 16);
      store<Lanes>(top, c, 32);
      store<Lanes>(top, d, 48);
      store<f64>(top, slackWithout, GAINS);
      store<usize>(top, item + FLOW_BYTES, GAINS + 8);
      top += select<usize>(FLOW_BYTES, 0, slackWithout > 0);
      a = add<f32>(a, load<Lanes>(item));
      b = add<f32>(b, load<Lanes>(item, 16));
      c = add<f32>(c, load<Lanes>(item, 32));
      d = add<f32>(d, load<Lanes>(item, 48));
      if (anyAbove<f32>(larger<f32>(larger<f32>(a, b), larger<f32>(c, d)), limits)) break;
    }
    if (item === itemsEnd) return true;
  }
  return false;
}

/** False only if the child that `policy` leads to has no child of its own more than `lead` down. */
export function mayHaveChild(ahead: Lookahead, chain: Chain, policy: u64, lead: f64): bool {
  const required = ahead.neverWithdraw ? ahead.required | policy : ahead.required;
  let arriving = changetype<usize>(ahead) + FLOWS_AT;
  let flows = arriving + (chain.stateCount as usize) * FLOW_BYTES;
  let slack = lead + ahead.offset;
  let item = items;
  const lastState = chain.stateCount - 1;
  for (let lane: usize = 0; lane < GAINS; lane += 16) store<Lanes>(branches + lane, splat<f32>(0));

  for (let state = 0, move = 0; state <= lastState; state++, arriving += FLOW_BYTES) {
    let a = load<Lanes>(arriving);
    let b = load<Lanes>(arriving, 16);
    let c = load<Lanes>(arriving, 32);
    let d = load<Lanes>(arriving, 48);
    let regular = load<f64>(arriving, GAINS);
    let special = load<f64>(arriving, GAINS + 8);
    for (const end = firstMoveInto(chain, state + 1); move < end; move++, flows += 2 * FLOW_BYTES) {
      const action = ((policy >> (lastState - sourceOf(chain, move))) as usize) & 1;
      const flow = flows + action * FLOW_BYTES;
      a = add<f32>(a, load<Lanes>(flow));
      b = add<f32>(b, load<Lanes>(flow, 16));
      c = add<f32>(c, load<Lanes>(flow, 32));
      d = add<f32>(d, load<Lanes>(flow, 48));
      regular += load<f64>(flow, GAINS);
      special += load<f64>(flow, GAINS + 8);
    }
    const bit = stateBit(chain, state);
    if ((required & bit) !== 0) {
      slack += special;
      store<Lanes>(branches, add<f32>(a, load<Lanes>(branches)));
      store<Lanes>(branches, add<f32>(b, load<Lanes>(branches, 16)), 16);
      store<Lanes>(branches, add<f32>(c, load<Lanes>(branches, 32)), 32);
      store<Lanes>(branches, add<f32>(d, load<Lanes>(branches, 48)), 48);
    } else if ((ahead.barred & bit) !== 0 || special <= regular) {
      slack += regular;
    } else {
      slack += special;
      store<Lanes>(item, a);
      store<Lanes>(item, b, 16);
      store<Lanes>(item, c, 32);
      store<Lanes>(item, d, 48);
      store<f64>(item, special - regular, GAINS);
      item += FLOW_BYTES;
    }
  }
  return slack > 0 && someFit(item, slack, ahead.limit);
}
