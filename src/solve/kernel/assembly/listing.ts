// One node's choice of policy as a knapsack: its items, its open branches and its bounds.

import { resourceUseOf } from './capacity';
import { Chain, stateBit } from './chain';
import { LANE_BYTES } from './lanes';
import { Lookahead, suspect } from './lookahead';

/** The scenarios that broke the capacity last are "watched": they fill two registers. */
const WATCH_BYTES: usize = 2 * LANE_BYTES;
/** Below this many free states, pricing the capacity costs more than it prunes. */
const PRICED_FROM = 9;

/** A state whose care is open. Its first 32 bytes are its use in the watched scenarios. */
@unmanaged
export class Item {
  watched0: u64;
  watched1: u64;
  watched2: u64;
  watched3: u64;
  bit: u64;
  /** What special care adds to the score. */
  gain: f64;
  /** `gain` less the price of the capacity that it takes. */
  pricedGain: f64;
  state: i64;
}

/** A partial policy that is still to be tried. Its first 32 bytes are as in Item. */
@unmanaged
export class Branch {
  watched0: u64;
  watched1: u64;
  watched2: u64;
  watched3: u64;
  policy: u64;
  /** Two upper bounds on its completions: ignoring the capacity, and pricing it. */
  free: f64;
  priced: f64;
  nextItem: i64;
}

export const ENTRY_BYTES: usize = 64;
const HEADER_BYTES: usize = 128;

/** Starts zeroed. Its items and its stack of branches follow the header. */
@unmanaged
export class Listing {
  /** The policy last found. It comes first, since JavaScript reads it. */
  found: f64;
  limit: f64;
  chain: Chain;
  people: usize;
  itemCount: i32;
  branchCount: i32;
  nextWatchSlot: usize;
  /** Optional: the lookahead into this listing's period, and the one into the next. */
  behind: usize;
  ahead: usize;
  isAheadFilled: bool;
}

export function linkListings(parent: Listing, ahead: usize, child: Listing): void {
  parent.ahead = ahead;
  child.behind = ahead;
}

export function listingBytes(stateCount: i32): usize {
  return HEADER_BYTES + ((2 * stateCount + 2) as usize) * ENTRY_BYTES;
}

function watchedScenario(listing: Listing, slot: usize): usize {
  return changetype<usize>(listing) + 64 + (slot << 2);
}

export function itemAt(listing: Listing, index: i32): Item {
  return changetype<Item>(
    changetype<usize>(listing) + HEADER_BYTES + (index as usize) * ENTRY_BYTES,
  );
}

export function branchAt(listing: Listing, index: i32): Branch {
  return changetype<Branch>(itemAt(listing, listing.chain.stateCount + 1 + index));
}

function stateUse<T>(listing: Listing, state: i32, scenario: usize): T {
  const chain = listing.chain;
  const people = load<T>(
    listing.people + (state as usize) * chain.rowBytes + scenario * sizeof<T>(),
  );
  return people * (resourceUseOf(chain, state) as T);
}

function policyUse<T>(listing: Listing, policy: u64, scenario: usize): T {
  let use = 0 as T;
  for (let rest = policy; rest !== 0; rest &= rest - 1) {
    use += stateUse<T>(listing, listing.chain.stateCount - 1 - (ctz(rest) as i32), scenario);
  }
  return use;
}

function readWatched<T>(listing: Listing, slot: usize): void {
  const scenario = load<usize>(watchedScenario(listing, slot));
  const lane = slot * sizeof<T>();
  for (let index = 0; index < listing.itemCount; index++) {
    const item = itemAt(listing, index);
    store<T>(changetype<usize>(item) + lane, stateUse<T>(listing, item.state as i32, scenario));
  }
  for (let index = 0; index < listing.branchCount; index++) {
    const branch = branchAt(listing, index);
    store<T>(changetype<usize>(branch) + lane, policyUse<T>(listing, branch.policy, scenario));
  }
}

export function watch<T>(listing: Listing, scenario: i32): void {
  const slot = listing.nextWatchSlot;
  listing.nextWatchSlot = (slot + 1) & (WATCH_BYTES / sizeof<T>() - 1);
  store<i32>(watchedScenario(listing, slot), scenario);
  readWatched<T>(listing, slot);
  if (listing.behind !== 0) suspect(changetype<Lookahead>(listing.behind), scenario);
}

function isEmpty<T>(chain: Chain, people: usize, state: i32): bool {
  const row = people + (state as usize) * chain.rowBytes;
  for (let at = row; at < row + chain.rowBytes; at += sizeof<T>()) {
    if (load<T>(at) !== 0) return false;
  }
  return true;
}

