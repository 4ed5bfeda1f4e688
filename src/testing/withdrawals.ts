// Runs before every test file: a refuted bound fails the test in which it happens.

import { afterEach, expect } from 'vitest';
import { RefutedBound } from '../solve/claims.ts';

const refuted: string[] = [];
const log = console.error;
console.error = (...parts: unknown[]): void => {
  if (parts[0] instanceof RefutedBound) refuted.push(parts[0].message);
  else log(...parts);
};

/** For a test that refutes a bound on purpose: the refutations so far, which then fail nothing. */
export function takeRefutations(): string[] {
  return refuted.splice(0);
}

afterEach(() => expect(takeRefutations()).toEqual([]));
