import { expect, test } from 'vitest';
import { fixtureModel } from '../../testing/fixtures.ts';
import { chancesIn, importContents, near } from '../../testing/tableFiles.ts';
import { writeModelFile } from '../modelFile.ts';
import type { ImportOptions } from './options.ts';

const MODEL = fixtureModel('tables-2/model');
const COUNTED = [
  [2 / 3, 1 / 3, 0],
  [1 / 3, 1 / 3, 1 / 3],
];
const PEOPLE = [
  ['Well', 'Well', 'Ill', 'Dead'],
  ['Ill', 'Ill', 'Well', 'Well'],
];

const read = (text: string, options: ImportOptions = {}, model = MODEL) =>
  importContents({ 'records.csv': text }, options, { model, care: 0 });
/** One row per visit, latest first, with the people mixed. */
const visitsAt = (heading: string, times: (string | number)[], more = '') =>
  [
    heading,
    ...[3, 1, 2, 0].flatMap((visit) =>
      PEOPLE.map((states, id) => `P${id},${times[visit]},${states[visit]}${more}`),
    ),
  ].join('\n');

test.each(
  Object.entries({
    'months that do not sort as text': visitsAt('id,month,state', [0, 6, 12, 18]),
    'ISO dates': visitsAt('Patient ID,Visit date,Health state', [
      '2024-01-05',
      '2024-04-02',
      '2024-07-08',
      '2024-10-01',
    ]),
    'days first': visitsAt('patient,date,status', [
      '15/11/2023',
      '14/02/2024',
      '15/05/2024',
      '12/08/2024',
    ]),
    'months first': visitsAt('patient,date,status', [
      '11/15/2023',
      '2/14/2024',
      '5/15/2024',
      '8/12/2024',
    ]),
    'spelled dates': visitsAt('MRN,Date,Stage', [
      '15 Nov 2023',
      '14-Feb-24',
      'May 2024',
      '12AUG2024',
    ]),
    'named visits': visitsAt('subject,visit,state', [
      'Baseline',
      '6 months',
      '1 year',
      '18 months',
    ]),
    'further columns': visitsAt(
      'PTNUM,years,state,age,sex,weight',
      [0, 1.002, 2.004, 3.01],
      ',52.5,F,71',
    ),
    'merged people and no times': 'id,state\n1,Well\n,Well\n,Ill\n,Dead\n2,Ill\n,Ill\n,Well\n,Well',
    'joined exports': visitsAt('id,month,state', [0, 3, 6, 9]).replace(
      '\nP0,6',
      `${'\n'.repeat(9)}id,month,state\nP0,6`,
    ),
    'a gap among the people': 'id,v1,v2,v3,v4\n7,Well,Well,Ill,Dead\n\n8,Ill,Ill,Well,Well',
    'any heading over the states': visitsAt('id,month,Frailty', [0, 3, 6, 9]),
    'a repeated row': `${visitsAt('id,month,state', [0, 3, 6, 9])}\nP0,3,well`,
    'a visit with no state': `${visitsAt('id,month,state', [0, 3, 6, 9])}\nP1,12,NA\nP1,15,Dead`,
    spaces: visitsAt('id,month,state', [0, 3, 6, 9]).replaceAll(',', '  '),
    'a column per visit':
      'id,age,Visit 1,Visit 2,Visit 3,Visit 4\n7,60,Well,Well,Ill,Dead\n8,71,Ill,Ill,Well,Well',
    'columns out of order':
      'id,sex,state_m0,state_m12,state_m18,state_m6\nA,F,Well,Ill,Dead,Well\nB,M,Ill,Well,Well,Ill',
    'columns by year, with no ids':
      '2021,2022,2023,2024\nWell,Well,Ill,Dead\nIll,Ill,Well,Well\nWell,,,',
    'columns in words':
      'Name\tFirst\tSecond\tThird\tFourth\nAB\tWell\tWell\tIll\tDead\nCD\tIll\tIll\tWell\tWell',
    'columns beside another measure':
      'id,state1,smoker1,state2,smoker2,state3,state4\n1,Well,yes,Well,no,Ill,Dead\n2,Ill,no,Ill,no,Well,Well',
    'a move per person, with ages':
      'id,age,before,after\n11,60,Well,Well\n14,62,Well,Well\n19,70,Well,Ill\n20,66,Ill,Well\n31,80,Ill,Ill\n32,81,Ill,Dead',
    'a move per row and nothing else':
      'from,to\nWell,Well\nWell,Well\nWell,Ill\nIll,Well\nIll,Ill\nIll,Dead',
    'a move per row, with an unknown number':
      'from,to,bmi\nWell,Well,22\nWell,Well,31\nWell,Ill,25\nIll,Well,28\nIll,Ill,30\nIll,Dead,19',
  }),
)('records with %s are counted', async (name, text) => {
  const range = [{ area: { top: 0, left: 0, bottom: 6, right: 2 }, role: 'visits' as const }];
  const isOpen = name.includes('unknown number');
  if (isOpen) await expect(read(text)).rejects.toThrow('read the table as visits');
  expect(chancesIn((await read(text, isOpen ? { range } : {})).model)[0]).toEqual(near(COUNTED));
});

