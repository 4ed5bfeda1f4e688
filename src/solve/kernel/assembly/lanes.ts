// One register of neighbouring scenarios. The scalar build swaps this file for scalarLanes.ts.

export type Lanes = v128;
export const LANE_BYTES: usize = 16;

export function splat<T>(value: f64): Lanes {
  return v128.splat<T>(value as T);
}

export function add<T>(a: Lanes, b: Lanes): Lanes {
  return v128.add<T>(a, b);
}

export function multiply<T>(a: Lanes, b: Lanes): Lanes {
  return v128.mul<T>(a, b);
}

export function larger<T>(a: Lanes, b: Lanes): Lanes {
  return v128.pmax<T>(a, b);
}

export function anyAbove<T>(a: Lanes, limit: Lanes): bool {
  return v128.any_true(v128.gt<T>(a, limit));
}

export function total<T>(a: Lanes): f64 {
  if (sizeof<T>() === 8) return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
  const pairs = f32x4.add(a, v128.shuffle<f32>(a, a, 2, 3, 0, 1));
  return (f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1)) as f64;
}

export function largestDouble(a: Lanes): f64 {
  return max(f64x2.extract_lane(a, 0), f64x2.extract_lane(a, 1));
}
