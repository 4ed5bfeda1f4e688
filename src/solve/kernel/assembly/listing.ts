// One node's choice of policy as a knapsack with a choice among cares: its items and their options.

import { resourceOf, scenarioOf } from './capacity';
import { byteAt, doubleAt, MAX_STATES, Period } from './period';
import { multiply, smaller, splat, subtract, Vector, VECTOR_BYTES } from './vector';

/** The limits that were overrun last are "watched": the search checks them at every branch. */
export const WATCHED: usize = 8;

/** One care for one state. It is followed by what it takes of each watched limit. */
@unmanaged
export class Option {
  /** How far it lies below the state's best care, without and with a price on capacity. */
  loss: f64;
  pricedLoss: f64;
  care: i32;
}

/** A state whose care is open, and the search at it. It is followed by each watched limit's room. */
@unmanaged
export class Item {
  /** Two upper bounds on the policies from here: ignoring the capacity, and pricing it. */
  free: f64;
  priced: f64;
  state: i32;
  /** The addresses of its options: the first, the next to try, and the end. */
  first: usize;
  next: usize;
  end: usize;
}

/** Of an Option or an Item: where its watched numbers begin, and the size with them. */
export const WATCHED_AT: usize = 32;
export const ENTRY_BYTES: usize = WATCHED_AT + 8 * WATCHED;

/** Starts zeroed. It is followed by its watched limits, items, options and policy. */
@unmanaged
export class Listing {
  period: Period;
  people: usize;
  /** Of each watched limit, how much may be used. Less than all leaves room for the others. */
  share: f64;
  /** Addresses: after the last item, and the item that the search is at. */
  itemsEnd: usize;
  current: usize;
  policy: usize;
  nextSlot: usize;

  @inline get items(): usize {
    return changetype<usize>(this) + HEADER_BYTES + 4 * WATCHED;
  }

  @inline watched(slot: usize): i32 {
    return load<i32>(changetype<usize>(this) + (slot << 2), HEADER_BYTES);
  }

  @inline setWatched(slot: usize, limit: i32): void {
    store<i32>(changetype<usize>(this) + (slot << 2), limit, HEADER_BYTES);
  }
}

const HEADER_BYTES: usize = 64;

function policyOffset(stateCount: i32, careCount: i32): usize {
  return ((stateCount * (careCount + 1) + 1) as usize) * ENTRY_BYTES;
}

export function listingBytes(stateCount: i32, careCount: i32): usize {
  return HEADER_BYTES + 4 * WATCHED + policyOffset(stateCount, careCount) + (stateCount as usize);
}

const counts = memory.data(64, 16);

/** Fills `taken` with what the people in `counts` take of each watched limit under this cell. */
function readUse<T>(listing: Listing, cell: i32, taken: usize): void {
  const period = listing.period;
  if (period.resourceCount === 1) {
    const each = splat<T>(period.useOf(0, cell));
    for (let at: usize = 0; at < WATCHED * sizeof<T>(); at += VECTOR_BYTES) {
      store<Vector>(taken + at, multiply<T>(each, load<Vector>(counts + at)));
    }
    return;
  }
  for (let slot: usize = 0, at: usize = 0; slot < WATCHED; slot++, at += sizeof<T>()) {
    const each = period.useOf(resourceOf(listing.watched(slot)), cell) as T;
    store<T>(taken + at, each * load<T>(counts + at));
  }
}

const NO_ITEM: usize = 0;
const least = memory.data(64, 16);

