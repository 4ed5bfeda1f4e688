import { isBetter, tieTolerance } from './tolerance.ts';
import type { Withdrawal } from './types.ts';

/** A plan beat a bound, so a solver has a fault. It is logged, which fails any test. */
export class RefutedBound extends Error {
  override name = 'RefutedBound';
}

/** The withdrawal of `bound`, if a plan that fits and is worth `value` refutes it. */
export function refutation(bound: number | null, value: number): Withdrawal | undefined {
  // A proof and the choice among equal plans may each give away one tolerance.
  if (bound === null || !isBetter(value, bound + 2 * tieTolerance(bound))) return undefined;
  console.error(new RefutedBound(`A plan worth ${value} refutes the bound ${bound}.`));
  return { bound, value };
}

/** What a result says of all the plans of its kind. */
export interface Claim {
  status: 'optimal' | 'feasible';
  bound: number | null;
  withdrawn?: Withdrawal;
}

/**
 * What can be said of a plan worth `value`, given all that is claimed for the same problem and kind
 * of plan. Once one claim is refuted, none is trusted.
 */
export function jointClaim(
  value: number,
  claims: { status?: string; bound: number | null; withdrawn?: Withdrawal }[],
): Claim {
  const least = Math.min(...claims.map(({ bound }) => bound ?? Infinity));
  const withdrawn = claims.find((claim) => claim.withdrawn)?.withdrawn ?? refutation(least, value);
  if (withdrawn) return { status: 'feasible', bound: null, withdrawn };
  const isProven = claims.some(
    ({ status, bound }) =>
      status === 'optimal' && bound !== null && !isBetter(bound, value + tieTolerance(value)),
  );
  if (isProven) return { status: 'optimal', bound: value };
  // Not refuted, so a bound below the value differs from it by rounding alone.
  return { status: 'feasible', bound: least < Infinity ? Math.max(least, value) : null };
}
