import { expect, test } from 'vitest';
import { timeSaidBy } from './units.ts';

test.each([
  ['Annual probabilities', 1],
  ['Semi-annual probabilities', 1 / 2],
  ['Half-yearly risk', 1 / 2],
  ['Transitions (6-monthly)', 1 / 2],
  ['Two-weekly', 2 / 52],
  ['Monthly', 1 / 12],
  ['Bi-annual rates', undefined],
])('"%s" is for %s years', (words, years) => expect(timeSaidBy(words)).toBe(years));
