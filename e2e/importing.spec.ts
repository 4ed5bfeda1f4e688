import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { setTransitions } from '../src/model/edits/values.ts';
import { compileProblem } from '../src/model/problem.ts';
import { enumerateOptimum } from '../src/testing/enumerate.ts';
import { fixtureModel, readFixture } from '../src/testing/fixtures.ts';
import {
  chooseFromMenu,
  downloaded,
  fixturePath,
  linkTo,
  modelMenu,
  openFile,
} from './support/files.ts';
import { savedModel } from './support/models.ts';
import {
  expect,
  expectAccessible,
  expectFitsPhone,
  openApp,
  settledResult,
  shownTotal,
  test,
} from './support/page.ts';

const CLINIC = {
  ...fixtureModel('tables/base-model'),
  periods: 4,
  population: 5000,
  resources: [{ name: 'Capacity', capacity: 1700, use: [undefined, 1] }],
};
const MATRIX = [
  [0.8, 0.125, 0.05, 0.025],
  [0.1, 0.65, 0.2, 0.05],
  [0, 0.35, 0.45, 0.2],
];

const optimumOf = (model: Parameters<typeof compileProblem>[0]) =>
  Math.round(enumerateOptimum(compileProblem(model))!.value);
const previewRow = (page: Page, care: string, row: number) =>
  page
    .getByRole('table', { name: `${care} care, as read` })
    .getByRole('row')
    .nth(row)
    .getByRole('cell');

test.beforeEach(async ({ page }) => {
  await page.goto(linkTo(CLINIC));
  await settledResult(page);
});

test('an import shows a preview, offers to flip, and is one undo step', async ({ page }) => {
  await openFile(page, fixturePath('tables/typo.csv'));
  const replace = page.getByRole('button', { name: 'Replace regular care' });
  await expect(page.getByRole('alert')).toContainText('"Frail" row sums to 0.82');
  await expect(replace).toBeDisabled();
  await page.getByRole('button', { name: 'Cancel' }).click();

  await openFile(page, fixturePath('tables/transposed.csv'));
  await page.getByRole('button', { name: 'Flip the table' }).click();
  await expect(previewRow(page, 'Regular', 1)).toHaveText(MATRIX[0].map(String));
  await expectAccessible(page);
  await expectFitsPhone(page);
  await expect(page.getByTestId('total')).toContainText(optimumOf(CLINIC).toLocaleString('en-US'));
  await replace.click();
  await expect.poll(() => shownTotal(page)).toBe(optimumOf(setTransitions(CLINIC, 0, MATRIX)));
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect.poll(() => shownTotal(page)).toBe(optimumOf(CLINIC));
});

test('cells come from the clipboard, and a file from a drop', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const cells = readFixture('tables/counts.csv').replace('"1,600"', '1600').replaceAll(',', '\t');
  await page.evaluate((text) => navigator.clipboard.writeText(text), cells);
  await chooseFromMenu(page, 'Open', 'Import a table');
  await page.getByRole('textbox', { name: /paste/ }).press('ControlOrMeta+V');
  await page.getByRole('radio', { name: 'Special care' }).check();
  await expect(previewRow(page, 'Special', 2)).toHaveText(MATRIX[1].map(String));
  await expect(page.getByRole('list', { name: 'Notes' })).toContainText('read as counts');

  const dataTransfer = await page.evaluateHandle((text) => {
    const data = new DataTransfer();
    data.items.add(new File([text], 'model.json'));
    return data;
  }, readFixture('version-1/noise.json'));
  await page.dispatchEvent('body', 'drop', { dataTransfer });
  await expect(modelMenu(page)).toHaveText('Chronic care');
});

