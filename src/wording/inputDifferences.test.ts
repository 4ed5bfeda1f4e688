import { expect, it } from 'vitest';
import { CHRONIC_CARE } from '../model/examples/chronicCare.ts';
import { fixtureModel } from '../testing/fixtures.ts';
import { inputDifferences } from './inputDifferences.ts';

it('names each input that differs, and no other', () => {
  const after = structuredClone(CHRONIC_CARE);
  after.estimates.cares[1].rewards[1] = 599.01;
  after.resources[0].capacity = 450;
  after.rules = [{ state: 'Low-Simple', cares: [0], from: 2, to: 3 }];
  expect(inputDifferences(CHRONIC_CARE, after)).toEqual([
    { name: 'Capacity', before: '400', after: '450' },
    { name: 'Rule: Low-Simple in periods 2–3', before: null, after: 'Regular care' },
    { name: 'Worth under special care: Low-Moderate', before: '599', after: '599.01' },
  ]);
});

/** Calls `visit` once per number in `holder`, with that number raised. */
function raiseEach(holder: object, visit: (key: string) => void) {
  for (const [key, value] of Object.entries(holder)) {
    if (key === 'rules') continue;
    if (typeof value === 'object') raiseEach(value, visit);
    if (typeof value !== 'number' || key === 'periods') continue;
    Reflect.set(holder, key, value + 0.125);
    visit(key);
    Reflect.set(holder, key, value);
  }
}

it.each(['cases/everything', 'reference-2/cases/everything'])('misses no number of %s', (name) => {
  const before = fixtureModel(name);
  const after = structuredClone(before);
  expect(inputDifferences(before, after)).toEqual([]);
  let raised = 0;
  raiseEach(after, (key) => {
    raised++;
    expect(inputDifferences(before, after), key).not.toEqual([]);
  });
  expect(raised).toBeGreaterThan(30);
});

it('notices a change among many listed scenarios', () => {
  const before = fixtureModel('reference-2/services/diabetes');
  const after = structuredClone(before);
  expect(inputDifferences(before, after)).toEqual([]);
  after.scenarios![17].parameters[0].value = 0.5;
  expect(inputDifferences(before, after)).toHaveLength(1);
});
