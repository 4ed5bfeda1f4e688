import { expect, it } from 'vitest';
import { copiedLines, pastedEntries, shortNumber } from './block.ts';

const block = (row, column, end = { row, column }) => ({ anchor: { row, column }, end });
const landed = (copied, ...place) =>
  pastedEntries(copiedLines(copied), ...place).map(
    ({ row, column, text }) => `${row}${column}=${text}`,
  );

it('pastes from the top left of the selection, and fills it with a single value', () => {
  const upwards = block(2, 1, { row: 1, column: 1 });
  expect(landed('a\tb\r\n\td\r\n', upwards, 3, 3)).toEqual(['11=a', '12=b', '21=', '22=d']);
  expect(landed('a\n', upwards, 3, 3)).toEqual(['11=a', '21=a']);
});

it('lays a column along a sheet of one row', () => {
  expect(landed('a\nb', block(0, 1), 1, 3)).toEqual(['01=a', '02=b']);
});

it('refuses a block that would be cut off', () => {
  expect(() => landed('a\tb', block(0, 2), 3, 3)).toThrow(/room for 3 rows by 1 column/);
});

it('shortens a number without losing its size', () => {
  const shown = [0.125, 1 / 3, 0.00001234, 1234567.8, -166.666].map((value) =>
    shortNumber(value, 6),
  );
  expect(shown).toEqual(['0.125', '0.3333', '0.000012', '1234568', '-166.7']);
});
