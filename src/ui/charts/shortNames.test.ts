import { expect, it } from 'vitest';
import { shortNames } from './shortNames.ts';

it('keeps what tells long names apart', () => {
  expect(shortNames(['Kidney disease stage 3', 'Kidney disease stage 4 or 5'])).toEqual([
    '…stage 3',
    '…stage 4 or 5',
  ]);
  expect(shortNames(['Heart failure', 'Heart failure with diabetes'])).toEqual([
    '…failure',
    '…failure with diabetes',
  ]);
});

it.each([
  [['At risk A', 'At risk B']],
  [['A single group with a long name']],
  [['Stable at home with a carer', 'Stable in a nursing home']],
])('leaves %j alone', (names) => {
  expect(shortNames(names)).toEqual(names);
});
