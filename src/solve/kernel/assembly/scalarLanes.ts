// lanes.ts for engines without SIMD: one scenario at a time, in double precision only.

export type Lanes = f64;
export const LANE_BYTES: usize = 8;

export function splat<_T>(value: f64): Lanes {
  return value;
}

export function add<_T>(a: Lanes, b: Lanes): Lanes {
  return a + b;
}

export function multiply<_T>(a: Lanes, b: Lanes): Lanes {
  return a * b;
}

export function larger<_T>(a: Lanes, b: Lanes): Lanes {
  return a > b ? a : b;
}

export function anyAbove<_T>(a: Lanes, limit: Lanes): bool {
  return a > limit;
}

export function total<_T>(a: Lanes): f64 {
  return a;
}

export function largestDouble(a: Lanes): f64 {
  return a;
}