test('a folder of scenarios becomes a new model', async ({ page }, testInfo) => {
  for (const [number, rewards] of ['10\n20', '30\n40'].entries()) {
    const folder = `${testInfo.outputPath()}/data/Scenario_${number + 1}`;
    mkdirSync(folder, { recursive: true });
    for (const [name, text] of Object.entries({ P: '0.5\n0.75', Q: '0.5\n0.25', r: rewards })) {
      writeFileSync(`${folder}/${name}.csv`, text);
    }
  }
  await chooseFromMenu(page, 'Open', 'Import a table');
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Choose a folder' }).click();
  await (await chooser).setFiles(`${testInfo.outputPath()}/data`);
  await expect(previewRow(page, 'Special', 1)).toHaveText(['0.75', '0.25', '30']);
  await page.getByRole('button', { name: 'Open as a new model' }).click();
  await expect(modelMenu(page)).toHaveText('Imported model');
});

test('the saved workbook opens again, and results and the MIP download', async ({ page }) => {
  const save = (item: string) => downloaded(page, () => chooseFromMenu(page, 'Save', item));
  const [, total] = /Total,(.*)\r/.exec(readFileSync(await save('Result'), 'utf8'))!;
  expect(Math.round(Number(total))).toBe(optimumOf(CLINIC));
  expect(readFileSync(await save('LP file'), 'utf8')).toContain('Maximize');
  const file = readFileSync(await save('Model file'), 'utf8');

  const workbook = await save('Workbook');
  await page.goto(linkTo(fixtureModel('cases/one-state')));
  await openFile(page, workbook);
  await page.getByRole('button', { name: 'Open as a new model' }).click();
  await expect(modelMenu(page)).toHaveText('Frailty clinic');
  expect(JSON.parse(readFileSync(await save('Model file'), 'utf8'))).toEqual(JSON.parse(file));
});

test('a clinic’s own sheet keeps its head count, and can be made uncertain', async ({ page }) => {
  await openApp(page);
  const sheet =
    'Group;Patients;QALY\nWell;300;0,9\nIll;60;0,5\n\n' +
    'Usual care;Well;Ill;Dead\nWell;80%;15%;5%\nIll;10%;70%;20%\n\n' +
    'Podiatry;Well;Ill;Dead\nWell;90%;7%;3%\nIll;20%;70%;10%';
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'feet.csv', mimeType: 'text/csv', buffer: Buffer.from(sheet) });
  await expect(page.getByRole('dialog')).toContainText('300 in Well · 60 in Ill');
  await page.getByRole('button', { name: 'Open as a new model' }).click();
  expect(await savedModel(page)).toMatchObject({
    population: 360,
    cares: ['Usual care', 'Podiatry'],
    recipe: { noise: 0 },
    estimates: { cares: [{ rewards: [0.9, 0.5] }, { rewards: [0.9, 0.5] }] },
  });
});

test('moves without worths lead to the worths, and no plan is advised until then', async ({
  page,
}) => {
  await openApp(page);
  const sheet =
    'Usual care,Well,Ill,Dead\nWell,80%,15%,5%\nIll,10%,70%,20%\n\n' +
    'Podiatry,Well,Ill,Dead\nWell,90%,7%,3%\nIll,20%,70%,10%';
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'feet.csv', mimeType: 'text/csv', buffer: Buffer.from(sheet) });
  await page.getByRole('button', { name: 'Open as a new model' }).click();
  const worth = page.getByRole('textbox', { name: 'Worth under usual care: Well' });
  await expect(worth).toBeVisible();

  const plan = page.getByRole('tab', { name: 'Plan', exact: true });
  const answer = page.getByRole('status', { name: 'Result' });
  await page.getByRole('button', { name: 'Report' }).click();
  await expect(page.getByText('no plan to report, since every group is worth 0')).toBeVisible();
  await plan.click();
  await expect(answer).toContainText('Every group is worth 0');
  await answer.getByRole('link', { name: 'Say what each group is worth' }).click();
  await worth.fill('1');
  await worth.press('Enter');
  await plan.click();
  await expect(answer).toContainText('Offer podiatry');
});

const M = [
  ['0.8', '0.15', '0.05'],
  ['0.1', '0.7', '0.2'],
];
const SPECIAL = ['0.9', '0.07', '0.03'];

const dialog = (page: Page) => page.getByRole('dialog');
const choose = (page: Page, label: string, option: string) =>
  dialog(page).getByLabel(label, { exact: true }).selectOption({ label: option });
