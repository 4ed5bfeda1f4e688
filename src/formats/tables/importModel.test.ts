import { strToU8, zipSync } from 'fflate';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../model/inputError.ts';
import { parseModel } from '../../model/parseModel.ts';
import { fixtureModel, gridModel, readFixture } from '../../testing/fixtures.ts';
import { fileOf, importContents, xlsxOf, type Content } from '../../testing/tableFiles.ts';
import type { ImportOptions } from './options.ts';

const CARES = ['regular', 'special'] as const;
const SETTINGS = { periods: 5, capacity: 400, population: 1000 };
const CLEAN = readFixture('tables/clean.csv');

/** Three actions and two scenarios, with state 2 absorbing and a reward on every move. */
const LIST = [
  'idstatefrom,idaction,idstateto,idoutcome,probability,reward',
  ...[0, 1].flatMap((scenario) =>
    [0, 1, 2].flatMap((action) => [
      [0, action, 0, scenario, 0.5 + action / 8, 100 + scenario],
      [0, action, 1, scenario, 0.5 - action / 8, 100 + scenario],
      [1, action, 1, scenario, 0.75, 8],
      [1, action, 2, scenario, 0.25, -40],
      [2, action, 2, scenario, 1, -3],
    ]),
  ),
].join('\n');
const CHOICES = { ...SETTINGS, regular: '0', special: '2', absorbing: '2' };

async function importFile(files: Record<string, Content>, options: ImportOptions) {
  const { model, notes } = await importContents(files, options);
  return { model: fileOf(model), notes };
}

function foldersOf({ scenarios }: ReturnType<typeof fileOf>): Record<string, string> {
  const files = scenarios!.flatMap((scenario, index) => {
    const rows = scenario.regular.rewards.flatMap((_, state) =>
      CARES.map(
        (care) => [scenario[care].transitions[state], scenario[care].rewards[state]] as const,
      ),
    );
    const numbers = {
      P: rows.flatMap(([row]) => row.slice(0, -1)),
      Q: rows.map(([row]) => row.at(-1)),
      r: rows.map(([, reward]) => reward),
    };
    return Object.entries(numbers).map(([letter, values]) => [
      `data/Scenario_${index + 1}/${letter}.csv`,
      `${values.join('\r\n')}\r\n`,
    ]);
  });
  return Object.fromEntries(files.sort(([a], [b]) => a.localeCompare(b)));
}

describe('a list of several scenarios', () => {
  test('becomes a model, with the initial mix from a second table', async () => {
    const { model } = await importFile(
      { 'hiv.csv': LIST, 'start.csv': 'idstate,probability\n1,0.25\n0,0.75\n2,0.0' },
      CHOICES,
    );
    expect(model).toMatchObject({
      ...SETTINGS,
      states: ['0', '1'],
      absorbingState: '2',
      initialMix: [0.75, 0.25],
      absorbingReward: -3,
    });
    expect(model.scenarios).toHaveLength(2);
    expect(model.scenarios![1]).toMatchObject({
      regular: {
        transitions: [
          [0.5, 0.5, 0],
          [0, 0.75, 0.25],
        ],
        rewards: [101, 0.75 * 8 - 0.25 * 40],
      },
      special: {
        transitions: [
          [0.75, 0.25, 0],
          [0, 0.75, 0.25],
        ],
      },
    });
  });

  test('takes a label in another case or Unicode form for the same one', async () => {
    const named = LIST.replace(/^(\d),2,/gm, '$1,Télé,');
    const mixed = named.replace('Télé', 'TÉLÉ'.normalize('NFD'));
    const modelOf = async (list: string) =>
      (await importContents({ 'hiv.csv': list }, { ...CHOICES, special: 'télé' })).model;
    expect(await modelOf(mixed)).toEqual(await modelOf(named));
  });

  test('asks at once for all that it lacks', async () => {
    await expect(importContents({ 'hiv.csv': LIST }, { capacity: 1 })).rejects.toMatchObject({
      options: ['regular', 'special', 'periods', 'population'],
    });
  });

  test.each([
    [{ special: '7' }, LIST, 'Which of "0", "1", "2" is special care?'],
    [{ special: '0' }, LIST, 'cannot be both kinds of care'],
    [{ absorbing: '1' }, LIST, 'No row has people leave "2": which is the absorbing state?'],
    [
      {},
      LIST.replace('\n1,2,2,1,0.25,-40', ''),
      'scenario "1", special care: the "1" row sums to 0.75',
    ],
    [{}, LIST.replace(/\n\d,2,\d,1,.*/g, ''), 'no transitions for scenario "1", special care'],
    [{}, LIST.replace('1,-3', '1,-4'), 'reward of "2" is both -4 and -3'],
    [{}, LIST.replace('0.75,8', '0.75,'), 'row 4, column F: a reward is needed'],
  ])('is refused with %j: %#', async (change, list, message) => {
    await expect(importContents({ 'hiv.csv': list }, { ...CHOICES, ...change })).rejects.toThrow(
      message,
    );
  });
});

