import { expect, test } from 'vitest';
import { unitFor } from './units.ts';

test.each([
  [1, 'crew hours', 'crew hour'],
  [1.00001, 'QALYs', 'QALY'],
  [1.5, 'places', 'places'],
  [0, 'places', 'places'],
  [1, 'staff', 'staff'],
  [1, 'batches', 'batches'],
  [1, 'fitness', 'fitness'],
])('%d of "%s" is written with "%s"', (amount, plural, unit) => {
  expect(unitFor(amount, plural)).toBe(unit);
});
