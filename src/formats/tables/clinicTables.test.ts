import { describe, expect, test } from 'vitest';
import { range } from '../../model/vectors.ts';
import { fileOf, importContents } from '../../testing/tableFiles.ts';
import { plainCaption } from './careWords.ts';

const REGULAR = 'Usual care,Well,Ill,Dead\nWell,0.8,0.15,0.05\nIll,0.1,0.7,0.2\n\n';
const SPECIAL = 'Intervention,Well,Ill,Dead\nWell,0.9,0.07,0.03\nIll,0.2,0.7,0.1\n\n';
const MOVES = REGULAR + SPECIAL;
const FIGURES = 'Group,Patients,QALY\nWell,300,0.9\nIll,100,0.5\n\n';

async function read(text: string) {
  const settings = { periods: 5, capacity: 10, population: 400 };
  const { model, notes } = await importContents({ 'clinic.csv': text }, settings);
  return { model: fileOf(model), notes };
}

test.each(['(monthly transitions)', '[transition matrix]', '- quarterly transition probabilities'])(
  'a care’s name keeps nothing of "%s"',
  (aside) => expect(plainCaption(`Table 2. Outreach team ${aside}`)).toBe('Outreach team'),
);

describe('figures by state', () => {
  test.each(
    Object.entries({
      'above the moves': FIGURES + MOVES,
      'between the moves': REGULAR + FIGURES + SPECIAL,
      'in two tables': `${MOVES}Group,QALY\nWell,0.9\nIll,0.5\n\nGroup,Patients\nWell,300\nIll,100`,
      'above costs': `${MOVES}${FIGURES}Stage,Cost,Hours\nWell,20,1\nIll,70,2`,
      'under a planner’s headings': `${MOVES}Group,Number of patients,Quality of life\nWell,300,0.9\nIll,100,0.5`,
      'under the page’s headings': `${MOVES}Group,Patients at the start,Worth under regular care,Worth under special care\nWell,300,0.9,0.9\nIll,100,0.5,0.5`,
    }),
  )('%s', async (_, text) => {
    const { model } = await read(text);
    expect(model.initialMix).toEqual([300, 100]);
    expect(model.scenarios![0].regular.rewards).toEqual([0.9, 0.5]);
    expect(model.scenarios![0].special.rewards).toEqual([0.9, 0.5]);
  });

  test.each(['Standard error', 'Nurse hours in special care', 'Patients in usual care'])(
    'a column of "%s" is no reward, and a note says so',
    async (heading) => {
      const { model, notes } = await read(
        `${MOVES}Group,Utility,${heading}\nWell,0.9,2\nIll,0.5,4`,
      );
      expect(model.scenarios![0].regular.rewards).toEqual([0.9, 0.5]);
      expect(model.scenarios![0].special.rewards).toEqual([0.9, 0.5]);
      expect(notes.join()).toContain(`"${heading}" was left out`);
    },
  );

  test('beside a matrix, they keep their own order', async () => {
    const { model } = await read(
      `Usual care,Well,Ill,Dead,,Group,QALY\nWell,0.8,0.15,0.05,,Ill,0.5\nIll,0.1,0.7,0.2,,Well,0.9\n\n${SPECIAL}`,
    );
    expect(model.scenarios![0].regular.rewards).toEqual([0.9, 0.5]);
  });
});

test('a list may name the kinds of care under any heading', async () => {
  const { model } = await read(
    'Programme,From,To,p\nusual,Well,Well,0.8\nusual,Well,Dead,0.2\nnurse,Well,Well,0.9\nnurse,Well,Dead,0.1',
  );
  expect(model.scenarios![0].regular.transitions).toEqual([[0.8, 0.2]]);
  expect(model.scenarios![0].special.transitions).toEqual([[0.9, 0.1]]);
});

test('a column of row sizes is not the absorbing state', async () => {
  const counts = (care: string) =>
    `${care},N,Well,Ill,Dead\nWell,200,160,30,10\nIll,50,5,35,10\n\n`;
  const { model } = await read(counts('Usual care') + counts('Intervention'));
  expect(model.absorbingState).toBe('Dead');
  expect(model.scenarios![0].regular.transitions[0]).toEqual([0.8, 0.15, 0.05]);
});

const longList = (states: number, scenarios: number) =>
  [
    'scenario,action,from,to,probability',
    ...range(scenarios).flatMap((w) => range(states).map((i) => `${w},usual,s${i},Dead,1`)),
  ].join('\n');

test.each([
  [
    /row 10, column D.*split at its comma/,
    `${MOVES}Group,QALY,Patients\nWell,0.9,1,300\nIll,0.5,100`,
  ],
  [/does not say how many stay/, `Usual care,Well,Ill,Dead\nWell,,15,5\nIll,10,-,20\n\n${SPECIAL}`],
  [/does not say how many stay/, 'care,from,to,n\nusual,Well,Dead,10\nspecial,Well,Dead,3'],
  [/clinic.csv is too large: the limit is 200 states/, longList(202, 1)],
  [/clinic.csv is too large: the limit is 5,000 scenarios/, longList(1, 5001)],
])('refused: %s', async (message, text) => {
  await expect(read(text)).rejects.toThrow(message);
});
