/** About how much memory a value takes. Its large parts stand apart, since values share them. */
export interface Weight {
  /** The bytes outside `parts`. */
  own: number;
  parts: ReadonlyMap<object, number>;
}

const LARGE_BYTES = 32_768;
const OBJECT_BYTES = 32;
const SLOT_BYTES = 8;

/** Large values never change, so thousands of listed scenarios are walked only once. */
const weighed = new WeakMap<object, number>();

function ownBytes(value: unknown, parts: Map<object, number>, seen: Set<object>): number {
  if (typeof value === 'string') return 2 * value.length;
  if (typeof value !== 'object' || value === null) return 0;
  let bytes = weighed.get(value);
  const partsBefore = parts.size;
  let isLeaf = true;
  if (bytes === undefined) {
    if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) bytes = value.byteLength;
    else if (Array.isArray(value) && typeof value[0] === 'number')
      bytes = SLOT_BYTES * value.length;
    else if (seen.has(value)) return 0;
    else {
      seen.add(value);
      const isCollection = value instanceof Map || value instanceof Set;
      bytes = 0;
      for (const child of isCollection ? value.values() : Object.values(value)) {
        bytes += SLOT_BYTES + ownBytes(child, parts, seen);
        if (parts.has(child as object)) isLeaf = false;
      }
    }
    bytes += OBJECT_BYTES;
  }
  if (bytes < LARGE_BYTES) return bytes;
  if (isLeaf && parts.size === partsBefore) weighed.set(value, bytes);
  parts.set(value, bytes);
  return 0;
}

export function weigh(value: unknown): Weight {
  const parts = new Map<object, number>();
  return { own: ownBytes(value, parts, new Set()), parts };
}

/** A part that several of them hold counts once. */
export function totalBytes(weights: Iterable<Weight>): number {
  const counted = new Set<object>();
  let total = 0;
  for (const { own, parts } of weights) {
    total += own;
    for (const [part, bytes] of parts) {
      if (!counted.has(part)) total += bytes;
      counted.add(part);
    }
  }
  return total;
}