describe('two matrices', () => {
  const special = CLEAN.replace('0.8,0.125', '0.9,0.025');

  test('become a model, with rewards from a third table', async () => {
    const rewards =
      'State;Special care;Usual care;Patients\nAcute;3;0,5;10\nFrail;2;1.250,5;30\nStable;1;-1;60';
    const { model } = await importFile(
      { 'nurse.csv': special, 'usual_care.csv': CLEAN, 'worth.csv': rewards },
      SETTINGS,
    );
    expect(model).toMatchObject({
      states: ['Stable', 'Frail', 'Acute'],
      absorbingState: 'Death',
      initialMix: [60, 30, 10],
    });
    const [{ regular, special: nurse }] = model.scenarios!;
    expect([regular.transitions[0][0], nurse.transitions[0][0]]).toEqual([0.8, 0.9]);
    expect([regular.rewards, nurse.rewards]).toEqual([
      [-1, 1250.5, 0.5],
      [1, 2, 3],
    ]);
  });

  test('on unnamed sheets need a choice, and say that rewards are missing', async () => {
    const cells = (text: string) => text.split('\n').map((line) => line.split(','));
    const files = { 'm.xlsx': await xlsxOf({ A: cells(special), B: cells(CLEAN) }) };
    await expect(importContents(files, SETTINGS)).rejects.toMatchObject({
      options: ['regular', 'special'],
    });
    const { model, notes } = await importFile(files, { ...SETTINGS, regular: 'b' });
    expect(model.scenarios![0].special.transitions[0][0]).toBe(0.9);
    expect(notes.join()).toContain('No table gives rewards');
  });

  test('in an unknown code page need its name', async () => {
    const files = Object.fromEntries(
      CARES.map((care) => [
        `${care}.csv`,
        Buffer.from(CLEAN.replaceAll('Frail', '\xd1\xeb\xe0\xe1'), 'latin1'),
      ]),
    );
    await expect(importContents(files, SETTINGS)).rejects.toMatchObject({ options: ['encoding'] });
    expect(
      (await importContents(files, { ...SETTINGS, encoding: 'windows-1251' })).model.states[1],
    ).toBe('Слаб');
  });
});

describe("the authors' folders", () => {
  const grid = fileOf(gridModel(12, 5));
  const folders = foldersOf(grid);
  const zipOf = (files: Record<string, string>) =>
    zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));
  const withCommas = Object.fromEntries(
    Object.entries(folders).map(([name, text]) => [name, `\uFEFF${text.replaceAll('.', ',')}`]),
  );

  test.each<[string, Record<string, Content>]>([
    ['files', folders],
    ['a zip', { 'all.zip': zipOf({ ...folders, '__MACOSX/data/Scenario_1/._P.csv': '\0' }) }],
    ['files with decimal commas', withCommas],
  ])('give the scenarios in order from %s', async (_, files) => {
    const { model } = await importFile(files, SETTINGS);
    expect(model.scenarios).toHaveLength(12);
    model.scenarios!.forEach(({ regular, special, finalRewards }, index) => {
      expect(grid.scenarios![index]).toMatchObject({ regular, special });
      expect(finalRewards![4]).toBe((regular.rewards[4] + special.rewards[4]) / 2);
    });
  });

  test('name a missing or short file', async () => {
    const { 'data/Scenario_3/Q.csv': q, ...others } = folders;
    await expect(importContents(others, SETTINGS)).rejects.toThrow('Scenario_3 has no Q.csv');
    const short = { ...others, 'data/Scenario_3/Q.csv': q.replace(/.*\r\n/, '') };
    await expect(importContents(short, SETTINGS)).rejects.toThrow(
      'P.csv has 72 numbers, Q.csv 11 and r.csv 12',
    );
  });
});

