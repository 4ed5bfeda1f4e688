// The kernel's exports, of which ../functions.ts gives the types.

import { findOverflow, FITS } from './capacity';
import { Listing } from './listing';
import { Period } from './period';
import { nextPolicy as nextPolicyAs, openListing as openListingAs } from './policies';

export {
  addArrivalsWorth,
  addExpected,
  addWorth,
  charge,
  earn,
  subtractWorth,
  takeBest,
} from './backward';
export { resourceOf, scenarioOf, strikeOverflowing } from './capacity';
export { mostCellGain } from './cellGain';
export { advance, moveServed, weigh } from './forward';
export { listingBytes } from './listing';
export { clearMarket } from './market';
export { adamSteps, addScaled, fill, largestOf, raiseToZero, sumOf, sumOfLargest } from './rows';

export function heapStart(): usize {
  return __heap_base;
}

export function fits(period: Period, people: usize, policy: usize): bool {
  return findOverflow<f64>(period, people, policy) === FITS;
}

/** In single precision: a limit that `policy` overruns, or −1. */
export function findOverrun(period: Period, people: usize, policy: usize): i32 {
  return findOverflow<f32>(period, people, policy);
}

export function openListing(
  single: bool,
  listing: Listing,
  period: Period,
  people: usize,
  gains: usize,
  base: f64,
  before: usize,
  isHeld: bool,
  share: f64,
): void {
  if (single) openListingAs<f32>(listing, period, people, gains, base, before, isHeld, share);
  else openListingAs<f64>(listing, period, people, gains, base, before, isHeld, share);
}

export function nextPolicy(single: bool, listing: Listing, floor: f64, found: usize): f64 {
  return single
    ? nextPolicyAs<f32>(listing, floor, found)
    : nextPolicyAs<f64>(listing, floor, found);
}
