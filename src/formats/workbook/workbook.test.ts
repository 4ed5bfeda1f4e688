import { describe, expect, test } from 'vitest';
import type { Model } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { decoratedModel } from '../../testing/decoratedModel.ts';
import { decoratedModel2 } from '../../testing/decoratedModel2.ts';
import { fixtureModel, gridModel, version2Cases } from '../../testing/fixtures.ts';
import { importContents, xlsxOf } from '../../testing/tableFiles.ts';
import { toModelFile } from '../modelFile.ts';
import { readTableFiles } from '../tables/importTables.ts';
import type { SheetCell } from '../tables/sheet.ts';
import { unzipFiles } from '../plain/zip.ts';
import { readWorkbook } from './readWorkbook.ts';
import { writeWorkbook } from './writeWorkbook.ts';

const CLINIC = fixtureModel('tables/base-model');
const DIABETES = fixtureModel('reference-2/services/diabetes');
const RESULTS = [{ name: 'Rules', columns: ['Period', '=1+1'], rows: [[1, 0]] }];

async function fileOf(model: Model) {
  return {
    name: 'm.xlsx',
    bytes: new Uint8Array(await (await writeWorkbook(model, RESULTS)).arrayBuffer()),
  };
}

async function sheetsOf(bytes: Uint8Array) {
  const { sheets } = await readTableFiles([{ name: 'm.xlsx', bytes }]);
  return sheets;
}

async function read(bytes: Uint8Array) {
  const notes = new Set<string>();
  return { model: readWorkbook(await sheetsOf(bytes), notes), notes: [...notes] };
}

async function edited(edit: (sheets: Record<string, SheetCell[][]>) => unknown, model = CLINIC) {
  const sheets = await sheetsOf((await fileOf(model)).bytes);
  const cells = Object.fromEntries(sheets.map(({ name, rows }) => [name, rows]));
  edit(cells);
  return read(await xlsxOf(cells));
}

function set(rows: SheetCell[][], setting: string, value: SheetCell) {
  rows.find(([label]) => label === setting)![1] = value;
}

test('random models, and one of 500 scenarios, come back from a workbook', async () => {
  for (const model of [...range(60).map(decoratedModel), gridModel(500, 10)]) {
    expect(await importContents({ 'm.xlsx': (await fileOf(model)).bytes })).toEqual({
      model,
      notes: [],
    });
  }
});

test('random models of version 2, and the published ones, come back too', async () => {
  for (const model of [
    ...range(60).map(decoratedModel2),
    DIABETES,
    ...version2Cases().map((own) => own.model),
  ]) {
    const { model: back, notes } = await read((await fileOf(model)).bytes);
    expect([toModelFile(back), notes]).toEqual([toModelFile(model), []]);
  }
});

test('a name is never a formula', async () => {
  const parts = unzipFiles(await fileOf({ ...CLINIC, states: ['=1+1', '<b>x</b>', '@A1'] }));
  const xml = parts.map(({ bytes }) => Buffer.from(bytes).toString()).join('');
  expect(xml).toContain('>=1+1<');
  expect(xml).toContain('&lt;b&gt;x');
  expect(xml).not.toMatch(/<f[ >]/);
});

describe('a workbook that a person edited', () => {
  test('takes typed numbers, a remainder, a title, new rules and a capacity by period', async () => {
    const { model, notes } = await edited((sheets) => {
      set(sheets.Model, 'Discount rate', '3%');
      set(sheets.Model, 'Never withdraw', 'Yes');
      set(sheets.Model, 'Capacity', 'By period');
      sheets['Capacity by period'].push([1, 100], [2, 150]);
      sheets.Transitions[1].splice(3, 4, 'C', '12,5%', 0.05, '1/40');
      sheets.Transitions.unshift(['Checked in May'], []);
      sheets.Rules.push(['acute', 'Special', 2]);
      sheets.States.forEach((row) => row.reverse());
    });
    const file = toModelFile(model);
    expect(file).toMatchObject({
      version: 1,
      discountRate: 0.03,
      neverWithdraw: true,
      capacity: [100, 150, 150, 150, 150],
      initialMix: [6, 3, 1],
      rules: [{ state: 'Acute', action: 'special', from: 2 }],
    });
    expect(file.scenarios![0].regular.transitions[0]).toEqual([0.8, 0.125, 0.05, 0.025]);
    expect(notes).toEqual(['The last capacity was repeated to fill the periods.']);
  });

  test.each<[string, Parameters<typeof edited>[0]]>([
    ['sheet "Transitions", row 3: the "Frail" row sums to 1.5', (s) => (s.Transitions[2][3] = 0.5)],
    ['has no column "To Weak"', (s) => (s.States[2][0] = 'Weak')],
    ['no row for scenario 1, special care, from "Acute"', (s) => s.Transitions.pop()],
    ['same scenario, care and state', (s) => s.Transitions.push(s.Transitions[1])],
    ['sheet "Rewards", row 2, column C: A number is needed', (s) => (s.Rewards[1][2] = '')],
    ['"lots" is not a number', (s) => set(s.Model, 'Population', 'lots')],
    ['Capacity is on two sheets', (s) => s['Capacity by period'].push([1, 5])],
    ['newer Headroom', (s) => set(s.Model, 'Version', 3)],
  ])('is refused with: %s', async (message, edit) => {
    await expect(edited(edit)).rejects.toThrow(message);
  });
});

describe('a version 2 workbook that a person edited', () => {
  const [usual, , visits] = DIABETES.cares;
  const [first, second] = DIABETES.states;

  test('takes a formula, a typed number and a new parameter, and an emptied cell inherits', async () => {
    const { model, notes } = await edited((sheets) => {
      sheets.Parameters.push(['', 'effect', 0.7, 'Lognormal', '', 0.55, 0.9]);
      const row = sheets.Transitions.find(([, care, from]) => care === visits && from === first)!;
      row.splice(3, 4, '', 'RESCALE(0.2, effect / 4)', '1,5%', '');
      sheets['Move rewards and costs'].push(['', usual.toUpperCase(), first, second, '', 900]);
    }, DIABETES);
    expect(model.parameters.at(-1)).toEqual({
      name: 'effect',
      value: 0.7,
      distribution: 'lognormal',
      low: 0.55,
      high: 0.9,
    });
    expect(model.estimates.cares[2].transitions[0]).toEqual([
      undefined,
      'RESCALE(0.2, effect / 4)',
      0.015,
      undefined,
    ]);
    expect(model.estimates.cares[0].moveCosts[0][1]).toBe(900);
    expect(notes).toEqual([]);
  });

  test.each<[string, Parameters<typeof edited>[0]]>([
    ['is a date, not a number', (s) => (s.Transitions[1][4] = '2025-01-04')],
    ['"efect"', (s) => (s.Transitions[1][4] = '0.1 * efect')],
    ['an earlier row gives this already', (s) => s.Transitions.push(s.Transitions[1])],
    ['an earlier row gives this already', (s) => s.Parameters.push(s.Parameters[1])],
    ['has no such scenario', (s) => (s.Transitions[1][0] = 'Worst')],
    ['has no column "To Weak"', (s) => (s.States[2][0] = 'Weak')],
    ['"Nobody" is not one of', (s) => (s['Resource use'][1][1] = 'Nobody')],
    ['The Transitions sheet is missing', (s) => delete s.Transitions],
  ])('is refused with: %s', async (message, edit) => {
    await expect(edited(edit, DIABETES)).rejects.toThrow(message);
  });
});
