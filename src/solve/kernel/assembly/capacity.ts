import { Chain, MAX_STATES, stateBit } from './chain';
import { add, anyAbove, LANE_BYTES, Lanes, larger, largestDouble, multiply, splat } from './lanes';

export const FITS = -1;

/** Per served state: its resource use in every lane, then the address of its row. */
const SERVED_BYTES: usize = 32;
const served = memory.data(MAX_STATES * 32, 16);
const scanned = memory.data(64, 16);

export function resourceUseOf(chain: Chain, state: i32): f64 {
  return load<f64>(chain.resourceUse + ((state as usize) << 3));
}

function firstAbove<T>(at: usize, limit: f64): i32 {
  let lane: usize = 0;
  while (load<T>(scanned + lane) <= (limit as T)) lane += sizeof<T>();
  return ((at + lane) / sizeof<T>()) as i32;
}

/** A scenario in which `policy` takes more than `limit`, or FITS. */
export function findOverflow<T>(chain: Chain, people: usize, policy: u64, limit: f64): i32 {
  const rowBytes = chain.rowBytes;
  let end = served;
  for (let rest = policy; rest !== 0; rest &= rest - 1) {
    const state = chain.stateCount - 1 - (ctz(rest) as i32);
    store<Lanes>(end, splat<T>(resourceUseOf(chain, state)));
    store<usize>(end, people + (state as usize) * rowBytes, 16);
    end += SERVED_BYTES;
  }
  const limits = splat<T>(limit);
  // Four registers at a time; a row of an odd number of pairs repeats its last pair.
  for (let at: usize = 0; at < rowBytes; at += 4 * LANE_BYTES) {
    const far = min(at + 2 * LANE_BYTES, rowBytes - 2 * LANE_BYTES);
    let a = splat<T>(0);
    let b = a;
    let c = a;
    let d = a;
    for (let entry = served; entry < end; entry += SERVED_BYTES) {
      const use = load<Lanes>(entry);
      const row = load<usize>(entry, 16);
      a = add<T>(a, multiply<T>(use, load<Lanes>(row + at)));
      b = add<T>(b, multiply<T>(use, load<Lanes>(row + at, LANE_BYTES)));
      c = add<T>(c, multiply<T>(use, load<Lanes>(row + far)));
      d = add<T>(d, multiply<T>(use, load<Lanes>(row + far, LANE_BYTES)));
    }
    if (anyAbove<T>(larger<T>(larger<T>(a, b), larger<T>(c, d)), limits)) {
      store<Lanes>(scanned, a);
      store<Lanes>(scanned, b, LANE_BYTES);
      store<Lanes>(scanned, c, 2 * LANE_BYTES);
      store<Lanes>(scanned, d, 3 * LANE_BYTES);
      return firstAbove<T>(at, limit);
    }
  }
  return FITS;
}

/** PADP lists every policy, which it does for ten states at most. */
const worstUse = memory.data(8 << 10, 16);

/** Clears the byte in `fits` of every policy that takes more than `limit` in some scenario. */
export function strikeOverflowing(chain: Chain, people: usize, limit: f64, fits: usize): void {
  // A policy that fits with each state at its own peak needs no scan.
  let allStates: f64 = 0;
  for (let state = 0; state < chain.stateCount; state++) {
    const row = people + (state as usize) * chain.rowBytes;
    let a = splat<f64>(0);
    let b = a;
    for (let at = row; at < row + chain.rowBytes; at += 2 * LANE_BYTES) {
      a = larger<f64>(a, load<Lanes>(at));
      b = larger<f64>(b, load<Lanes>(at, LANE_BYTES));
    }
    const peak = largestDouble(larger<f64>(a, b)) * resourceUseOf(chain, state);
    store<f64>(worstUse + ((stateBit(chain, state) as usize) << 3), peak);
    allStates += peak;
  }
  if (allStates <= limit) return;

  for (let policy: usize = 1; policy < (1 as usize) << chain.stateCount; policy++) {
    const rest = policy & (policy - 1);
    const use = load<f64>(worstUse + (rest << 3)) + load<f64>(worstUse + ((policy - rest) << 3));
    store<f64>(worstUse + (policy << 3), use);
    if (use <= limit || load<u8>(fits + policy) === 0) continue;
    const overflows =
      load<u8>(fits + rest) === 0 ||
      findOverflow<f64>(chain, people, policy as u64, limit) !== FITS;
    if (overflows) store<u8>(fits + policy, 0);
  }
}
