import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { csvText } from './csv.ts';

it('keeps names as text and numbers as numbers', () => {
  const text = csvText({
    columns: ['=1+1', 'a, "b"\nc', ' @SUM(A1)', 'x;=2'],
    rows: [['-2+3', -2.5, null, NaN]],
  });
  expect(Papa.parse(text, { delimiter: ',', skipEmptyLines: true }).data).toEqual([
    ["'=1+1", 'a, "b"\nc', "' @SUM(A1)", 'x;=2'],
    ["'-2+3", '-2.5', '', ''],
  ]);
});
