import { expect, it } from 'vitest';
import { readRow } from './matrixRow.ts';

const read = (typed, view = 'chances') => readRow([0.7, 0.2, 0.1], typed, view, 0);

it.each(['12.5%', '0,125', '1/8', '1.25e-1'])('reads %s and leaves the rest to staying', (text) => {
  expect(read([undefined, text])).toEqual({ values: [0.775, 0.125, 0.1], remainder: 0 });
});

it('moves the remainder to a marked cell, and returns it to an emptied one', () => {
  expect(read(['0.5', undefined, 'c'])).toEqual({ values: [0.5, 0.2, 0.3], remainder: 2 });
  expect(read(['', '0.4', ''])).toEqual({ values: [0.6, 0.4, 0], remainder: 0 });
});

it('takes a row typed in full only when it adds up', () => {
  expect(read(['0.5']).fault.reason).toBe('The chances add up to 0.8, not 1.');
  expect(read(['0.333', '0.333', '0.333']).fault.reason).toMatch(/0.999/);
  expect(read(['0.333333', '0.333333', '0.333333']).values[2]).toBeCloseTo(1 / 3, 14);
});

it.each([
  [[undefined, '1/'], 'chances', 1, /not a number/],
  [[undefined, '-0.1'], 'chances', 1, /negative/],
  [[undefined, '20'], 'chances', 1, /type "20%"/],
  [['#', '#'], 'chances', 1, /Only one/],
  [[undefined, '0.95'], 'chances', undefined, /add up to 1.05/],
  [['20%'], 'counts', 0, /not a percentage/],
  [['0.5', '0.25', '0.25'], 'counts', undefined, /look like chances/],
])('refuses %j as %s', (typed, view, column, reason) => {
  const { fault } = read(typed, view);
  expect(fault.column).toBe(column);
  expect(fault.reason).toMatch(reason);
});
