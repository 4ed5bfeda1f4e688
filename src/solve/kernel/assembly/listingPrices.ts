// Prices the tightest watched limit of each resource, which bounds a large knapsack and orders it.

import { resourceOf } from './capacity';
import { ENTRY_BYTES, Item, Listing, Option, WATCHED, WATCHED_AT } from './listing';
import { doubleAt } from './period';

const MOST_CUTS = 12;
/** Dearer than any gain, so that every state takes the least that it can. */
const PROHIBITIVE = 1e150;

/** Per watched limit. */
const prices = memory.data(64, 16);
/** What `choose` found: the choices' loss at the other prices, and their use. */
let chosenLoss: f64 = 0;
let chosenUse: f64 = 0;

function amount<T>(entry: usize, slot: usize): f64 {
  return load<T>(entry + slot * sizeof<T>(), WATCHED_AT) as f64;
}

function bestOption<T>(item: Item, slot: usize, price: f64): usize {
  let best = item.first;
  let least: f64 = Infinity;
  for (let option = item.first; option < item.end; option += ENTRY_BYTES) {
    const loss = changetype<Option>(option).pricedLoss + price * amount<T>(option, slot);
    best = select(option, best, loss < least);
    least = select(loss, least, loss < least);
  }
  return best;
}

function choose<T>(listing: Listing, slot: usize, price: f64): void {
  chosenLoss = 0;
  chosenUse = 0;
  for (let item = listing.items; item < listing.itemsEnd; item += ENTRY_BYTES) {
    const option = bestOption<T>(changetype<Item>(item), slot, price);
    chosenLoss += changetype<Option>(option).pricedLoss;
    chosenUse += amount<T>(option, slot);
  }
}

/** The price at which the choices just fill one limit, found where two of them cost the same. */
function clearingPrice<T>(listing: Listing, slot: usize): f64 {
  const room = amount<T>(listing.items, slot);
  choose<T>(listing, slot, 0);
  if (chosenUse <= room) return 0;
  let overLoss = chosenLoss;
  let overUse = chosenUse;
  choose<T>(listing, slot, PROHIBITIVE);
  let underLoss = chosenLoss;
  let underUse = chosenUse;
  let price: f64 = 0;
  for (let cut = 0; cut < MOST_CUTS && overUse > underUse; cut++) {
    price = max(0, (underLoss - overLoss) / (overUse - underUse));
    choose<T>(listing, slot, price);
    if (chosenUse >= overUse || chosenUse <= underUse) break;
    if (chosenUse > room) {
      overLoss = chosenLoss;
      overUse = chosenUse;
    } else {
      underLoss = chosenLoss;
      underUse = chosenUse;
    }
  }
  return price;
}

const overruns = memory.data(64, 16);

/** The watched limit of this resource that the best choices at today's prices overrun most. */
function tightestSlot<T>(listing: Listing, resource: i32): usize {
  for (let slot: usize = 0; slot < WATCHED; slot++)
    store<f64>(overruns + (slot << 3), -amount<T>(listing.items, slot));
  for (let item = listing.items; item < listing.itemsEnd; item += ENTRY_BYTES) {
    const option = bestOption<T>(changetype<Item>(item), 0, 0);
    for (let slot: usize = 0; slot < WATCHED; slot++) {
      store<f64>(overruns + (slot << 3), doubleAt(overruns, slot as i32) + amount<T>(option, slot));
    }
  }
  let tightest = WATCHED;
  for (let slot: usize = 0; slot < WATCHED; slot++) {
    if (resourceOf(listing.watched(slot)) !== resource) continue;
    if (
      tightest === WATCHED ||
      doubleAt(overruns, slot as i32) > doubleAt(overruns, tightest as i32)
    )
      tightest = slot;
  }
  return tightest;
}

function applyPrices<T>(listing: Listing): void {
  for (let item = listing.items; item < listing.itemsEnd; item += ENTRY_BYTES) {
    const end = changetype<Item>(item).end;
    for (let option = changetype<Item>(item).first; option < end; option += ENTRY_BYTES) {
      let loss = changetype<Option>(option).loss;
      for (let slot: usize = 0; slot < WATCHED; slot++)
        loss += doubleAt(prices, slot as i32) * amount<T>(option, slot);
      changetype<Option>(option).pricedLoss = loss;
    }
  }
}

/** Sets each option's priced loss, and returns what the priced bound adds to the free one. */
export function priceOptions<T>(listing: Listing): f64 {
  const resourceCount = listing.period.resourceCount;
  memory.fill(prices, 0, 8 * WATCHED);
  // The first price shows which states are served, and so which scenario is really the tightest.
  for (let round = 0; round < 2 * resourceCount; round++) {
    const tightest = tightestSlot<T>(listing, round % resourceCount);
    if (tightest === WATCHED) continue;
    for (let slot: usize = 0; slot < WATCHED; slot++) {
      if (resourceOf(listing.watched(slot)) === round % resourceCount)
        store<f64>(prices + (slot << 3), 0);
    }
    if (round >= resourceCount) applyPrices<T>(listing);
    store<f64>(prices + (tightest << 3), clearingPrice<T>(listing, tightest));
    applyPrices<T>(listing);
  }

  let worth: f64 = 0;
  for (let slot: usize = 0; slot < WATCHED; slot++) {
    worth +=
      doubleAt(prices, slot as i32) * listing.period.limitOf(resourceOf(listing.watched(slot)));
  }
  // A price can be far larger than the gains, so its own rounding is given back.
  let added = worth * (listing.period.stateCount + 16) * (sizeof<T>() === 4 ? 1.2e-7 : 2.3e-16);
  for (let slot: usize = 0; slot < WATCHED; slot++)
    added += doubleAt(prices, slot as i32) * amount<T>(listing.items, slot);
  for (let entry = listing.items; entry < listing.itemsEnd; entry += ENTRY_BYTES) {
    const item = changetype<Item>(entry);
    const least = changetype<Option>(bestOption<T>(item, 0, 0)).pricedLoss;
    for (let option = item.first; option < item.end; option += ENTRY_BYTES)
      changetype<Option>(option).pricedLoss -= least;
    added -= least;
  }
  return added;
}