/** Orders the items by the size of `pricedGain`, largest first. */
function sortItems(listing: Listing): void {
  const held = changetype<usize>(itemAt(listing, listing.itemCount));
  for (let index = 1; index < listing.itemCount; index++) {
    const size = abs(itemAt(listing, index).pricedGain);
    let to = index;
    while (to > 0 && abs(itemAt(listing, to - 1).pricedGain) < size) to--;
    if (to === index) continue;
    const place = changetype<usize>(itemAt(listing, to));
    memory.copy(held, changetype<usize>(itemAt(listing, index)), ENTRY_BYTES);
    memory.copy(place + ENTRY_BYTES, place, ((index - to) as usize) * ENTRY_BYTES);
    memory.copy(place, held, ENTRY_BYTES);
  }
}

/** The watched scenario in which the items worth serving take most. */
function tightestLane<T>(listing: Listing, root: Branch): usize {
  let tightest: usize = 0;
  let most: f64 = -1;
  for (let lane: usize = 0; lane < WATCH_BYTES; lane += sizeof<T>()) {
    let use = load<T>(changetype<usize>(root) + lane) as f64;
    for (let index = 0; index < listing.itemCount; index++) {
      const item = itemAt(listing, index);
      if (item.pricedGain > 0) use += load<T>(changetype<usize>(item) + lane) as f64;
    }
    if (use > most) {
      most = use;
      tightest = lane;
    }
  }
  return tightest;
}

/** Prices one scenario's capacity at its marginal gain, which gives the fractional knapsack bound. */
function priceCapacity<T>(listing: Listing, root: Branch, base: f64, lane: usize): void {
  const room = listing.limit - (load<T>(changetype<usize>(root) + lane) as f64);
  let price: f64 = 0;
  for (let index = 0; index < listing.itemCount; index++) {
    const candidate = itemAt(listing, index);
    const ratio = candidate.gain / (load<T>(changetype<usize>(candidate) + lane) as f64);
    if (!(ratio > price && ratio < Infinity)) continue;
    let use: f64 = 0;
    for (let other = 0; other < listing.itemCount; other++) {
      const item = itemAt(listing, other);
      const size = load<T>(changetype<usize>(item) + lane) as f64;
      use += select<f64>(size, 0, other === index || item.gain >= ratio * size);
    }
    if (use > room) price = ratio;
  }
  root.priced = base + price * room;
  for (let index = 0; index < listing.itemCount; index++) {
    const item = itemAt(listing, index);
    item.pricedGain = item.gain - price * (load<T>(changetype<usize>(item) + lane) as f64);
    root.priced += max(0, item.pricedGain);
  }
}

/**
 * Starts a listing. A policy scores `base` plus its states' `gains`. States in `required` get
 * special care; others get regular care if they are in `barred` or are empty.
 */
export function openListing<T>(
  listing: Listing,
  chain: Chain,
  people: usize,
  gains: usize,
  base: f64,
  limit: f64,
  required: u64,
  barred: u64,
): void {
  listing.chain = chain;
  listing.people = people;
  listing.limit = limit;
  listing.isAheadFilled = false;
  let itemCount = 0;
  let upside: f64 = 0;
  for (let state = 0; state < chain.stateCount; state++) {
    const bit = stateBit(chain, state);
    const regular = load<f64>(gains + ((state as usize) << 4));
    const special = load<f64>(gains + ((state as usize) << 4), 8);
    base += (required & bit) !== 0 ? special : regular;
    if (((required | barred) & bit) !== 0) continue;
    if (regular === 0 && special === 0 && isEmpty<T>(chain, people, state)) continue;
    const item = itemAt(listing, itemCount++);
    item.bit = bit;
    item.state = state;
    item.gain = special - regular;
    item.pricedGain = item.gain;
    upside += max(0, item.gain);
  }
  listing.itemCount = itemCount;
  listing.branchCount = 1;
  const root = branchAt(listing, 0);
  root.policy = required;
  root.nextItem = 0;
  root.free = base + upside;
  root.priced = root.free;
  for (let slot: usize = 0; slot < WATCH_BYTES / sizeof<T>(); slot++) readWatched<T>(listing, slot);
  if (itemCount < PRICED_FROM) return;
  // The first price shows which states are served, and so which scenario is really the tightest.
  priceCapacity<T>(listing, root, base, tightestLane<T>(listing, root));
  priceCapacity<T>(listing, root, base, tightestLane<T>(listing, root));
  sortItems(listing);
}
