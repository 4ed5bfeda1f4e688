import { readFileSync } from 'node:fs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { setUncertaintyKind } from '../../model/edits/uncertainty.ts';
import { centralNumbers } from '../../model/numbers.ts';
import type { Model } from '../../model/types.ts';
import { fixtureModel, readFixture } from '../../testing/fixtures.ts';
import { fileOf, importContents, xlsxOf, type Content } from '../../testing/tableFiles.ts';
import type { ImportOptions } from './options.ts';

const CLINIC = fixtureModel('tables/base-model');
const MATRIX = [
  [0.8, 0.125, 0.05, 0.025],
  [0.1, 0.65, 0.2, 0.05],
  [0, 0.35, 0.45, 0.2],
];
const [CLEAN, COUNTS, LONG] = ['clean', 'counts', 'long-with-complement'].map((name) =>
  readFixture(`tables/${name}.csv`),
);
const PERCENT =
  'From,Stable,Frail,Acute,Death\nStable,80,12.5,5,2.5\nFrail,10,65,20,5\nAcute,0,35,45,20\n';
const OTHER = 'From,Stable,Frail,Acute,Death\nStable,1,0,0,0\nFrail,1,0,0,0\nAcute,1,0,0,0\n';
const CELLS = [
  CLEAN.split('\n')[0].split(','),
  ...MATRIX.map((row, at) => [CLINIC.states[at], ...row]),
];

const fixture = (name: string) =>
  readFileSync(new URL(`../../../fixtures/tables/${name}.csv`, import.meta.url));
const lines = (text: string) => text.trimEnd().split('\n');
const mapLines = (text: string, change: (line: string, at: number) => string) =>
  lines(text).map(change).join('\n');
const mapCells = (text: string, change: (cells: string[], at: number) => string[]) =>
  mapLines(text, (line, at) => change(line.split(','), at).join(','));
const german = (text: string) => text.replaceAll(',', ';').replaceAll('.', ',');
const plainCounts = COUNTS.replace('"1,600"', '1600');

async function read(content: Content, options: ImportOptions = {}, into: Model = CLINIC) {
  const { model, notes } = await importContents({ 't.csv': content }, options, {
    model: into,
    care: 0,
  });
  return {
    model,
    notes: notes.join(' '),
    matrix: centralNumbers(model).at(0).cares[0].transitions,
  };
}

async function expectMatrix(content: Content, options?: ImportOptions, into?: Model) {
  expect((await read(content, options, into)).matrix).toEqual(MATRIX);
}

describe('the sample tables', () => {
  test.each([
    'clean',
    'title-percent-total',
    'semicolon-windows-1252',
    'reordered-with-death-row',
    'long-with-complement',
    'counts',
  ])('%s gives the matrix and changes nothing else', async (name) => {
    const expected = JSON.parse(readFixture('tables/base-model.json'));
    expected.scenarios[0].regular.transitions = MATRIX;
    expect(fileOf((await read(fixture(name))).model)).toEqual(expected);
  });

  test('counts come with a note, and size a Dirichlet recipe', async () => {
    const { notes, model } = await read(COUNTS, {}, setUncertaintyKind(CLINIC, 'dirichlet'));
    expect(notes).toContain('read as counts');
    expect(model.recipe?.sampleSizes?.[0]).toEqual([2000, 600, 200]);
  });

  test('a rounded row is scaled, with a note', async () => {
    const { matrix, notes } = await read(fixture('rounded'));
    [0.8, 0.13, 0.05, 0.03].forEach((p, to) => expect(matrix[0][to]).toBeCloseTo(p / 1.01, 14));
    expect(notes).toContain('"Stable" row sums to 1.01');
  });

  test('a transposed table says so, and can be flipped', async () => {
    await expect(read(fixture('transposed'))).rejects.toMatchObject({
      message: expect.stringContaining('the columns sum to 1, not the rows'),
      options: ['transpose'],
    });
    await expectMatrix(fixture('transposed'), { transpose: true });
  });

  test('a typo names its row', async () => {
    await expect(read(fixture('typo'))).rejects.toThrow('the "Frail" row sums to 0.82, not 1');
  });
});

