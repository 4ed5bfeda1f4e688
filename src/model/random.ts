/** Draws uniformly from the open interval (0, 1). */
export type Random = () => number;

function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/**
 * An independent SFC32 stream for each list of 32-bit keys.
 * Stored seeds depend on every constant and on the order of draws in this file.
 */
export function createRandom(...keys: number[]): Random {
  let a = 0x243f6a88;
  let b = 0x13198a2e;
  let c = 0x299f31d0;
  let counter = 1;
  for (const key of keys) {
    a = scramble(a ^ key);
    b = scramble((b + a) | 0);
    c = scramble((c + b + key) | 0);
  }
  return () => {
    const word = (a + b + counter++) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + word) | 0;
    return ((word >>> 0) + 0.5) / 2 ** 32;
  };
}

/** A standard normal draw, by Marsaglia's polar method. */
export function drawNormal(random: Random): number {
  for (;;) {
    const x = 2 * random() - 1;
    const y = 2 * random() - 1;
    const radius = x * x + y * y;
    if (radius < 1) return x * Math.sqrt((-2 * Math.log(radius)) / radius);
  }
}

/** The logarithm of a gamma draw (Marsaglia and Tsang), since tiny shapes underflow otherwise. */
export function drawLogGamma(random: Random, shape: number): number {
  if (shape < 1) return drawLogGamma(random, shape + 1) + Math.log(random()) / shape;
  const d = shape - 1 / 3;
  for (;;) {
    const x = drawNormal(random);
    const root = 1 + x / Math.sqrt(9 * d);
    const v = root * root * root;
    if (v > 0 && Math.log(random()) < (x * x) / 2 + d * (1 - v + Math.log(v))) {
      return Math.log(d * v);
    }
  }
}

/** Relative sizes that, scaled to sum to 1, are a Dirichlet draw. A count of 0 stays 0. */
export function drawDirichletSizes(random: Random, counts: readonly number[]): number[] {
  const logs = counts.map((count) => (count > 0 ? drawLogGamma(random, count) : -Infinity));
  const largest = Math.max(...logs);
  return largest === -Infinity ? [...counts] : logs.map((log) => Math.exp(log - largest));
}
