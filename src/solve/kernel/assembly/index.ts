// The kernel's exports; kernel.ts describes them. A policy crosses as an f64, which holds its 40
// bits exactly and needs no BigInt.

import { findOverflow, FITS } from './capacity';
import { advance as advanceAs, Chain, weigh as weighAs } from './chain';
import { Listing, openListing as openListingAs } from './listing';
import { nextPolicy as nextPolicyAs } from './policies';

export { strikeOverflowing } from './capacity';
export { lookaheadBytes, prepareLookahead } from './lookahead';
export { linkListings, listingBytes } from './listing';

export function heapStart(): usize {
  return __heap_base;
}

export function advance(
  single: bool,
  chain: Chain,
  people: usize,
  policy: f64,
  next: usize,
  table: usize,
  gains: usize,
): void {
  if (single) advanceAs<f32>(chain, people, policy as i64, next, table, gains);
  else advanceAs<f64>(chain, people, policy as i64, next, table, gains);
}

export function weigh(single: bool, chain: Chain, people: usize, table: usize, gains: usize): void {
  if (single) weighAs<f32>(chain, people, table, gains);
  else weighAs<f64>(chain, people, table, gains);
}

export function fits(chain: Chain, people: usize, policy: f64, limit: f64): bool {
  return findOverflow<f64>(chain, people, policy as i64, limit) === FITS;
}

export function openListing(
  single: bool,
  listing: Listing,
  chain: Chain,
  people: usize,
  gains: usize,
  base: f64,
  limit: f64,
  required: f64,
  kept: f64,
  barred: f64,
): void {
  const served = (required as i64) | (kept as i64);
  if (single) openListingAs<f32>(listing, chain, people, gains, base, limit, served, barred as i64);
  else openListingAs<f64>(listing, chain, people, gains, base, limit, served, barred as i64);
}

export function nextPolicy(single: bool, listing: Listing, floor: f64): f64 {
  return single ? nextPolicyAs<f32>(listing, floor) : nextPolicyAs<f64>(listing, floor);
}
