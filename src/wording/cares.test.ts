import { expect, it } from 'vitest';
import { careTags, inSentence } from './cares.ts';

it('lowers a name’s capital only where it is plain', () => {
  const kept = ['CBT', 'A', 'St John Ward', 'McKenzie method', 'Np1'];
  expect(['Nurse visits', 'Treatment A', ...kept].map(inSentence)).toEqual([
    'nurse visits',
    'treatment A',
    ...kept,
  ]);
});

it.each([
  [['Special care'], ['']],
  [
    ['Phone coaching', 'Nurse visits'],
    ['P', 'N'],
  ],
  [
    ['Strategy A', 'Strategy B'],
    ['A', 'B'],
  ],
  [
    ['Strategy A', 'Strategy B', 'Strategy AB'],
    ['1', '2', '3'],
  ],
  [
    ['?', 'Visits'],
    ['1', '2'],
  ],
])('gives %j distinct tags', (cares, tags) => {
  expect(careTags(['Usual care', ...cares])).toEqual(['', ...tags]);
});
