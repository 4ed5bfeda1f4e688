import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { centralNumbers } from '../../model/numbers.ts';
import { fixtureModel } from '../../testing/fixtures.ts';
import { chancesIn, fileOf, importContents, near, type Content } from '../../testing/tableFiles.ts';
import type { ImportOptions } from './options.ts';

const M = [
  [0.8, 0.15, 0.05],
  [0.1, 0.7, 0.2],
];
const SPECIAL = [
  [0.9, 0.07, 0.03],
  [0.2, 0.7, 0.1],
];
const SETTINGS = { periods: 4, capacity: 30, population: 100 };

const filesOf = (...names: string[]): Record<string, Content> =>
  Object.fromEntries(
    names.map((name) => [
      name,
      readFileSync(new URL(`../../../fixtures/tables-2/${name}`, import.meta.url)),
    ]),
  );
const into = (name: string, options: ImportOptions = {}, model = 'model', more = {}) =>
  importContents({ ...filesOf(name), ...more }, options, {
    model: fixtureModel(`tables-2/${model}`),
    care: 0,
  });
const asNew = (name: string, options: ImportOptions = {}, more = {}) =>
  importContents({ ...filesOf(...name.split(' ')), ...more }, { ...SETTINGS, ...options });

test.each<[string, number[][], string?]>([
  ['r-table.txt', M],
  ['chart-sheet.xlsx', M],
  ['beside-workings.csv', M],
  ['raised-point.tsv', M],
  ['named-moves.tsv', M],
  ['r-matrix.txt', M],
  ['with-intervals.tsv', M],
  ['counts-with-percent.tsv', M],
  ['numbered-states.txt', M, 'model-numbered'],
  [
    'percent-heading.csv',
    [
      [0.993, 0.006, 0.001],
      [0.004, 0.991, 0.005],
    ],
  ],
  [
    'one-move-per-patient.csv',
    [
      [0.5, 0.5, 0],
      [0, 0.5, 0.5],
    ],
  ],
  ['blank-zeros.txt', [M[0], [0, 0.8, 0.2]]],
  [
    'entry-state.csv',
    [
      [0, 0.6, 0.38, 0.02],
      [0, ...M[0]],
      [0, ...M[1]],
    ],
    'model-entry',
  ],
  [
    'visits.csv',
    [
      [2 / 3, 1 / 3, 0],
      [1 / 3, 1 / 3, 1 / 3],
    ],
  ],
])('%s replaces regular care', async (name, matrix, model) => {
  expect(chancesIn((await into(name, {}, model)).model)[0]).toEqual(near(matrix));
});

test.each<[string, ImportOptions, object]>([
  [
    'costs-by-care.csv',
    {},
    {
      costs: { regular: [120, 980], special: [450, 1310] },
      scenarios: [{ regular: { rewards: [0, 0] }, special: { rewards: [0, 0] } }],
    },
  ],
  ['tight-control.csv', {}, {}],
  [
    'utility-weight.csv',
    {},
    { scenarios: [{ regular: { rewards: [0.88, 0.54] }, special: { rewards: [0.88, 0.54] } }] },
  ],
  [
    'utility-by-care.csv',
    { regular: 'Tablets', special: 'Surgery' },
    { scenarios: [{ regular: { rewards: [0.81, 0.5] }, special: { rewards: [0.86, 0.55] } }] },
  ],
  ['among-notes.csv', {}, {}],
  ['r-array.txt', {}, {}],
  ['header-only/intervention.csv header-only/usual.csv', {}, {}],
])('%s is a new model', async (name, options, fields) => {
  const { model } = await asNew(name, options);
  expect(fileOf(model)).toMatchObject({
    version: 1,
    states: ['Well', 'Ill'],
    absorbingState: 'Dead',
    ...fields,
  });
  expect(chancesIn(model)).toEqual([M, SPECIAL]);
});

describe('workbooks', () => {
  test('a hidden sheet is left out, with a note', async () => {
    const { model, notes } = await asNew('hidden-sheet.xlsx');
    expect(chancesIn(model)).toEqual([
      [
        [0.85, 0.12, 0.03],
        [0.1, 0.75, 0.15],
      ],
      [
        [0.9, 0.08, 0.02],
        [0.2, 0.7, 0.1],
      ],
    ]);
    expect(notes.join()).toContain('sheet "old" is hidden, and was left out');
  });

  test('a placeholder for a formula is no 0', () =>
    expect(asNew('uncalculated.xlsx')).rejects.toThrow(
      'sheet "Rewards", row 3, column B: this formula was never calculated',
    ));

  test('a streamed zip gives the workbook in it', async () => {
    expect(chancesIn((await asNew('streamed.zip')).model)[1][0]).toEqual([0.9, 0.08, 0.02]);
  });
});

