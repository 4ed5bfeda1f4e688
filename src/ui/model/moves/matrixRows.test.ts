import { expect, it } from 'vitest';
import { checkModel } from '../../../model/checkModel.ts';
import { setTransitions } from '../../../model/edits/values.ts';
import { BLANK } from '../../../model/examples/blank.ts';
import { centralNumbers, valueReader } from '../../../model/numbers.ts';
import { matrixRows } from './matrixRows.ts';

const MODEL = { ...setTransitions(BLANK, 0, [[0.7, 0.2, 0.1]]), units: { period: 'quarter' } };

function rowsOf(model, view = 'chances', care = 0) {
  return matrixRows(
    { model, numbers: centralNumbers(model).at(0), read: valueReader(model) },
    care,
    view,
  );
}
const read = (typed, view) => rowsOf(MODEL, view).read({ row: 0, typed });
function saved(model, typed, view, care = 0) {
  const after = rowsOf(model, view, care).save(model, [{ row: 0, typed }]);
  checkModel(after);
  return after;
}
const rowIn = (model, care = 0) => centralNumbers(model).at(0).cares[care].transitions[0];
const near = (row) => row.map((chance) => expect.closeTo(chance, 9));

it.each(['12.5%', '0,125', '1/8', '1.25e-1', '=0.5^3', '12.5% (10 to 15)'])(
  'reads %s and leaves the rest to staying',
  (text) => {
    expect(read([undefined, text])).toEqual({ values: [0.775, 0.125, 0.1], remainder: 0 });
    expect(rowIn(saved(MODEL, [undefined, text]))).toEqual(near([0.775, 0.125, 0.1]));
  },
);

it('moves the remainder to a marked cell, and returns it to an emptied one', () => {
  expect(read(['0.5', undefined, 'c'])).toEqual({ values: [0.5, 0.2, 0.3], remainder: 2 });
  expect(read(['', '0.4', ''])).toEqual({ values: [0.6, 0.4, 0], remainder: 0 });
  const moved = saved(MODEL, ['0.5', undefined, '#']);
  expect(rowIn(saved(moved, [undefined, '0.4']))).toEqual(near([0.5, 0.4, 0.1]));
  expect(rowIn(saved(moved, ['#', '0.4']))).toEqual(near([0.3, 0.4, 0.3]));
});

it('takes a row typed in full only when it adds up', () => {
  expect(read(['0.5']).fault.reason).toBe('The chances add up to 0.8, not 1.');
  expect(read(['0.69']).fault.reason).toMatch(/0.99/);
  expect(read(['0.333', '0.333', '0.333']).fault.reason).toMatch(/0.999/);
  expect(rowIn(saved(MODEL, ['0.333333', '0.333333', '0.333333']))[0]).toBeCloseTo(1 / 3, 5);
});

it('converts a whole row for a year, once it adds up', () => {
  const [sick, dead] = [1 - 0.8 ** 0.25, 1 - 0.9 ** 0.25];
  expect(rowIn(saved(MODEL, ['70%', '20%', '10%'], 'yearly'))).toEqual(
    near([1 - sick - dead, sick, dead]),
  );
  expect(read(['60%', '20%', '10%'], 'yearly').fault.reason).toMatch(/add up to 0.9/);
});

it('lets a later care follow the first, except where it was typed in', () => {
  const own = saved(MODEL, [undefined, '0.05'], 'chances', 1);
  const changed = saved(own, [undefined, '0.3', '0.2']);
  expect(rowIn(changed, 1)).toEqual(near([0.75, 0.05, 0.2]));
  expect(rowIn(saved(changed, [undefined, ''], 'chances', 1), 1)).toEqual(near([0.5, 0.3, 0.2]));
});

it.each([
  [[undefined, '1/'], 'chances', 1, /not a number/],
  [[undefined, '-0.1'], 'chances', 1, /negative/],
  [[undefined, '20'], 'chances', 1, /type "20%"/],
  [[undefined, '20 a year'], 'chances', 1, /type "20%"/],
  [[undefined, '=lapse / 2'], 'chances', 1, /unknown name "lapse"/],
  [[undefined, '=0 - 0.1'], 'chances', 1, /negative/],
  [['#', '#'], 'chances', 1, /Only one/],
  [[undefined, '0.95'], 'chances', undefined, /add up to 1.05/],
  [['20%'], 'counts', 0, /not a percentage/],
  [['0.5', '0.25', '0.25'], 'counts', undefined, /look like chances/],
])('refuses %j as %s', (typed, view, column, reason) => {
  const { fault } = read(typed, view);
  expect(fault.column).toBe(column);
  expect(fault.reason).toMatch(reason);
});
