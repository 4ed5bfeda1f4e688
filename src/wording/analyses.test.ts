import { expect, test } from 'vitest';
import { costOfNeverWithdrawing } from '../analyze/capacity/flexibility.ts';
import { difference, exactly, optimumOf } from '../analyze/figures/difference.ts';
import { HIV_THERAPY as model } from '../model/examples/hivTherapy.ts';
import { takeRefutations } from '../testing/withdrawals.ts';
import { sizeOf } from './amounts.ts';
import { noFitSentence } from './capacity.ts';
import { plainText } from './sentence.ts';
import { fairnessSentence, withdrawalSentence } from './wholeGroups.ts';

const yardstick = { model, gain: 200 };

test.each([
  [20, 20, '20 life-years (10% of the gain)'],
  [12.389, 40.01, '12.3 to 40.1 life-years (6.1% to 20.1% of the gain)'],
  [0, 0.1234, 'at most 0.124 life-years (at most 0.07% of the gain)'],
  [1999, Infinity, 'at least 1,990 life-years (at least 999% of the gain)'],
])('a span from %f to %f is rounded outwards', (low, high, text) => {
  expect(plainText(sizeOf(model, { low, high }, 200))).toBe(text);
});

test('a solve that has only its first plan gives a range or no figure', () => {
  const cost = (free, never) =>
    plainText(
      withdrawalSentence(
        yardstick,
        costOfNeverWithdrawing({ strategy: [], ...free }, { strategy: [], ...never }),
      ),
    );
  expect(cost({ value: 1200, bound: 1210 }, { value: 1000, bound: 1205 })).toContain(
    'at most 210 life-years',
  );
  expect(cost({ value: 1200, bound: 1210 }, { value: 1000, bound: 1190 })).toContain(
    '10 to 210 life-years',
  );
  expect(cost({ value: 1200, bound: null }, { value: 1000, bound: null })).not.toMatch(/\d/);
});

test('a plan above the bound of a wider choice leaves no figure', () => {
  expect(difference(optimumOf({ value: 5, bound: 5 }), exactly(6), 5)).toMatchObject({
    low: 0,
    high: Infinity,
    proven: false,
  });
  expect(takeRefutations()).toHaveLength(1);
});

test('partial coverage and its ceiling are shares of one base', () => {
  expect(
    plainText(fairnessSentence(yardstick, { partial: 14, ceiling: 14 })).match(/7% of the gain/g),
  ).toHaveLength(2);
});

test('only a proof says that nothing fits', () => {
  const curve = { steps: [{ capacity: 50 }], end: 90, noFitUpTo: 20 };
  expect(plainText(noFitSentence(model, curve, 0, 20, false))).toContain('does not fit');
  expect(plainText(noFitSentence(model, curve, 0, 30, false))).toContain('one may exist');
});
