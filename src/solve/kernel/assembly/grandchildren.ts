// Whether a child can have a child of its own, from its parent's lookahead.

import { Flow, FLOW_BYTES, Lookahead, Suspected, SUSPECTED_BYTES } from './lookahead';
import { byteAt, MAX_STATES } from './period';
import { add, anyAbove, multiply, smaller, splat, subtract, Vector } from './vector';

const MOST_STEPS = 256;

/** A care that gains more than its state's lowest one, with what it takes of each suspect. */
@unmanaged
class Upgrade extends Suspected {
  /** Below the state's best gain: if it is taken, and if passing it by leaves only the lowest. */
  loss: f32;
  skipLoss: f32;
  /** The next state's first upgrade. */
  after: usize;
}

/** A partial policy that is still to be tried, with its room in each suspect. */
@unmanaged
class Branch extends Suspected {
  slack: f64;
  upgrade: usize;
}

const ENTRY_BYTES: usize = 80;
const upgrades = memory.data(3 * MAX_STATES * 80, 16);
const branches = memory.data((3 * MAX_STATES + 1) * 80, 16);
const gains = memory.data(16, 16);

function isOverrun(first: Vector, second: Vector, third: Vector, fourth: Vector): bool {
  return anyAbove<f32>(
    splat<f32>(0),
    smaller<f32>(smaller<f32>(first, second), smaller<f32>(third, fourth)),
  );
}

/** Whether some upgrades fit in the first branch's room, giving up less than its slack. */
function someFit(upgradesEnd: usize): bool {
  for (let top = branches + ENTRY_BYTES, steps = 0; top > branches; steps++) {
    if (steps === MOST_STEPS) return true;
    top -= ENTRY_BYTES;
    const branch = changetype<Branch>(top);
    let first = branch.first;
    let second = branch.second;
    let third = branch.third;
    let fourth = branch.fourth;
    let slack = branch.slack;
    let at = branch.upgrade;
    while (at < upgradesEnd) {
      const upgrade = changetype<Upgrade>(at);
      const without = changetype<Branch>(top);
      without.first = first;
      without.second = second;
      without.third = third;
      without.fourth = fourth;
      without.slack = slack - upgrade.skipLoss;
      without.upgrade = at + ENTRY_BYTES;
      top += select<usize>(ENTRY_BYTES, 0, slack > upgrade.skipLoss);
      first = subtract<f32>(first, upgrade.first);
      second = subtract<f32>(second, upgrade.second);
      third = subtract<f32>(third, upgrade.third);
      fourth = subtract<f32>(fourth, upgrade.fourth);
      slack -= upgrade.loss;
      if (slack <= 0 || isOverrun(first, second, third, fourth)) break;
      at = upgrade.after;
    }
    if (at === upgradesEnd) return true;
  }
  return false;
}

function gainOf(care: i32): f32 {
  return load<f32>(gains + ((care as usize) << 2));
}

/** False only if the child that `policy` leads to has no child of its own less than `lead` down. */
export function mayHaveChild(ahead: Lookahead, policy: usize, lead: f64): bool {
  const period = ahead.choosing;
  const careCount = period.careCount;
  const root = changetype<Branch>(branches);
  const limits = changetype<Suspected>(ahead.limits);
  root.first = limits.first;
  root.second = limits.second;
  root.third = limits.third;
  root.fourth = limits.fourth;
  let slack = lead + ahead.offset;
  let end = upgrades;
  const moves = ahead.moves;
  const sources = period.moveSource;
  const moveBytes = (careCount as usize) * FLOW_BYTES;

  for (let rank = 0; rank < period.stateCount; rank++) {
    const state = byteAt(ahead.order, rank);
    const arriving = changetype<Flow>(ahead.arriving + (state as usize) * FLOW_BYTES);
    let first = arriving.first;
    let second = arriving.second;
    let third = arriving.third;
    let fourth = arriving.fourth;
    let gain = arriving.gains;
    const last = period.firstMoveInto(state + 1) as usize;
    for (let move = period.firstMoveInto(state) as usize; move < last; move++) {
      const care = load<u8>(policy + load<usize>(sources + (move << 2))) as usize;
      const flow = changetype<Flow>(moves + move * moveBytes + care * FLOW_BYTES);
      first = add<f32>(first, flow.first);
      second = add<f32>(second, flow.second);
      third = add<f32>(third, flow.third);
      fourth = add<f32>(fourth, flow.fourth);
      gain = add<f32>(gain, flow.gains);
    }
    store<Vector>(gains, gain);
    const cares = period.openCares(state, policy);
    if (cares === 0) return false;
    const perPerson = ahead.perPerson + ((state * careCount) as usize) * SUSPECTED_BYTES;
    const lowest = gainOf(ctz(cares));
    const others = cares & (cares - 1);
    if (others === 0) {
      // Among several cares the lowest counts as taking nothing, which can only let more fit.
      const each = changetype<Suspected>(perPerson + (ctz(cares) as usize) * SUSPECTED_BYTES);
      root.first = subtract<f32>(root.first, multiply<f32>(first, each.first));
      root.second = subtract<f32>(root.second, multiply<f32>(second, each.second));
      root.third = subtract<f32>(root.third, multiply<f32>(third, each.third));
      root.fourth = subtract<f32>(root.fourth, multiply<f32>(fourth, each.fourth));
    }
    let best = lowest;
    const start = end;
    for (let rest = others; rest !== 0; rest &= rest - 1) {
      const careGain = gainOf(ctz(rest));
      if (careGain <= lowest) continue;
      best = select(careGain, best, careGain > best);
      const each = changetype<Suspected>(perPerson + (ctz(rest) as usize) * SUSPECTED_BYTES);
      const upgrade = changetype<Upgrade>(end);
      upgrade.first = multiply<f32>(first, each.first);
      upgrade.second = multiply<f32>(second, each.second);
      upgrade.third = multiply<f32>(third, each.third);
      upgrade.fourth = multiply<f32>(fourth, each.fourth);
      upgrade.loss = careGain;
      end += ENTRY_BYTES;
    }
    for (let at = start; at < end; at += ENTRY_BYTES) {
      const upgrade = changetype<Upgrade>(at);
      upgrade.loss = best - upgrade.loss;
      upgrade.skipLoss = select<f32>(best - lowest, 0, at + ENTRY_BYTES === end);
      upgrade.after = end;
    }
    slack += best;
  }
  root.slack = slack;
  root.upgrade = upgrades;
  return slack > 0 && !isOverrun(root.first, root.second, root.third, root.fourth) && someFit(end);
}
