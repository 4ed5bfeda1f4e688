import { readFileSync } from 'node:fs';
import { firefox, type Page } from '@playwright/test';
import { evaluate } from '../src/evaluate/evaluate.ts';
import { readLink } from '../src/formats/readModel.ts';
import { updateRecipe } from '../src/model/edits/whatIf.ts';
import { CHRONIC_CARE } from '../src/model/examples/chronicCare.ts';
import { compileProblem } from '../src/model/problem.ts';
import { fixtureModel, gridModel } from '../src/testing/fixtures.ts';
import { firefoxPath } from '../tools/browsers.ts';
import { expectSameTotals } from './support/engines.ts';
import { capacityField, downloaded, linkTo, modelMenu } from './support/files.ts';
import {
  enter,
  expect,
  expectAccessible,
  expectFitsPhone,
  freshResult,
  goToTab,
} from './support/page.ts';
import { planGrid, settledResult, shownPlan, shownTotal, test } from './support/page.ts';

const CLINIC = fixtureModel('tables/base-model');

async function share(page: Page): Promise<string> {
  await page.getByRole('button', { name: 'Share' }).click();
  return page.getByRole('textbox', { name: 'Link' }).inputValue();
}

test('a link made in Chromium shows the same plan and total in Firefox', async ({
  page,
  baseURL,
}) => {
  await page.goto(linkTo(updateRecipe({ ...CHRONIC_CARE, periods: 5 }, { count: 500 })));
  await enter(page, 'Capacity value', 370);
  await settledResult(page);
  await planGrid(page).getByRole('gridcell').nth(2).click();
  await expect(page.getByRole('button', { name: /Keep my choices/ })).toBeVisible();
  const [plan, total] = [await shownPlan(page), await shownTotal(page)];
  const link = await share(page);
  expect(link.length).toBeLessThan(2000);
  expect(total).toBe(Math.round(evaluate(compileProblem(readLink(link).model), plan).value));
  await expect(page.getByRole('img', { name: 'QR code' })).toBeVisible();
  await expectAccessible(page);
  await expectFitsPhone(page);

  const browser = await firefox.launch({
    channel: firefoxPath && 'moz-firefox',
    executablePath: firefoxPath,
  });
  try {
    const other = await browser.newPage({ serviceWorkers: 'allow' });
    await other.goto(link);
    await settledResult(other);
    await expect.poll(() => shownPlan(other)).toEqual(plan);
    expect(await shownTotal(other)).toBe(total);
    await expectSameTotals(await browser.newPage(), baseURL!);
  } finally {
    await browser.close();
  }
});

test('the default example and version 2 links have the totals that Node gives', ({
  page,
  baseURL,
}) => expectSameTotals(page, baseURL!));

test('a link pasted into an open tab opens its screen, and Back returns to the work', async ({
  page,
}) => {
  await page.goto(linkTo({ ...CLINIC, title: '<b>x</b>' }));
  await goToTab(page, 'Model');
  const link = await share(page);
  await page.keyboard.press('Escape');
  await page.goto(linkTo({ ...CLINIC, title: 'Mine' }));
  await enter(page, 'Capacity value', 123);

  await page.goto(link);
  await expect(modelMenu(page)).toHaveText('<b>x</b>');
  await expect(page.getByRole('tab', { name: 'Model' })).toHaveAttribute('aria-selected', 'true');
  await page.goBack();
  await expect(modelMenu(page)).toHaveText('Mine');
  await expect(capacityField(page)).toHaveValue('123');
  await page.goForward();
  await expect(modelMenu(page)).toHaveText('<b>x</b>');
});

test('a cut-off or newer link says so, and the work stays', async ({ page }) => {
  await page.goto(linkTo(CLINIC));
  await enter(page, 'Capacity value', 123);
  await page.goto(linkTo(CLINIC).slice(0, -5));
  await expect(page.getByRole('alert')).toContainText('cut off');
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('cut off');
  await page.goto(linkTo(CLINIC).replace('=v1', '=v3'));
  await expect(page.getByRole('alert').last()).toContainText('newer version');
  await expect(capacityField(page)).toHaveValue('123');
});

test('a long link comes with a warning and the offer of a file', async ({ page }) => {
  await page.goto(linkTo(gridModel(10, 3)));
  await freshResult(page);
  expect((await share(page)).length).toBeGreaterThan(2000);
  await expect(page.getByRole('dialog')).toContainText('may cut off');
  const path = await downloaded(page, () =>
    page.getByRole('button', { name: 'Save the model file' }).click(),
  );
  expect(JSON.parse(readFileSync(path, 'utf8')).scenarios).toHaveLength(10);
});
