import { expect, it } from 'vitest';
import { copiedLines, pastedEntries } from './block.ts';
import { hasLabels, placeList } from './headings.ts';

const corner = { row: 0, column: 0 };
const landed = (text, takesNames = false) =>
  placeList(
    copiedLines(text),
    { rowNames: ['Well', 'Ill'], titles: ['Regular care', 'Special care'], takesNames },
    (lines) => pastedEntries(lines, { anchor: corner, end: corner }, 2, 2),
  ).map(({ row, column, text: cell }) => `${row}${column}=${cell}`);

it('tells labels from numbers, marks and slips', () => {
  const blocks = ['\tWell\nWell\t1', 'Well\t1\nIll\t2', '#\t0.2\nC\tNA', '0.5\t0.5x\n1\t0'];
  expect(blocks.map((text) => hasLabels(copiedLines(text)))).toEqual([true, true, false, false]);
});

it('drops headings and totals, and matches rows by name', () => {
  expect(landed('Group\tPeople\nA\t3\nTotal\t3', true)).toEqual(['00=A', '01=3']);
  expect(landed('Group\tQALY\nill\t5\nwell\t9')).toEqual(['10=5', '00=9']);
  expect(landed('QALY\n9\n5')).toEqual(['00=9', '10=5']);
});

it('never shifts or swaps numbers', () => {
  expect(landed('unknown\n5')).toEqual(['00=unknown', '10=5']);
  expect(() => landed('Intervention\tUsual\n1\t2\n3\t4')).toThrow(/would land under "Regular/);
});
