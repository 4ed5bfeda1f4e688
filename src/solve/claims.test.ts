import { describe, expect, it } from 'vitest';
import { takeRefutations } from '../testing/withdrawals.ts';
import { jointClaim } from './claims.ts';
import { startClock } from './clock.ts';
import { Standing } from './standing.ts';

describe('jointClaim', () => {
  it('keeps the least bound, and a proof that the plan still meets', () => {
    expect(jointClaim(80, [{ bound: 90 }, { bound: null }, { bound: 85 }])).toEqual({
      status: 'feasible',
      bound: 85,
    });
    expect(jointClaim(80, [{ status: 'optimal', bound: 80 }, { bound: 90 }]).status).toBe(
      'optimal',
    );
  });

  it('does not lend a proof to a worse plan', () => {
    expect(jointClaim(79, [{ status: 'optimal', bound: 80 }])).toEqual({
      status: 'feasible',
      bound: 80,
    });
  });

  it('withdraws a proof that a better plan refutes, for good', () => {
    const claim = jointClaim(85, [{ status: 'optimal', bound: 80 }]);
    expect(claim).toEqual({ status: 'feasible', bound: null, withdrawn: { bound: 80, value: 85 } });
    expect(jointClaim(85, [claim, { status: 'optimal', bound: 85 }])).toEqual(claim);
    expect(takeRefutations()).toHaveLength(1);
  });
});

it.each(['plan', 'bound'])('withdraws a refuted bound when the %s comes last', (last) => {
  const standing = new Standing('best', startClock());
  if (last === 'plan') standing.tighten(80);
  standing.offer({ strategy: [[1]], value: 85 });
  standing.tighten(80);
  standing.isProven = true;
  expect(standing.solution()).toMatchObject({ status: 'feasible', bound: null, value: 85 });
  expect(takeRefutations()).toHaveLength(1);
});
