// Lists the policies of one node that fit the capacity and score above a floor, one per call,
// by a resumable knapsack search. It never lists all 2^S.

import { findOverflow, FITS } from './capacity';
import { add, anyAbove, LANE_BYTES, Lanes, larger, splat } from './lanes';
import { Branch, branchAt, ENTRY_BYTES, itemAt, Listing, watch } from './listing';
import { fillLookahead, Lookahead, mayHaveChild } from './lookahead';

const STEPS_PER_CALL = 4096;

function isDeadEnd(listing: Listing, policy: u64, lead: f64): bool {
  if (listing.ahead === 0 || lead === Infinity) return false;
  const ahead = changetype<Lookahead>(listing.ahead);
  if (!listing.isAheadFilled) fillLookahead(ahead, listing.chain, listing.people);
  listing.isAheadFilled = true;
  return !mayHaveChild(ahead, listing.chain, policy, lead);
}

/**
 * The score of the next policy above `floor`, which it leaves in `found`.
 * Gives −∞ when there are no more, and NaN when it paused so that the caller can yield.
 */
export function nextPolicy<T>(listing: Listing, floor: f64): f64 {
  const limits = splat<T>(listing.limit);
  const itemCount = listing.itemCount;
  const stack = changetype<usize>(branchAt(listing, 0));
  let top = stack + (listing.branchCount as usize) * ENTRY_BYTES;
  let result: f64 = -Infinity;

  for (let steps = 0; top > stack; steps++) {
    if (steps >= STEPS_PER_CALL) {
      result = NaN;
      break;
    }
    top -= ENTRY_BYTES;
    const branch = changetype<Branch>(top);
    let free = branch.free;
    let priced = branch.priced;
    let policy = branch.policy;
    let a = load<Lanes>(top);
    let b = load<Lanes>(top, LANE_BYTES);
    let index = branch.nextItem as i32;
    if (free <= floor || priced <= floor || anyAbove<T>(larger<T>(a, b), limits)) continue;

    for (; index < itemCount; index++) {
      const item = itemAt(listing, index);
      const servedA = add<T>(a, load<Lanes>(changetype<usize>(item)));
      const servedB = add<T>(b, load<Lanes>(changetype<usize>(item), LANE_BYTES));
      const freeIfServed = item.gain < 0 ? free + item.gain : free;
      const freeIfNot = item.gain > 0 ? free - item.gain : free;
      const pricedIfServed = item.pricedGain < 0 ? priced + item.pricedGain : priced;
      const pricedIfNot = item.pricedGain > 0 ? priced - item.pricedGain : priced;
      const canSkip = freeIfNot > floor && pricedIfNot > floor;
      const canServe =
        freeIfServed > floor &&
        pricedIfServed > floor &&
        !anyAbove<T>(larger<T>(servedA, servedB), limits);
      if (!canServe && !canSkip) break;

      const serve = canServe && (!canSkip || item.pricedGain > 0);
      if (canServe && canSkip) {
        const other = changetype<Branch>(top);
        store<Lanes>(top, serve ? a : servedA);
        store<Lanes>(top, serve ? b : servedB, LANE_BYTES);
        other.policy = serve ? policy : policy | item.bit;
        other.free = serve ? freeIfNot : freeIfServed;
        other.priced = serve ? pricedIfNot : pricedIfServed;
        other.nextItem = index + 1;
        top += ENTRY_BYTES;
      }
      if (serve) {
        a = servedA;
        b = servedB;
        policy |= item.bit;
      }
      free = serve ? freeIfServed : freeIfNot;
      priced = serve ? pricedIfServed : pricedIfNot;
    }
    if (index < itemCount || isDeadEnd(listing, policy, free - floor)) continue;

    const overflowing = findOverflow<T>(listing.chain, listing.people, policy, listing.limit);
    if (overflowing === FITS) {
      listing.found = policy as i64 as f64;
      result = free;
      break;
    }
    listing.branchCount = ((top - stack) / ENTRY_BYTES) as i32;
    watch<T>(listing, overflowing);
    steps += 16;
  }
  listing.branchCount = ((top - stack) / ENTRY_BYTES) as i32;
  return result;
}
