import { expect, it } from 'vitest';
import { DIABETES_SERVICE } from '../../model/examples/diabetesService.ts';
import { evidenceText, readTyped } from './typedValue.ts';

const read = (text) => readTyped(DIABETES_SERVICE, text);

it.each([
  ['20% a year', { value: 0.2, years: 1 }],
  ['£120/month', { value: 120, years: 1 / 12 }],
  ['30% in 5 years', { value: 0.3, years: 5 }],
  ['0.1 annually', { value: 0.1, years: 1 }],
  ['0.7 (0.55 to 0.9)', { value: 0.7, low: 0.55, high: 0.9 }],
  ['20% (15 to 25) per year', { value: 0.2, low: 0.15, high: 0.25, years: 1 }],
  ['20% a year (15–25%)', { value: 0.2, low: 0.15, high: 0.25, years: 1 }],
  ['relapse = 0.2 ± 0.01', { name: 'relapse', value: 0.2, sd: 0.01 }],
  ['Lapse a year', { value: 'Lapse', years: 1 }],
  ['2 * 0.1', { value: '2 * 0.1' }],
  ['= lapse = 0.2', { value: 'lapse = 0.2', isVerbatim: true }],
])('reads %s', (text, typed) => {
  expect(read(text)).toEqual(typed);
});

it.each([
  ['many', /"many" is not a number/],
  ['0.1-0.2', /not a number/],
  ['20% a decade', /not a number/],
  ['0.7 (90% CI 0.6 to 0.8)', /95% interval/],
  ['160 (80%)', /Write an interval/],
  ['0.7 (0.8 to 0.9)', /outside its interval/],
  ['=lapse *', /The formula/],
  ['=rest', /rest/],
])('refuses %s', (text, reason) => {
  expect(() => read(text)).toThrow(reason);
});

it.each([
  { value: 0.07, low: 0.035, high: 0.14 },
  { value: -1, low: -2, high: -0.5 },
  { value: 0.2, sd: 0.01 },
])('reads back what it prints for %j', (evidence) => {
  for (const asPercent of [false, true])
    expect(read(evidenceText(evidence, asPercent))).toEqual(evidence);
});
