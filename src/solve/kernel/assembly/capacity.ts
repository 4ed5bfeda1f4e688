import { byteAt, doubleAt, MAX_RESOURCES, MAX_STATES, Period } from './period';
import { largestOf } from './rows';
import { add, anyAbove, larger, multiply, splat, Vector, VECTOR_BYTES } from './vector';

/** A "limit" is one resource in one scenario, numbered scenario × MAX_RESOURCES + resource. */
export const FITS = -1;

export function scenarioOf(limit: i32): usize {
  return (limit as usize) / (MAX_RESOURCES as usize);
}

export function resourceOf(limit: i32): i32 {
  return limit & (MAX_RESOURCES - 1);
}

/** A state that takes some of a resource. */
@unmanaged
class Taker {
  perPerson: Vector;
  people: usize;
}

const TAKER_BYTES: usize = 32;
const takers = memory.data(MAX_STATES * 32, 16);
const scanned = memory.data(64, 16);

function firstAbove<T>(at: usize, most: f64): i32 {
  let slot: usize = 0;
  while (load<T>(scanned + slot) <= (most as T)) slot += sizeof<T>();
  return ((at + slot) / sizeof<T>()) as i32;
}

/** The first scenario in which the takers up to `end` take more than `most`, or FITS. */
function scan<T>(end: usize, rowBytes: usize, most: f64): i32 {
  // Four registers at a time; a row of an odd number of pairs repeats its last pair.
  for (let at: usize = 0; at < rowBytes; at += 4 * VECTOR_BYTES) {
    const far = min(at + 2 * VECTOR_BYTES, rowBytes - 2 * VECTOR_BYTES);
    let use0 = splat<T>(0);
    let use1 = use0;
    let use2 = use0;
    let use3 = use0;
    for (let entry = takers; entry < end; entry += TAKER_BYTES) {
      const each = changetype<Taker>(entry).perPerson;
      const row = changetype<Taker>(entry).people;
      use0 = add<T>(use0, multiply<T>(each, load<Vector>(row + at)));
      use1 = add<T>(use1, multiply<T>(each, load<Vector>(row + at, VECTOR_BYTES)));
      use2 = add<T>(use2, multiply<T>(each, load<Vector>(row + far)));
      use3 = add<T>(use3, multiply<T>(each, load<Vector>(row + far, VECTOR_BYTES)));
    }
    if (anyAbove<T>(larger<T>(larger<T>(use0, use1), larger<T>(use2, use3)), splat<T>(most))) {
      store<Vector>(scanned, use0);
      store<Vector>(scanned, use1, VECTOR_BYTES);
      store<Vector>(scanned, use2, 2 * VECTOR_BYTES);
      store<Vector>(scanned, use3, 3 * VECTOR_BYTES);
      return firstAbove<T>(at, most);
    }
  }
  return FITS;
}

/** A limit that `policy` overruns, or FITS. */
export function findOverflow<T>(period: Period, people: usize, policy: usize): i32 {
  for (let resource = 0; resource < period.resourceCount; resource++) {
    let end = takers;
    for (let state = 0; state < period.stateCount; state++) {
      const use = period.useOf(resource, period.cell(state, byteAt(policy, state)));
      changetype<Taker>(end).perPerson = splat<T>(use);
      changetype<Taker>(end).people = period.row(people, state);
      end += select<usize>(TAKER_BYTES, 0, use > 0);
    }
    const scenario = scan<T>(end, period.rowBytes, period.limitOf(resource));
    if (scenario !== FITS) return scenario * MAX_RESOURCES + resource;
  }
  return FITS;
}

/** PADP lists every policy, which it does for this many at most. */
const MAX_POLICIES = 1024;
const peaks = memory.data(MAX_STATES * 8, 16);
const peakUses = memory.data(MAX_POLICIES * 8, 16);

/**
 * Clears the byte in `fits` of each of `count` policies that overruns a limit. They lie at
 * `policies` in order, as the digits of their numbers in base `careCount`.
 */
export function strikeOverflowing(
  period: Period,
  people: usize,
  policies: usize,
  count: i32,
  fits: usize,
): void {
  for (let state = 0; state < period.stateCount; state++) {
    store<f64>(
      peaks + ((state as usize) << 3),
      largestOf(period.row(people, state), period.rowBytes),
    );
  }
  for (let resource = 0; resource < period.resourceCount; resource++) {
    // A policy that fits with each state at its own peak needs no scan.
    const limit = period.limitOf(resource);
    for (
      let state = period.stateCount - 1, place = 1;
      place < count;
      state--, place *= period.careCount
    ) {
      for (let care = 1; care < period.careCount; care++) {
        const added = doubleAt(peaks, state) * period.useOf(resource, period.cell(state, care));
        // `rest` is the same policy with the first care for this state, which takes nothing.
        for (let rest = 0, policy = care * place; rest < place; rest++, policy++) {
          const use = doubleAt(peakUses, rest) + added;
          store<f64>(peakUses + ((policy as usize) << 3), use);
          if (use <= limit || byteAt(fits, policy) === 0) continue;
          const cares = policies + ((policy * period.stateCount) as usize);
          if (byteAt(fits, rest) === 0 || findOverflow<f64>(period, people, cares) !== FITS) {
            store<u8>(fits + (policy as usize), 0);
          }
        }
      }
    }
  }
}
