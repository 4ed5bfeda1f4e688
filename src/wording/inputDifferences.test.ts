import { expect, it } from 'vitest';
import { CHRONIC_CARE } from '../model/examples/chronicCare.ts';
import { fixtureModel } from '../testing/fixtures.ts';
import { inputDifferences } from './inputDifferences.ts';

it('names each input that differs, and no other', () => {
  const after = structuredClone(CHRONIC_CARE);
  after.recipe!.nominal.special.rewards[1] += 0.01;
  after.capacity = 450;
  after.rules = [{ state: 'Low-Simple', action: 'regular', from: 2, to: 3 }];
  expect(inputDifferences(CHRONIC_CARE, after)).toEqual([
    { name: 'Capacity', before: '400', after: '450' },
    { name: 'Rule: Low-Simple in periods 2–3', before: null, after: 'Regular care' },
    { name: 'Worth under special care: Low-Moderate', before: '599', after: '599.01' },
  ]);
});

/** Calls `visit` once per number in `holder`, with that number raised. */
function raiseEach(holder: object, visit: (key: string) => void) {
  for (const [key, value] of Object.entries(holder)) {
    if (typeof value === 'object') raiseEach(value, visit);
    if (typeof value !== 'number' || ['version', 'periods', 'from', 'to'].includes(key)) continue;
    Reflect.set(holder, key, value + 0.125);
    visit(key);
    Reflect.set(holder, key, value);
  }
}

it('misses no number of a model that uses every field', () => {
  const before = fixtureModel('cases/everything');
  const after = structuredClone(before);
  expect(inputDifferences(before, after)).toEqual([]);
  raiseEach(after, (key) => expect(inputDifferences(before, after), key).not.toEqual([]));
});
