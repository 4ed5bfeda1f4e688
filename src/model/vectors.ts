export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** 0, 1, …, length − 1. */
export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

export function filled(length: number, value: number): number[] {
  return Array.from({ length }, () => value);
}

/** Scales the values so that they sum to 1. */
export function normalized(values: readonly number[]): number[] {
  const total = sum(values);
  return values.map((value) => value / total);
}
