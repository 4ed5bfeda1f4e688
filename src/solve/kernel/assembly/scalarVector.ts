// vector.ts for engines without SIMD: one scenario at a time, in double precision only.

export type Vector = f64;
export const VECTOR_BYTES: usize = 8;

export function splat<_T>(value: f64): Vector {
  return value;
}

export function add<_T>(a: Vector, b: Vector): Vector {
  return a + b;
}

export function subtract<_T>(a: Vector, b: Vector): Vector {
  return a - b;
}

export function multiply<_T>(a: Vector, b: Vector): Vector {
  return a * b;
}

export function divide<_T>(a: Vector, b: Vector): Vector {
  return a / b;
}

export function squareRoot<_T>(a: Vector): Vector {
  return sqrt(a);
}

export function larger<_T>(a: Vector, b: Vector): Vector {
  return select(b, a, a < b);
}

export function smaller<_T>(a: Vector, b: Vector): Vector {
  return select(b, a, b < a);
}

export function whereAbove<_T>(a: Vector, limit: Vector, then: Vector, otherwise: Vector): Vector {
  return select(then, otherwise, a > limit);
}

export function anyAbove<_T>(a: Vector, limit: Vector): bool {
  return a > limit;
}

export function total<_T>(a: Vector): f64 {
  return a;
}

export function largestDouble(a: Vector): f64 {
  return a;
}