test('states may be numbered', async () => {
  const model = fixtureModel('tables-2/model-numbered');
  for (const text of [
    'id,time,state\n1,0,1\n1,1,1\n1,2,2\n1,3,3\n2,0,2\n2,1,2\n2,2,1\n2,3,1',
    'id,t0,t1,t2,t3\n1,1,1,2,3\n2,2,2,1,1',
  ])
    expect(chancesIn((await read(text, {}, model)).model)[0]).toEqual(near(COUNTED));
});

test('uneven gaps get a note, and even ones none', async () => {
  expect((await read(visitsAt('id,month,state', [0, 3, 6, 18]))).notes.join()).toContain(
    'uneven. 2 gaps',
  );
  expect((await read(visitsAt('id,month,state', [0, 3, 6, 9]))).notes.join()).not.toContain(
    'uneven',
  );
});

test('dates that read two ways are asked about', async () => {
  const text = visitsAt('id,date,state', ['04/01/2024', '03/02/2024', '02/03/2024', '01/04/2024']);
  await expect(read(text)).rejects.toMatchObject({ options: ['dates'] });
  expect(chancesIn((await read(text, { dates: 'dmy' })).model)[0]).toEqual(near(COUNTED));
  await expect(read(text, { dates: 'mdy' })).rejects.toThrow('someone leaves "Dead"');
});

test('visits a quarter apart are not taken for a year of the model', async () => {
  const [text, yearly] = [
    visitsAt('id,month,state', [0, 6, 12, 18]),
    { ...MODEL, units: { period: 'year' } },
  ];
  await expect(read(text, {}, yearly)).rejects.toMatchObject({ options: ['per'] });
  const [well] = chancesIn((await read(text, { per: 1 / 2 }, yearly)).model)[0];
  expect([well]).toEqual(near([[5 / 9, 3 / 9, 1 / 9]]));
});

test('two states at one time are refused by their rows', () =>
  expect(read(`${visitsAt('id,month,state', [0, 3, 6, 9])}\nP0,3,Ill`)).rejects.toThrow(
    'row 10, column C: this person is both "Well", in row 4, and "Ill"',
  ));

test('a new model has the counts of each care, and nothing about anyone', async () => {
  const rows = ['usual', 'nurse'].flatMap((arm) =>
    PEOPLE.flatMap((states, id) =>
      states.map((state, at) => `secret${id}${arm},${arm},${at},${state}`),
    ),
  );
  const { model } = await importContents(
    { 'r.csv': ['id,arm,visit,state', ...rows, 'x,nurse,0,Well', 'x,nurse,1,Well'].join('\n') },
    { periods: 3, capacity: 1, population: 9 },
  );
  expect(model.recipe).toMatchObject({
    kind: 'dirichlet',
    sampleSizes: [
      [3, 3],
      [4, 3],
    ],
  });
  expect(chancesIn(model)[1][0]).toEqual([0.75, 0.25, 0]);
  expect(writeModelFile(model)).not.toContain('secret');
});