/** Takes the least that a state must take off `room`, and leaves each option what it takes more. */
function readState<T>(listing: Listing, state: i32, item: usize, room: usize): void {
  const period = listing.period;
  const care = byteAt(listing.policy, state);
  if (item === NO_ITEM && care === 0) return;
  const row = period.row(listing.people, state);
  for (let slot: usize = 0; slot < WATCHED; slot++) {
    store<T>(
      counts + slot * sizeof<T>(),
      load<T>(row + scenarioOf(listing.watched(slot)) * sizeof<T>()),
    );
  }
  const first = item === NO_ITEM ? 0 : changetype<Item>(item).first;
  const end = item === NO_ITEM ? 0 : changetype<Item>(item).end;
  let mayTakeNothing = false;
  for (let option = first; option < end; option += ENTRY_BYTES) {
    const optionCare = changetype<Option>(option).care;
    readUse<T>(listing, period.cell(state, optionCare), option + WATCHED_AT);
    if (optionCare === 0) mayTakeNothing = true;
  }
  if (mayTakeNothing) return;

  readUse<T>(listing, period.cell(state, care), least);
  for (let at: usize = 0; at < WATCHED * sizeof<T>(); at += VECTOR_BYTES) {
    let taken = load<Vector>(least + at);
    for (let use = first + at; use < end; use += ENTRY_BYTES)
      taken = smaller<T>(taken, load<Vector>(use, WATCHED_AT));
    for (let use = first + at; use < end; use += ENTRY_BYTES) {
      store<Vector>(use, subtract<T>(load<Vector>(use, WATCHED_AT), taken), WATCHED_AT);
    }
    store<Vector>(room + at, subtract<T>(load<Vector>(room + at), taken));
  }
}

/** Per state: the address of its item, or NO_ITEM. */
const itemOf = memory.data(MAX_STATES * 4, 16);

/** Works out the first item's room and every option's use, in the limits now watched. */
export function readWatched<T>(listing: Listing): void {
  const period = listing.period;
  const room = listing.items + WATCHED_AT;
  for (let slot: usize = 0; slot < WATCHED; slot++) {
    store<T>(
      room + slot * sizeof<T>(),
      (listing.share * period.limitOf(resourceOf(listing.watched(slot)))) as T,
    );
  }
  for (let state = 0; state < period.stateCount; state++)
    store<usize>(itemOf + ((state as usize) << 2), NO_ITEM);
  for (let item = listing.items; item < listing.itemsEnd; item += ENTRY_BYTES) {
    store<usize>(itemOf + ((changetype<Item>(item).state as usize) << 2), item);
  }
  for (let state = 0; state < period.stateCount; state++) {
    readState<T>(listing, state, load<usize>(itemOf + ((state as usize) << 2)), room);
  }
}

function isEmpty<T>(period: Period, people: usize, state: i32): bool {
  const row = period.row(people, state);
  for (let at = row; at < row + period.rowBytes; at += sizeof<T>()) {
    if (load<T>(at) !== 0) return false;
  }
  return true;
}

/**
 * Enters the states as items, and returns the sum of their best gains. A state with one care is no
 * item, and nor is an empty one, unless its care is `held` into the next period.
 */
export function enterItems<T>(listing: Listing, gains: usize, before: usize, isHeld: bool): f64 {
  const period = listing.period;
  let item = listing.items;
  let option = item + ((period.stateCount + 1) as usize) * ENTRY_BYTES;
  let sum: f64 = 0;
  listing.policy = item + policyOffset(period.stateCount, period.careCount);
  for (let state = 0; state < period.stateCount; state++) {
    const cares = period.openCares(state, before);
    let best: f64 = -Infinity;
    for (let rest = cares; rest !== 0; rest &= rest - 1) {
      best = max(best, doubleAt(gains, period.cell(state, ctz(rest))));
    }
    sum += best;
    store<u8>(listing.policy + (state as usize), (cares === 0 ? 0 : ctz(cares)) as u8);
    if (popcnt(cares) < 2 || (best === 0 && !isHeld && isEmpty<T>(period, listing.people, state)))
      continue;
    changetype<Item>(item).state = state;
    changetype<Item>(item).first = option;
    for (let rest = cares; rest !== 0; rest &= rest - 1, option += ENTRY_BYTES) {
      const entry = changetype<Option>(option);
      entry.care = ctz(rest);
      entry.loss = best - doubleAt(gains, period.cell(state, entry.care));
      entry.pricedLoss = entry.loss;
    }
    changetype<Item>(item).end = option;
    item += ENTRY_BYTES;
  }
  listing.itemsEnd = item;
  return sum;
}
