import { expect, test } from 'vitest';
import { isEstimate, parseEstimate } from './estimate.ts';

test.each([
  '0.7 (0.55 to 0.9)',
  '0.7(0.55-0.9)',
  '0·70 (0·55–0·90)',
  '0.7 [0.55, 0.9]',
  '0.7 [0.55,0.9]',
  '0,7 (0,55; 0,9)',
  '0,7 (0,55-0,9)',
  '0.7 (95% CI: 0.55 – 0.9)†',
  '0.7, 95% CI 0.55 to 0.9',
  '70% (55–90)',
  '70% (55% to 90%)',
])('%s is a number with its interval', (text) => {
  expect(parseEstimate(text)).toEqual({ value: 0.7, low: 0.55, high: 0.9 });
});

test.each([
  ['-0.2 (-0.3--0.1)', { value: -0.2, low: -0.3, high: -0.1 }],
  ['2 (90% CI 1 to 3)', { value: 2, low: 1, high: 3, level: 90 }],
  ['0.8 ± 0.02', { value: 0.8, sd: 0.02 }],
  ['0.8 (SE 0.02)', { value: 0.8, sd: 0.02 }],
  ['160 (80%)', { value: 160, aside: 80 }],
  ['160 (80,5)', { value: 160, aside: 80.5 }],
  ['80% (160/200)', { value: 0.8, aside: 160 }],
  ['0.15*', { value: 0.15 }],
])('%s', (text, estimate) => expect(parseEstimate(text)).toEqual(estimate));

test('other text is refused', () => {
  expect(['Well (n=200)', '1 (mild)', '0.1-0.2', ''].filter(isEstimate)).toEqual([]);
  expect(() => parseEstimate('0.7 (0.8 to 0.9)')).toThrow('outside its interval');
  expect(() => parseEstimate('0.7 (about)')).toThrow('is not a number');
});