test('rates are converted once the length of a period is known', async () => {
  await expect(into('rates.csv')).rejects.toMatchObject({ options: ['periodLength'] });
  const [well, ill] = [Math.exp(-0.6 / 4), Math.exp(-0.9 / 4)];
  const fallen = (0.6 / (0.9 - 0.6)) * (well - ill);
  const { model } = await into('rates.csv', { periodLength: 1 / 4 });
  expect(chancesIn(model)[0]).toEqual(
    near([
      [well, fallen, 1 - well - fallen],
      [0, ill, 1 - ill],
    ]),
  );
});

test('intervals and counts can become uncertainty', async () => {
  expect((await into('with-intervals.tsv')).offer).toEqual({ from: 'intervals', isTaken: false });
  // An interval of ±0.05 around 0.8 takes 245 people, and the others in the row 305 and 291.
  const { recipe } = (await into('with-intervals.tsv', { uncertainty: true })).model;
  expect(recipe).toMatchObject({
    kind: 'dirichlet',
    sampleSizes: [
      [291, 144],
      [0, 0],
    ],
  });
  expect((await into('visits.csv', { uncertainty: true })).model.recipe?.sampleSizes?.[0]).toEqual([
    3, 3,
  ]);
});

test('where nobody leaves, an absorbing state is added that nobody reaches', async () => {
  const { model } = await asNew('nobody-leaves.csv');
  expect(model.states).toEqual(['Calm', 'Flare']);
  expect(chancesIn(model)[1]).toEqual([
    [0.85, 0.15, 0],
    [0.55, 0.45, 0],
  ]);
});

test('a second kind of death starts empty, and nobody leaves it', async () => {
  const { model } = await asNew('two-deaths.csv');
  expect(model).toMatchObject({
    states: ['Well', 'Ill', 'Dead other'],
    absorbingState: 'Dead disease',
    initialMix: [1, 1, 0],
  });
  expect(chancesIn(model)[0].slice(1)).toEqual([
    [0.1, 0.7, 0.05, 0.15],
    [0, 0, 1, 0],
  ]);
});

test('formulas need their parameters, and a later arm gives only what differs', async () => {
  await expect(into('unknown-parameters.csv')).rejects.toThrow(/row 3, column D: .*"p_onset"/);
  await expect(asNew('unknown-parameters.csv')).rejects.toThrow(
    '"p_onset", "p_background", "p_onset_new"',
  );
  const more = {
    'inputs.csv':
      'parameter,value\np_onset,0.15\np_background,0.02\np_onset_new,0.1 (0.06 to 0.15)',
  };
  const { model } = await asNew('unknown-parameters.csv', {}, more);
  expect(model.estimates.cares[1].transitions[0]).toEqual(['rest', 'p_onset_new', 0.05]);
  expect(model.parameters.at(-1)).toEqual({
    name: 'p_onset_new',
    value: 0.1,
    distribution: 'beta',
    low: 0.06,
    high: 0.15,
  });
  expect(chancesIn(model)).toEqual([
    near([M[0], [0, 0.88, 0.12]]),
    near([
      [0.85, 0.1, 0.05],
      [0, 0.88, 0.12],
    ]),
  ]);
  expect(chancesIn((await into('unknown-parameters.csv', {}, 'model', more)).model)[0][0]).toEqual(
    near([M[0]])[0],
  );
});

test('a life table gives the chosen column', async () => {
  await expect(into('life-table.csv')).rejects.toMatchObject({ options: ['column'] });
  await expect(
    importContents({ t: 'Age,Men\n70,0.1\n71,n/a' }, {}, { model: fixtureModel('tables-2/model') }),
  ).rejects.toThrow('row 3, column B');
  const { model } = await into('life-table.csv', { column: 'male' });
  expect(model.tables[0].rows).toEqual([
    [70, 0.023],
    [71, 0.025],
    [72, 0.028],
    [73, 0.031],
  ]);
});

test('moves by age follow the age', async () => {
  await expect(into('moves-by-age.csv')).rejects.toMatchObject({
    options: ['startAge', 'periodLength'],
  });
  await expect(into('moves-by-age.csv', { startAge: 50, periodLength: 1 })).rejects.toThrow(
    'starts at age 60',
  );
  const { model } = await into('moves-by-age.csv', { startAge: 69, periodLength: 1 / 2 });
  expect(centralNumbers(model).chanceOverTime(0, 1, 2)).toEqual([0.2, 0.2, 0.3]);
  expect(centralNumbers(model).at(2).cares[0].transitions[0]).toEqual(near([[0.85, 0, 0.15]])[0]);
});
