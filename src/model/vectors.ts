export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** 0, 1, …, length − 1. */
export function range(length: number): number[] {
  // `Array.from` takes ten times as long.
  const indices: number[] = [];
  for (let index = 0; index + 1 <= length; index++) indices.push(index);
  return indices;
}

export function filled(length: number, value: number): number[] {
  return range(length).fill(value);
}

/** Rows of these lengths in one buffer, which a worker then posts in one piece. */
export function rowsOf(lengths: number[]): Float64Array[] {
  const all = new Float64Array(sum(lengths));
  let end = 0;
  return lengths.map((length) => all.subarray(end, (end += length)));
}

/** Scales the values so that they sum to 1. */
export function normalized(values: readonly number[]): number[] {
  const total = sum(values);
  return values.map((value) => value / total);
}

/** Neighbours together, up to `size` at a time. */
export function inGroups<Item>(items: Item[], size: number): Item[][] {
  return range(Math.ceil(items.length / size)).map((at) => items.slice(at * size, (at + 1) * size));
}
