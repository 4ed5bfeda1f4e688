import type { SolveOptions } from './types.ts';

export interface Clock {
  seconds(): number;
  /** The caller has aborted, or the time limit has passed. */
  isUp: () => boolean;
}

export function startClock({ signal, timeLimit = Infinity }: SolveOptions): Clock {
  const start = performance.now();
  const seconds = (): number => (performance.now() - start) / 1000;
  return { seconds, isUp: () => signal?.aborted === true || seconds() >= timeLimit };
}