const sheetCell = (page: Page, text: string) =>
  page
    .getByRole('grid', { name: 'The cells as they are' })
    .getByRole('gridcell', { name: text, exact: true });
const firstRow = (page: Page, table: number) =>
  dialog(page)
    .getByRole('table', { name: /, as read/ })
    .nth(table)
    .getByRole('row')
    .nth(1)
    .getByRole('cell');

async function openSample(page: Page, names: string) {
  if (await dialog(page).isVisible()) await page.keyboard.press('Escape');
  const paths = names.split(' ').map((name) => fixturePath(name));
  await page.locator('header input[type=file]').setInputFiles(paths);
  await expect(dialog(page)).toContainText(paths[0].replace(/.*\//, ''));
}

async function openText(page: Page, name: string, text: string) {
  await page
    .locator('header input[type=file]')
    .setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });
}

async function openModel(page: Page, name: string) {
  await page.goto(linkTo(fixtureModel(`tables-2/${name}`)));
  await page.reload();
  await settledResult(page);
}

test('an unrecognised sheet is rescued by selecting its range', async ({ page }) => {
  await openModel(page, 'model');
  await openText(
    page,
    'ward.csv',
    'Audit,2024,,,\nward,W,I,D,beds\nfit,0.8,0.15,0.05,12\npoorly,0.1,0.7,0.2,30',
  );
  const replace = page.getByRole('button', { name: 'Replace regular care' });
  await expect(dialog(page)).toContainText('select its cells');
  await expect(replace).toBeDisabled();

  await sheetCell(page, '0.8').hover();
  await page.mouse.down();
  await sheetCell(page, '0.7').hover();
  await page.mouse.up();
  await page.keyboard.press('Shift+ArrowRight');
  await expect(dialog(page).getByLabel('Range', { exact: true })).toHaveValue('B3:D4');
  await choose(page, 'Read the range as', 'Moves');
  await expect(previewRow(page, 'Regular', 2)).toHaveText(M[1]);
  await expectAccessible(page);
  await expectFitsPhone(page);
  await replace.click();
  expect((await savedModel(page)).estimates.cares[0].transitions).toEqual(
    M.map((row) => row.map(Number)),
  );
});

test('the page asks what numbers are, and takes the answer', async ({ page }) => {
  await openText(
    page,
    'clinic.csv',
    readFixture('tables-2/costs-by-care.csv').replace(/Annual cost.*/, ''),
  );
  await expect(dialog(page)).toContainText('rewards, costs or head counts?');
  await choose(page, 'Read A12:C14 as', 'Costs');
  await expect(firstRow(page, 1)).toHaveText([...SPECIAL, '0', '450']);
  await page.getByRole('button', { name: 'Read A12:C14 as it was found' }).click();
  await expect(page.getByRole('button', { name: 'Open as a new model' })).toBeDisabled();
});

test('the first sample tables give their matrix', async ({ page }) => {
  for (const name of [
    'clean',
    'title-percent-total',
    'semicolon-windows-1252',
    'reordered-with-death-row',
    'long-with-complement',
    'counts',
  ]) {
    await openSample(page, `tables/${name}.csv`);
    await expect(previewRow(page, 'Regular', 1), name).toHaveText(MATRIX[0].map(String));
  }
  await openSample(page, 'tables/rounded.csv');
  await expect(dialog(page)).toContainText('sums to 1.01, which rounding explains');
});

