// Lists the policies of one node that fit every limit and score above a floor, one per call, by a
// depth-first search over the states that can be resumed. It never lists them all.

import { findOverflow, FITS } from './capacity';
import {
  enterItems,
  ENTRY_BYTES,
  Item,
  Listing,
  Option,
  readWatched,
  WATCHED,
  WATCHED_AT,
} from './listing';
import { priceOptions } from './listingPrices';
import { Period } from './period';
import { anyAbove, smaller, splat, subtract, Vector, VECTOR_BYTES } from './vector';

const STEPS_PER_CALL = 16384;
/** Below this many items, pricing the capacity costs more than it prunes. */
const PRICED_FROM: usize = 9;

function swap<T>(a: usize, b: usize): void {
  const held = load<T>(a);
  store<T>(a, load<T>(b));
  store<T>(b, held);
}

/** Moves the entry at `at` back among those from `first`, by the rising f64 at `keyAt` in each. */
function sink(first: usize, at: usize, keyAt: usize): void {
  for (
    ;
    at > first && load<f64>(at + keyAt) < load<f64>(at - ENTRY_BYTES + keyAt);
    at -= ENTRY_BYTES
  ) {
    for (let word = at; word < at + WATCHED_AT; word += VECTOR_BYTES)
      swap<Vector>(word, word - ENTRY_BYTES);
  }
}

/** Puts each item's best option first and, with `byRegret`, the clearest choices first. */
function sortItems(listing: Listing, byRegret: bool): void {
  for (let entry = listing.items; entry < listing.itemsEnd; entry += ENTRY_BYTES) {
    const item = changetype<Item>(entry);
    for (let option = item.first + ENTRY_BYTES; option < item.end; option += ENTRY_BYTES) {
      sink(item.first, option, offsetof<Option>('pricedLoss'));
    }
    if (!byRegret) continue;
    item.priced = -changetype<Option>(item.first + ENTRY_BYTES).pricedLoss;
    sink(listing.items, entry, offsetof<Item>('priced'));
  }
}

function hasRoom<T>(item: usize): bool {
  for (let at: usize = 0; at < WATCHED * sizeof<T>(); at += VECTOR_BYTES) {
    if (anyAbove<T>(splat<T>(0), load<Vector>(item + at, WATCHED_AT))) return false;
  }
  return true;
}

/** Leaves the next item what `option` leaves of this one's room, and returns whether it fits. */
function take<T>(item: usize, option: usize): bool {
  let least = splat<T>(0);
  for (let at: usize = 0; at < WATCHED * sizeof<T>(); at += 2 * VECTOR_BYTES) {
    const near = subtract<T>(
      load<Vector>(item + at, WATCHED_AT),
      load<Vector>(option + at, WATCHED_AT),
    );
    const far = subtract<T>(
      load<Vector>(item + at, WATCHED_AT + VECTOR_BYTES),
      load<Vector>(option + at, WATCHED_AT + VECTOR_BYTES),
    );
    store<Vector>(item + at, near, ENTRY_BYTES + WATCHED_AT);
    store<Vector>(item + at, far, ENTRY_BYTES + WATCHED_AT + VECTOR_BYTES);
    least = smaller<T>(least, smaller<T>(near, far));
  }
  return !anyAbove<T>(splat<T>(0), least);
}

/** Starts a listing after the policy `before`. A policy scores `base` plus its cells' `gains`. */
export function openListing<T>(
  listing: Listing,
  period: Period,
  people: usize,
  gains: usize,
  base: f64,
  before: usize,
  isHeld: bool,
  share: f64,
): void {
  listing.period = period;
  listing.people = people;
  listing.share = share;
  const free = base + enterItems<T>(listing, gains, before, isHeld);
  const isPriced = listing.itemsEnd >= listing.items + PRICED_FROM * ENTRY_BYTES;
  if (isPriced) readWatched<T>(listing);
  const priced = isPriced ? free + priceOptions<T>(listing) : free;
  sortItems(listing, isPriced);
  readWatched<T>(listing);
  const root = changetype<Item>(listing.items);
  root.free = free;
  root.priced = priced;
  root.next = root.first;
  listing.current = hasRoom<T>(listing.items) ? listing.items : 0;
}

/** Watches a limit that the last policy overran, and returns the item at which that happened. */
function watch<T>(listing: Listing, limit: i32): usize {
  listing.setWatched(listing.nextSlot, limit);
  listing.nextSlot = (listing.nextSlot + 1) % WATCHED;
  readWatched<T>(listing);
  if (!hasRoom<T>(listing.items)) return 0;
  let item = listing.items;
  while (item < listing.itemsEnd && take<T>(item, changetype<Item>(item).next - ENTRY_BYTES))
    item += ENTRY_BYTES;
  return min(item, listing.itemsEnd - ENTRY_BYTES);
}

/**
 * The score of the next policy above `floor`, which it copies to `found`.
 * Gives −∞ when there are no more, and NaN when it paused so that the caller can yield.
 */
export function nextPolicy<T>(listing: Listing, floor: f64, found: usize): f64 {
  const items = listing.items;
  const itemsEnd = listing.itemsEnd;
  const policy = listing.policy;
  let at = listing.current;
  let result: f64 = -Infinity;

  for (let steps = 0; at >= items; steps++) {
    if (steps >= STEPS_PER_CALL) {
      result = NaN;
      break;
    }
    const item = changetype<Item>(at);
    if (at === itemsEnd) {
      at -= ENTRY_BYTES;
      if (item.free <= floor) continue;
      const overrun = findOverflow<T>(listing.period, listing.people, policy);
      if (overrun === FITS) {
        for (let state: usize = 0; state < (listing.period.stateCount as usize); state++) {
          store<u8>(found + state, load<u8>(policy + state));
        }
        result = item.free;
        break;
      }
      at = watch<T>(listing, overrun);
      steps += 16 * listing.period.stateCount;
      continue;
    }

    const option = changetype<Option>(item.next);
    if (item.next === item.end || item.priced - option.pricedLoss <= floor) {
      at -= ENTRY_BYTES;
      continue;
    }
    item.next += ENTRY_BYTES;
    const free = item.free - option.loss;
    if (free <= floor || !take<T>(at, changetype<usize>(option))) continue;
    store<u8>(policy + (item.state as usize), option.care as u8);
    at += ENTRY_BYTES;
    const below = changetype<Item>(at);
    below.free = free;
    below.priced = item.priced - option.pricedLoss;
    below.next = below.first;
  }
  listing.current = at;
  return result;
}