describe('limits', () => {
  const zip = zipSync({ 't.txt': strToU8(readFixture('paper-grid/chronic-care-500.json')) });
  function declaring(size: number) {
    const bytes = Buffer.from(zip);
    bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24);
    return bytes;
  }

  test.each<[string, Content]>([
    ['the limit is 32 MB', new Uint8Array(32_000_001)],
    ['the limit is 1,000,000 rows', '1\n'.repeat(1_000_001)],
    ['the limit is 5,000,000 cells', '1,'.repeat(5_000_001)],
    ['unzipped, is too large: the limit is 100 MB', declaring(100_000_001)],
    ['damaged', declaring(10)],
    ['cut off', zip.subarray(0, 500)],
  ])('%s', async (message, content) => {
    await expect(importContents({ t: content })).rejects.toThrow(message);
  });
});

test('mangled tables give a valid model or an InputError', async () => {
  const target = { model: fixtureModel('tables/base-model'), care: 0 };
  const samples = [
    'clean',
    'counts',
    'long-with-complement',
    'title-percent-total',
    'transposed',
  ].map((name) => readFixture(`tables/${name}.csv`));
  const pieces = [
    ',',
    ';',
    '\t',
    '\n',
    '"',
    ' ',
    '-',
    '%',
    '.',
    'C',
    '0',
    '1e999',
    'Total',
    'Death',
    'from',
    '\0',
    'é',
    '',
  ];
  const cut = fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom(...pieces));
  const outcomes = new Set<string>();
  const property = fc.asyncProperty(
    fc.constantFrom(LIST, ...samples),
    fc.array(cut, { maxLength: 4 }),
    fc.boolean(),
    async (sample, cuts, asMatrix) => {
      const text = cuts.reduce(
        (old, [at, length, piece]) =>
          old.slice(0, at % old.length) + piece + old.slice((at % old.length) + length),
        sample,
      );
      const files = {
        'regular.csv': text,
        ...(!asMatrix && sample !== LIST && { 'special.csv': sample }),
      };
      const outcome = await importContents(
        files,
        sample === LIST ? CHOICES : SETTINGS,
        asMatrix ? target : undefined,
      ).catch((error: unknown) => ({ error }));
      if ('error' in outcome) expect(outcome.error).toBeInstanceOf(InputError);
      else expect(parseModel(fileOf(outcome.model))).toEqual(outcome.model);
      outcomes.add(`${asMatrix} ${'error' in outcome}`);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 600 });
  expect(outcomes.size).toBe(4);
});

test('a mangled workbook gives a valid model or an InputError', async () => {
  const target = { model: fixtureModel('tables/base-model'), care: 0 };
  const sound = await xlsxOf({ Data: CLEAN.split('\n').map((line) => line.split(',')) });
  const property = fc.asyncProperty(fc.nat(sound.length - 1), fc.nat(255), async (at, byte) => {
    const outcome = await importContents({ 't.xlsx': sound.with(at, byte) }, {}, target).catch(
      (error: unknown) => ({ error }),
    );
    if ('error' in outcome) expect(outcome.error).toBeInstanceOf(InputError);
    else
      expect(fileOf(outcome.model).scenarios![0].regular.transitions[0]).toEqual([
        0.8, 0.125, 0.05, 0.025,
      ]);
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});