test('the sample tables of one care give their matrix', async ({ page }) => {
  test.slow();
  const expectRows = async (name: string, rows: string[][]) => {
    await openSample(page, `tables-2/${name}`);
    for (const [at, row] of rows.entries())
      await expect(previewRow(page, 'Regular', at + 1), name).toHaveText(row);
  };
  await openModel(page, 'model');
  for (const name of [
    'r-table.txt',
    'chart-sheet.xlsx',
    'beside-workings.csv',
    'raised-point.tsv',
    'named-moves.tsv',
    'r-matrix.txt',
    'counts-with-percent.tsv',
    'with-intervals.tsv',
  ])
    await expectRows(name, M);
  await page.getByRole('switch', { name: 'Use the intervals as uncertainty' }).click();
  await expect(dialog(page)).toContainText('drawn as from samples of 291 and 144');
  await expectRows('percent-heading.csv', [['0.993', '0.006', '0.001']]);
  await expectRows('one-move-per-patient.csv', [['0.5', '0.5', '0']]);
  await expectRows('blank-zeros.txt', [M[0], ['0', '0.8', '0.2']]);
  await expectRows('visits.csv', []);
  await expect(firstRow(page, 0)).toHaveText([/^0.66/, /^0.33/, '0']);

  await expectRows('rates.csv', []);
  await choose(page, 'A period is', '1 year');
  await expect(firstRow(page, 0)).toHaveText([/^0.54[89]/, /^0.28/, /^0.16/]);
  await expectRows('moves-by-age.csv', []);
  await dialog(page).getByLabel('Age in period 1').fill('72');
  await page.keyboard.press('Enter');
  await choose(page, 'A period is', '1 year');
  await expect(firstRow(page, 0)).toHaveText(['0.85', '0', '0.15']);
  await expectRows('life-table.csv', []);
  await choose(page, 'Life table column', 'Male');
  await expect(firstRow(page, 0)).toHaveText(['0.023']);
  await page.getByRole('button', { name: 'Add to this model' }).click();
  expect((await savedModel(page)).tables[0].rows[3]).toEqual([73, 0.031]);

  await openModel(page, 'model-numbered');
  await expectRows('numbered-states.txt', M);
  await openModel(page, 'model-entry');
  await expectRows('entry-state.csv', [['0', '0.6', '0.38', '0.02']]);
});

test('the sample tables of two cares give a new model', async ({ page }) => {
  test.slow();
  const expected = {
    'costs-by-care.csv': [...SPECIAL, '0', '450'],
    'tight-control.csv': [...SPECIAL, '0'],
    'utility-weight.csv': [...SPECIAL, '0.88'],
    'among-notes.csv': [...SPECIAL, '0'],
    'r-array.txt': [...SPECIAL, '0'],
    'header-only/intervention.csv tables-2/header-only/usual.csv': [...SPECIAL, '0'],
    'hidden-sheet.xlsx': ['0.9', '0.08', '0.02', '0'],
    'streamed.zip': ['0.9', '0.08', '0.02', /\d/],
    'nobody-leaves.csv': ['0.85', '0.15', '0', '0'],
    'two-deaths.csv': ['0.9', '0.05', '0.05', '0', '0'],
  };
  for (const [name, row] of Object.entries(expected)) {
    await openSample(page, `tables-2/${name}`);
    await expect(firstRow(page, 1), name).toHaveText(row);
  }
  await openSample(page, 'tables-2/utility-by-care.csv');
  await choose(page, 'Regular care is', 'Tablets');
  await expect(firstRow(page, 1)).toHaveText([...SPECIAL, '0.86']);
  await openSample(page, 'tables-2/uncalculated.xlsx');
  await expect(dialog(page).getByRole('alert')).toContainText('never calculated');
  await openSample(page, 'tables-2/unknown-parameters.csv');
  await expect(dialog(page).getByRole('alert')).toContainText('"p_onset"');
});

test('many records are counted in a worker, which Cancel ends', async ({ page }) => {
  const visits = Array.from(
    { length: 200_000 },
    (_, row) => `${row >> 2},${row & 3},${['Stable', 'Frail', 'Acute', 'Death'][row & 3]}`,
  );
  const text = ['id,visit,state', ...visits].join('\n');
  const started = page.waitForEvent('worker', (worker) => worker.url().includes('import'));
  await openText(page, 'visits.csv', text);
  const ended = (await started).waitForEvent('close');
  await page.getByRole('button', { name: 'Cancel' }).click();
  await ended;
  await openText(page, 'visits.csv', text);
  await expect(dialog(page)).toContainText('150,000 moves between visits were counted', {
    timeout: 60_000,
  });
});
