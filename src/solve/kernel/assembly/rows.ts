// Arithmetic on runs of doubles. Every length is in bytes, and is a whole number of rows.

import {
  add,
  divide,
  larger,
  largestDouble,
  multiply,
  splat,
  squareRoot,
  total,
  Vector,
  VECTOR_BYTES,
} from './vector';

/** `sum` += `factor` × `terms`. */
export function addScaled(sum: usize, factor: f64, terms: usize, bytes: usize): void {
  const factors = splat<f64>(factor);
  for (let at: usize = 0; at < bytes; at += 2 * VECTOR_BYTES) {
    const near = multiply<f64>(factors, load<Vector>(terms + at));
    const far = multiply<f64>(factors, load<Vector>(terms + at, VECTOR_BYTES));
    addPair(sum + at, near, far);
  }
}

/** `sum` += `left` × `right`, number by number. */
export function addProduct(sum: usize, left: usize, right: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 2 * VECTOR_BYTES) {
    const near = multiply<f64>(load<Vector>(left + at), load<Vector>(right + at));
    const far = multiply<f64>(
      load<Vector>(left + at, VECTOR_BYTES),
      load<Vector>(right + at, VECTOR_BYTES),
    );
    addPair(sum + at, near, far);
  }
}

function addPair(sum: usize, near: Vector, far: Vector): void {
  store<Vector>(sum, add<f64>(load<Vector>(sum), near));
  store<Vector>(sum, add<f64>(load<Vector>(sum, VECTOR_BYTES), far), VECTOR_BYTES);
}

export function fill(numbers: usize, value: f64, bytes: usize): void {
  const values = splat<f64>(value);
  for (let at = numbers; at < numbers + bytes; at += 2 * VECTOR_BYTES) {
    store<Vector>(at, values);
    store<Vector>(at, values, VECTOR_BYTES);
  }
}

export function raiseToZero(numbers: usize, bytes: usize): void {
  for (let at = numbers; at < numbers + bytes; at += VECTOR_BYTES) {
    store<Vector>(at, larger<f64>(load<Vector>(at), splat<f64>(0)));
  }
}

export function sumOf(numbers: usize, bytes: usize): f64 {
  let sum = splat<f64>(0);
  for (let at = numbers; at < numbers + bytes; at += VECTOR_BYTES)
    sum = add<f64>(sum, load<Vector>(at));
  return total<f64>(sum);
}

/** At least 0. */
export function largestOf(numbers: usize, bytes: usize): f64 {
  let near = splat<f64>(0);
  let far = near;
  for (let at = numbers; at < numbers + bytes; at += 2 * VECTOR_BYTES) {
    near = larger<f64>(near, load<Vector>(at));
    far = larger<f64>(far, load<Vector>(at, VECTOR_BYTES));
  }
  return largestDouble(larger<f64>(near, far));
}

/** Over the scenarios, the sum of each one's largest `sign` × number in `rows`, or of 0. */
export function sumOfLargest(rows: usize, sign: f64, bytes: usize, rowBytes: usize): f64 {
  const signs = splat<f64>(sign);
  let sum = splat<f64>(0);
  for (let first = rows; first < rows + rowBytes; first += 2 * VECTOR_BYTES) {
    let near = splat<f64>(0);
    let far = near;
    for (let at = first; at < rows + bytes; at += rowBytes) {
      near = larger<f64>(near, multiply<f64>(signs, load<Vector>(at)));
      far = larger<f64>(far, multiply<f64>(signs, load<Vector>(at, VECTOR_BYTES)));
    }
    sum = add<f64>(sum, add<f64>(near, far));
  }
  return total<f64>(sum);
}

const MEAN_MEMORY = 0.8;
const SQUARE_MEMORY = 0.95;

/**
 * Kingma and Ba's Adam: turns `slopes` into steps downhill, of about `size` each. `moments` holds
 * twice `bytes` and starts zeroed. Slopes far below `noise` are taken for 0.
 */
export function adamSteps(
  slopes: usize,
  moments: usize,
  bytes: usize,
  count: i32,
  size: f64,
  noise: f64,
): void {
  let meanBias = 1.0;
  let squareBias = 1.0;
  for (let done = 0; done < min(count, 100); done++) {
    meanBias *= MEAN_MEMORY;
    squareBias *= SQUARE_MEMORY;
  }
  const sizes = splat<f64>((-size * sqrt(1 - squareBias)) / (1 - meanBias));
  for (let at: usize = 0; at < bytes; at += VECTOR_BYTES) {
    const slope = load<Vector>(slopes + at);
    const mean = blend(moments + at, MEAN_MEMORY, slope);
    const square = blend(moments + bytes + at, SQUARE_MEMORY, multiply<f64>(slope, slope));
    const scale = add<f64>(squareRoot<f64>(square), splat<f64>(noise));
    store<Vector>(slopes + at, divide<f64>(multiply<f64>(sizes, mean), scale));
  }
}

/** Moves a running mean towards `latest`, keeping the share `kept` of it. */
export function blend(mean: usize, kept: f64, latest: Vector): Vector {
  const old = multiply<f64>(splat<f64>(kept), load<Vector>(mean));
  const blended = add<f64>(old, multiply<f64>(splat<f64>(1 - kept), latest));
  store<Vector>(mean, blended);
  return blended;
}
