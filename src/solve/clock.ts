import type { SolveOptions } from './types.ts';

export interface Clock {
  seconds: () => number;
  /** Zero once the caller has aborted, and infinite without a time limit. */
  secondsLeft: () => number;
  isUp: () => boolean;
}

export function startClock({
  signal,
  timeLimit = Infinity,
}: Pick<SolveOptions, 'signal' | 'timeLimit'> = {}): Clock {
  const start = performance.now();
  const seconds = (): number => (performance.now() - start) / 1000;
  const secondsLeft = (): number => (signal?.aborted ? 0 : Math.max(0, timeLimit - seconds()));
  return { seconds, secondsLeft, isUp: () => secondsLeft() === 0 };
}
