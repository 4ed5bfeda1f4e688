// One register of neighbouring scenarios. The scalar build swaps this file for scalarVector.ts.

export type Vector = v128;
export const VECTOR_BYTES: usize = 16;

export function splat<T>(value: f64): Vector {
  return v128.splat<T>(value as T);
}

export function add<T>(a: Vector, b: Vector): Vector {
  return v128.add<T>(a, b);
}

export function subtract<T>(a: Vector, b: Vector): Vector {
  return v128.sub<T>(a, b);
}

export function multiply<T>(a: Vector, b: Vector): Vector {
  return v128.mul<T>(a, b);
}

export function divide<T>(a: Vector, b: Vector): Vector {
  return v128.div<T>(a, b);
}

export function squareRoot<T>(a: Vector): Vector {
  return v128.sqrt<T>(a);
}

export function larger<T>(a: Vector, b: Vector): Vector {
  return v128.pmax<T>(a, b);
}

export function smaller<T>(a: Vector, b: Vector): Vector {
  return v128.pmin<T>(a, b);
}

export function whereAbove<T>(a: Vector, limit: Vector, then: Vector, otherwise: Vector): Vector {
  return v128.bitselect(then, otherwise, v128.gt<T>(a, limit));
}

export function anyAbove<T>(a: Vector, limit: Vector): bool {
  return v128.any_true(v128.gt<T>(a, limit));
}

export function total<T>(a: Vector): f64 {
  if (sizeof<T>() === 8) return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
  const pairs = f32x4.add(a, v128.shuffle<f32>(a, a, 2, 3, 0, 1));
  return (f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1)) as f64;
}

export function largestDouble(a: Vector): f64 {
  return max(f64x2.extract_lane(a, 0), f64x2.extract_lane(a, 1));
}
