import { expect, test } from 'vitest';
import { readDelimited } from './delimited.ts';
import { readLifeTable } from './lifeTable.ts';

const read = (text: string) => readLifeTable(readDelimited('t', 't', text));
const ROWS = [
  [70, 0.016],
  [75, 0.03],
];

test.each([
  ['Age,Female,Male\n70,0.016,0.02\n75,0.03,0.04', ['Female', 'Male'], undefined],
  ['70\t0,016\n75\t0,03', ['Column 2'], undefined],
  ['Death rate per 1,000\nAge group;All\n75+;30\n70–74;16\nSource: registry', ['All'], 'rates'],
  ['sex,age,qx (%)\nF,70,1.6\nF,75,3\nM,70,2\nM,75,4', ['F qx (%)', 'M qx (%)'], 'chances'],
  [
    'Females,,,,Males,\nage,qx,lx,,age,qx\n70,0.016,9000,,70,0.02\n75,0.03,8000,,75,0.04',
    ['Females qx', 'Males qx'],
    'chances',
  ],
])('life table %#', (text, names, holds) => {
  const columns = read(text);
  expect(columns.map(({ name }) => name)).toEqual(names);
  expect(columns[0]).toMatchObject({ rows: ROWS, holds });
});

test('numbers that cannot be risks, and repeated ages, are refused', () => {
  expect(() => read('Age,Deaths\n70,16\n75,30')).toThrow('per 1,000');
  expect(() => read('Age,qx\n70,0.1\n70,0.2')).toThrow('row 3, column A: age 70 is given twice');
});