test.each<[string, Content]>(
  Object.entries({
    'UTF-16 with tabs': Buffer.from(`\uFEFF${CLEAN.replaceAll(',', '\t')}`, 'utf16le'),
    'old Mac line ends': CLEAN.replaceAll('\n', '\r'),
    'a sep line': `sep=;\n${german(CLEAN)}`,
    'quoted decimal commas': CLEAN.replace(/0\.(\d+)/g, '"0,$1"'),
    'spaces before quotes': COUNTS.replaceAll(',"', ', "').replaceAll('Frail,', 'Frail, '),
    'a Markdown table': mapLines(
      CLEAN,
      (line, at) => `| ${line.replaceAll(',', ' | ')} |${at ? '' : '\n|---|---|---|---|---|'}`,
    ),
    'columns lined up with spaces': CLEAN.replace('From', '').replaceAll(',', '   '),
    "R's write.table": CLEAN.replace('From,', '')
      .replaceAll(',', ' ')
      .replace(/[A-Z]\w+/g, '"$&"'),
    'no corner cell': CLEAN.replace('From,', ''),
    'an index column': mapLines(plainCounts, (line, at) => `${at ? at - 1 : ''},${line}`),
    'labels on the right': mapCells(CLEAN, (cells) => cells.reverse()),
    'details above': `Exported,2025-03-01\nStart state,Stable\nPatients,500\n\n${CLEAN}`,
    'a spanning To and a merged From': `,,To,,,\n${mapLines(CLEAN.replace('From', ''), (line, at) => `${at === 1 ? 'From' : ''},${line}`)}`,
    'From and To above the states': `From,To,,,\n${CLEAN.replace('From', '')}`,
    'a row of units': CLEAN.replace('\n', '\n,p,p,p,p\n'),
    'blank rows and columns': CLEAN.replaceAll('\n', '\n\n').replaceAll(',', ',,'),
    'a column of remarks': mapLines(CLEAN, (line, at) => `${line},${at ? 'from audit' : 'Notes'}`),
    'a column of sample sizes': mapLines(CLEAN, (line, at) => `${line},${at ? 200 : 'n'}`),
    'totals both ways': `${mapLines(plainCounts, (line, at) => `${line},${['All', 2000, 600, 200][at]}`)}\nAll,1660,710,310,120,2800`,
    'a total with no heading': mapLines(
      plainCounts,
      (line, at) => `${line},${['', 2000, 600, 200][at]}`,
    ),
    'footnotes with numbers': `${CLEAN}\nCycle length,3\n* estimated`,
    'a legend below': `${CLEAN}\nFrail,needs daily help\nAcute,in hospital`,
    'rewards further down': `${CLEAN}\nState,Reward\nStable,0.85\nFrail,0.6\nAcute,0.3`,
    'an empty row for Death': `${CLEAN}Death,,,,`,
    'Dead for Death': CLEAN.replace('Death', 'Dead'),
    'percentages with no sign': PERCENT,
    'percentages under units': PERCENT.replace(/,([A-Z]\w+)/g, ',$1 (%)'),
    'German percentages with three decimals': german(
      PERCENT.replace(/,([\d.]+)/g, (_, n) => `,${Number(n).toFixed(3)}`),
    ),
    'German thousands': german(plainCounts).replace('1600', '1.600'),
    'French thousands': german(plainCounts).replace('1600', '1\u202f600'),
    'fractions and exponents': CLEAN.replace('0.125', '1/8').replace('0.025', '2.5E-02'),
    'full-width digits': CLEAN.replace('0.125', '０．１２５'),
    'a dash for zero': CLEAN.replace('Acute,0,', 'Acute,–,'),
    'NA for zero': CLEAN.replace('Acute,0,', 'Acute,NA,'),
    'remainders on the diagonal': CLEAN.replace('0.8', '#')
      .replace('0.65', 'c')
      .replace('0.45', 'C'),
    'percentages with remainders': PERCENT.replace('From', '%')
      .replace('80', 'C')
      .replace('65', 'C')
      .replace('45', 'C'),
    'origins labelled across the top': readFixture('tables/transposed.csv').replace(
      /,(?=[A-Z])/g,
      ',From ',
    ),
    'numbered states': mapCells(`${CLEAN}Death,0,0,0,1`, (cells, at) =>
      at ? [`${at - 1}`, ...cells.slice(1)] : ['', '0', '1', '2', '3'],
    ),
    'no labels': german(MATRIX.join('\n')),
    'no labels and a last row for Death': [...MATRIX, [0, 0, 0, 1]].join('\n'),
    'column labels only': mapCells(CLEAN, (cells) => cells.slice(1)),
    'row labels only': lines(CLEAN).slice(1).join('\n'),
    'a list in another order': mapCells(LONG, (cells) => cells.reverse()),
    'a list with long headings': LONG.replace(
      'from,to,prob',
      'From state,To state,Transition probability',
    ),
    'a list with French headings': german(LONG.replace('from,to,prob', 'de,vers,valeur')),
    'a list with no headings': lines(LONG).slice(1).join('\n'),
    'a list with merged cells, a note and a total': `${LONG.replace(/\nStable,(?!Stable)/g, '\n,')}Total,,4\nSource: audit`,
    'a list of counts': `from,to,n\n${MATRIX.flatMap((row, i) => row.map((p, j) => [CELLS[0][i + 1], CELLS[0][j + 1], p * 400])).join('\n')}`,
    'a list with a column per care': mapLines(
      LONG.replace('prob', 'Usual care'),
      (line, at) => `${line},${at ? 0.25 : 'Nurse'}`,
    ),
    'special care above it': `Special care\n${OTHER}\nUsual care\n${CLEAN}`,
    'special care beside it': `Intervention,,,,,,Control\n${mapLines(OTHER, (line, at) => `${line},,${lines(CLEAN)[at]}`)}`,
    'a care column': `${mapLines(OTHER, (line, at) => `${at ? 'special' : 'Care'},${line}`)}\n${mapLines(CLEAN, (line) => `regular,${line}`).replace(/.*\n/, '')}`,
    'a zip around it': zipSync({
      'a/t.csv': strToU8(CLEAN),
      '__MACOSX/a/._t.csv': new Uint8Array(9),
    }),
  }),
)('a table with %s gives the matrix', (_, content) => expectMatrix(content));

