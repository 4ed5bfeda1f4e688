import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { setTransitions } from '../src/model/edits/dynamics.ts';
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
  capacity: 1700,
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
  await expect
    .poll(() => shownTotal(page))
    .toBe(optimumOf(setTransitions(CLINIC, 'regular', MATRIX)));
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
    recipe: { noise: 0, nominal: { special: { rewards: [0.9, 0.5] } } },
  });
});
