import type { Page } from '@playwright/test';
import { evaluateList } from '../src/evaluate/evaluate.ts';
import { CHRONIC_CARE } from '../src/model/examples/chronicCare.ts';
import { DIABETES_SERVICE } from '../src/model/examples/diabetesService.ts';
import { compileProblem } from '../src/model/problem.ts';
import {
  expect,
  expectAccessible,
  expectFitsPhone,
  freshResult,
  numberIn,
  openApp,
  openLinkTo,
  settledResult,
  shownPlan,
  test,
} from './support/page.ts';
import { expectHonestTotal, numbersIn, planCell, shownList, tableRow } from './support/plans.ts';

const PUBLIC_SITE = 'https://clinic.example/';

/** Answers every request for the public site from the test's own server. */
async function serveAsPublicSite(page: Page, baseURL: string) {
  await page.context().route(`${PUBLIC_SITE}**`, async (route) => {
    const url = route.request().url().replace(PUBLIC_SITE, baseURL);
    await route.fulfill({ response: await route.fetch({ url }) });
  });
}

// A worker may still be fetching its script when a test ends.
test.afterEach(({ context }) => context.unrouteAll({ behavior: 'ignoreErrors' }));

test('a report made on the sender’s own computer prints no link', async ({ page }) => {
  await openApp(page);
  await page.getByRole('button', { name: 'Report' }).click();
  const part = page.getByRole('region', { name: 'Link' });
  await expect(part).toContainText('Save the model as a file');
  await expect(part.getByRole('link')).toHaveCount(0);
});

test('the report prints on two pages, and its link opens the same plan', async ({
  page,
  browser,
  baseURL,
}) => {
  await serveAsPublicSite(page, baseURL!);
  await page.goto(PUBLIC_SITE);
  await settledResult(page);
  await planCell(page, 'Low-Simple', 12).click();
  const { value } = await expectHonestTotal(page, CHRONIC_CARE);
  const plan = await shownPlan(page);

  await page.getByRole('button', { name: 'Report' }).click();
  const report = page.getByRole('article', { name: 'Report' });
  expect(numberIn(await report.getByTestId('total').textContent())).toBe(Math.round(value));
  await expect(report.getByRole('region', { name: 'Assumptions' })).toContainText(
    '400 places in every period',
  );
  await expect(report.getByRole('region', { name: 'Caveats' })).toContainText(
    'overruled in 1 cell',
  );
  await expect(report.locator('.recharts-wrapper:has(.recharts-area)')).toHaveCount(2);
  await expectAccessible(page);
  const pdf = await page.pdf({ format: 'A4' });
  expect(pdf.toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(2);
  await expectFitsPhone(page);
  await page.setViewportSize({ width: 390, height: 844 });
  const groupName = report.getByRole('img', { name: 'Care plan' }).getByText('Low-Simple');
  await expect.poll(async () => (await groupName.boundingBox()).height).toBeGreaterThan(10);

  const reader = await browser.newPage({ serviceWorkers: 'block' });
  await serveAsPublicSite(reader, baseURL!);
  await reader.goto(
    (await report.getByRole('link', { name: 'Open this model' }).getAttribute('href'))!,
  );
  await freshResult(reader);
  expect(await shownPlan(reader)).toEqual(plan);
  await reader.context().unrouteAll({ behavior: 'ignoreErrors' });
  await reader.close();
});

test('a list’s report has its lines, parameters, effects, and use and spend', async ({ page }) => {
  const source = 'The trial, table 2';
  const parameters = DIABETES_SERVICE.parameters.map((parameter) =>
    parameter.name === 'visits' ? { ...parameter, low: 0.45, high: 0.8, source } : parameter,
  );
  const model = { ...DIABETES_SERVICE, parameters };
  await openLinkTo(page, model);
  const list = await shownList(page, model);
  const { use, spend } = evaluateList(compileProblem(model), list);

  await page.getByRole('button', { name: 'Report' }).click();
  await expect(
    page.getByRole('table', { name: 'The list' }).first().locator('[data-line]'),
  ).toHaveCount(list[0].length);
  await expect(tableRow(page, 'Parameters', 'Nurse visits').getByRole('cell')).toHaveText([
    '0.6',
    '0.45 to 0.8, lognormal',
    source,
  ]);
  // 20% a year is 5.43% a quarter, and 3.29% at a hazard ratio of 0.6.
  await expect(tableRow(page, 'Effects of nurse visits', 'Controlled')).toContainText(
    /to Uncontrolled 5.43%\s→\s3.29%.+4 nurse hours, £200/,
  );
  const laterRow = (name: string) => numbersIn(tableRow(page, 'Use and spend in 11–20', name));
  expect(await laterRow('Nurse hours')).toEqual(
    use[0].slice(10).map(({ mean }) => Math.round(mean)),
  );
  expect(await laterRow('Spend')).toEqual(spend.slice(10).map(Math.round));
  await expectAccessible(page);
  await expectFitsPhone(page);
});