test.each<[string, string]>([
  [CLEAN.replace('0.025', ''), '"Stable" row sums to 0.975'],
  [CLEAN.replace('0.025', '0.015'), '"Stable" row sums to 0.99'],
  [CLEAN.replace('0.025', 'n/a'), 'row 2, column E: "n/a" is not a number'],
  [CLEAN.replace('0.65', '#DIV/0!'), 'row 3, column C: "#DIV/0!" is not a number'],
  [CLEAN.replace('0.1,0.65', '-0.1,0.85'), 'row 3, column B: -0.1 is negative'],
  [CLEAN.replace('Acute,0,', 'Acute,'), '"Acute" row has fewer cells than the header'],
  [CLEAN.replace('\nFrail', '\nFrial'), 'row 3: "Frial" is not one of the states'],
  [CLEAN.replace('Frail', 'Frial'), 'the column "Frial" is not one of the states'],
  [CLEAN.replace(/Acute,0.*/, ''), 'no numbers for moves from "Acute"'],
  [`${CLEAN}Frail,1,0,0,0`, '"Frail" to "Stable" is given twice'],
  [`${CLEAN}Hospice,0,0,0,1`, '"Hospice" is not one of the states'],
  [`${CLEAN}Death,0.5,0,0,0.5`, 'people leave "Death"'],
  [CLEAN.replace('0.8,0.125', 'C,C'), 'only one cell of a row can take the remainder'],
  [CLEAN.replace('0.8,0.125', 'C,1.25'), 'sums to 1.325 before its remainder'],
  [CLEAN.replace('0.65', '"0.65'), 'line 3: a quotation mark is not closed'],
  [mapCells(plainCounts, (cells) => cells.slice(0, -1)), 'no column for "Death"'],
  [
    mapLines(plainCounts, (line, at) => `${line},${at ? 7 : 'Moved away'}`),
    '"Moved away" is not one of the states',
  ],
  [
    mapLines(plainCounts, (line, at) => `${line},${['Total', 2000, 650, 200][at]}`),
    'the total says 650',
  ],
  [COUNTS.replace('"1,600"', '1,600'), 'row 2, column F'],
  [plainCounts.replace('0,70,90,40', '0,0,0,0'), '"Acute" row counts nobody'],
  [
    PERCENT.replace('12.5,5,2.5', '12,5,3').replace('65,20', '65,2'),
    '"Frail" row sums to 82, not 100',
  ],
  [',Stable,Frail,Acute\nStable,80,10,0\nFrail,12,65,35\nAcute,5,20,45\nDeath,3,5,9', 'transposed'],
  [LONG.replace('0.125', ''), 'row 3, column C: a number is needed'],
  [LONG.replace('0.125', '0,125'), 'row 3, column D: this number has no heading'],
  [LONG.replace('Stable,Frail', 'Stable,Fragile'), '"Fragile" is not one of the states'],
  [`${LONG}Stable,Frail,0.125`, 'given twice'],
  [`Clinic A\n${CLEAN}\nClinic B\n${OTHER}`, 'Which of "Clinic A", "Clinic B" is regular care?'],
  ['0.5,0.5\n0.5,0.5', 'has 2 rows of 2 numbers and lacks labels'],
  [lines(CLEAN)[0], 'has no rows of transitions'],
  [' \n', 'is empty'],
])('fault %# is refused with a message', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

describe('names', () => {
  const renamed = (states: string[]) => ({
    model: { ...CLINIC, states },
    text: CLINIC.states.reduce((text, old, at) => text.replaceAll(old, states[at]), CLEAN),
  });

  test.each([
    [['A', 'B', 'C']],
    [['CD4 <200', 'CD4 >200', 'CD4=200']],
    [['=1+1', '<b>x</b>', 'Total']],
    [['3', '1', '2']],
    [['New', 'Current', 'Old']],
    [['Reward', 'Action', 'HIV-']],
  ])('%j stay apart and stay text', (states) =>
    expectMatrix(renamed(states).text, {}, renamed(states).model),
  );

  test("tell a file's code page", async () => {
    const { model, text } = renamed(['Норма', 'Слабый', 'Острый']);
    const windows1251 = Uint8Array.from(
      text.split(''),
      (letter) => letter.charCodeAt(0) - (letter > 'z' ? 0x350 : 0),
    );
    await expectMatrix(windows1251, {}, model);
  });
});

describe('a spreadsheet', () => {
  async function withCell(xml: string) {
    const parts = unzipSync(await xlsxOf({ Data: CELLS }));
    const sheet = strFromU8(parts['xl/worksheets/sheet1.xml']);
    parts['xl/worksheets/sheet1.xml'] = strToU8(sheet.replace(/<c r="B4".*?<\/c>/, xml));
    return zipSync(parts);
  }

  test('may have notes first and the matrix anywhere', async () => {
    const offset = [['Audit'], [], ...CELLS.map((row) => [null, null, ...row])];
    await expectMatrix(await xlsxOf({ 'Read me': [['Made in', 2025]], Data: offset }));
  });

  test('gives the value of a formula, and never reads an error as empty', async () => {
    await expectMatrix(await withCell('<c r="B4"><f>1-1</f><v>0</v></c>'));
    await expect(read(await withCell('<c r="B4" t="e"><v>#REF!</v></c>'))).rejects.toThrow(
      '"#REF!"',
    );
    await expect(read(await withCell('<c r="B4"><f>1-1</f><v></v></c>'))).rejects.toThrow(
      'never calculated',
    );
  });

  test('is refused if a far cell would make it huge', async () => {
    await expect(read(await withCell('<c r="XFD400000"><v>1</v></c>'))).rejects.toThrow(
      '5,000,000 cells',
    );
  });
});
