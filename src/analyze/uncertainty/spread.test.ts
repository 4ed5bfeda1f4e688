import { expect, test } from 'vitest';
import { spreadOf } from './spread.ts';

test('the spread goes by weight, and leaves out scenarios that have none', () => {
  const spread = spreadOf(
    Float64Array.of(40, -8, 1000, 11, 10),
    Float64Array.of(0.04, 0.02, 0, 0.5, 0.44),
  );
  expect(spread).toMatchObject({ worstScenario: 1, bestScenario: 0, low: 10, high: 11 });
  expect(spread.bins.filter(({ share }) => share > 0)).toEqual([
    { from: -8, to: -6, share: 0.02 },
    { from: 10, to: 12, share: 0.94 },
    { from: 40, to: 42, share: 0.04 },
  ]);
});

test('equal totals make one bin', () => {
  expect(spreadOf(Float64Array.of(0, 0), Float64Array.of(0.5, 0.5)).bins).toEqual([
    { from: 0, to: 1, share: 1 },
  ]);
});
