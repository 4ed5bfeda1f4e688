import { readFile } from 'node:fs/promises';
import { addState } from '../src/model/edits/states.ts';
import { setByState } from '../src/model/edits/values.ts';
import { setCapacity } from '../src/model/edits/whatIf.ts';
import { CHRONIC_CARE } from '../src/model/examples/chronicCare.ts';
import { parseModel } from '../src/model/parseModel.ts';
import { range } from '../src/model/vectors.ts';
import { fixtureModel } from '../src/testing/fixtures.ts';
import {
  enter,
  expect,
  expectAccessible,
  expectFitsPhone,
  freshResult,
  goToTab,
  openApp,
  openLinkTo,
  planGrid,
  result,
  settledResult,
  shownTotal,
  test,
} from './support/page.ts';
import { expectHonestTotal, numbersIn, planCell, SMALL_CLINIC, tableRow } from './support/plans.ts';

test('a reward, a new group and a drag each give a plan that the evaluator confirms', async ({
  page,
}) => {
  await openApp(page);
  await expectHonestTotal(page, CHRONIC_CARE);
  await expect(result(page)).toContainText(/Offer special care to .+ now.+more than sickest first/);

  await goToTab(page, 'Model');
  await enter(page, 'Worth under special care: Low-Simple', 950);
  await page.getByRole('button', { name: 'Add a group' }).click();
  await goToTab(page, 'Plan');
  const edited = addState(setByState(CHRONIC_CARE, 'rewards', 1, [950]));
  const before = await expectHonestTotal(page, edited);
  await expect(planGrid(page).getByRole('rowheader')).toHaveText(edited.states);

  const slider = page.getByRole('slider', { name: 'Capacity' });
  const { x, y, width, height } = (await slider.boundingBox())!;
  await page.mouse.move(x + 0.4 * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 0.6 * width, y + height / 2, { steps: 12 });
  await page.mouse.up();
  const after = await expectHonestTotal(
    page,
    setCapacity(edited, Number(await slider.inputValue())),
  );
  expect(after.feasible).toBe(true);
  expect(after.value).toBeGreaterThan(before.value);

  await page.keyboard.press('Control+z');
  await expect(slider).toHaveValue('400');
  await expectHonestTotal(page, edited);
});

test('the methods run side by side, and HiGHS can be stopped', async ({ page }) => {
  await openLinkTo(page, setCapacity(CHRONIC_CARE, 450));
  await settledResult(page);
  await page.getByText('Solvers', { exact: true }).click();
  await page.getByRole('switch', { name: 'Valid inequality 1' }).click();
  await enter(page, 'Time limit', 100);
  await page.getByRole('button', { name: 'Run all' }).click();
  const [best, padp, mip] = ['Default', 'PADP', 'MIP'].map((name) =>
    tableRow(page, 'Methods', name),
  );
  await expect(best).toContainText('Proven best');
  await expect(padp).toContainText('Not proven');
  const optimum = await shownTotal(page);
  expect((await numbersIn(best))[1]).toBe(optimum);
  expect((await numbersIn(padp))[1]).toBeLessThan(optimum);

  await expect.poll(async () => (await numbersIn(mip))[1]).toBe(optimum);
  await expect(mip).toContainText('Running');
  await page.getByRole('button', { name: 'Stop MIP' }).click();
  await expect(mip).toContainText('Stopped');
  expect((await numbersIn(mip))[1]).toBe(optimum);

  await enter(page, 'Periods value', 2);
  await expect(mip).toContainText('Not run');
  // The new answer moves the button, which a click could miss.
  await page.getByRole('button', { name: 'Run MIP' }).press('Enter');
  await expect(mip).toContainText('Proven best');
  const [, value, , bound] = await numbersIn(mip);
  expect([value, bound]).toEqual([await shownTotal(page), await shownTotal(page)]);
});

test('a crashed worker is reported and replaced', async ({ page }) => {
  await page.route('**/lane.worker*', (route) =>
    route.fulfill({ contentType: 'text/javascript', body: 'throw new Error("out of order")' }),
  );
  await page.goto('./');
  await expect(page.getByRole('alert')).toContainText(/crashed.+out of order/);
  await page.unrouteAll();
  await page.getByRole('button', { name: 'Try again' }).click();
  await expectHonestTotal(page, CHRONIC_CARE);
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('a proof that stays open is explained, stopped and taken up again', async ({ page }) => {
  await openLinkTo(
    page,
    setByState({ ...CHRONIC_CARE, periods: 40 }, 'arrivals', 0, [20, 20, 20, 20, 20, 20]),
  );
  await expect(result(page)).toContainText(
    /No whole-group plan .+ can beat this one by more than [\d,.]+ \w+.+may well be the best/,
  );
  await page.getByRole('button', { name: 'Stop', exact: true }).first().click();
  await settledResult(page);
  await expect(result(page)).toHaveAttribute('data-status', 'feasible');
  const total = await shownTotal(page);
  await page.getByRole('button', { name: 'Keep proving' }).click();
  await expect(result(page)).toHaveAttribute('data-solving', 'true');
  expect(await shownTotal(page)).toBeGreaterThanOrEqual(total);
});

test('bad input and impossible rules are explained in place', async ({ page }) => {
  await openLinkTo(page, fixtureModel('cases/rules-cannot-fit'));
  await expect(result(page)).toContainText(/No plan fits.+period 3/);
  await expect(page.getByRole('slider', { name: 'Uncertainty' })).toBeDisabled();
  await page.getByRole('button', { name: 'Clear rules' }).click();
  await expect(result(page)).toContainText('Proven best');
  const total = await shownTotal(page);
  await enter(page, 'Capacity value', '1,600');
  await expect(page.getByRole('alert')).toContainText('could mean 1600 or 1.6');
  expect(await shownTotal(page)).toBe(total);
});

test('charts give their numbers and download as files', async ({ page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await openLinkTo(page, SMALL_CLINIC);
  const {
    use: [capacityUse],
  } = await expectHonestTotal(page, SMALL_CLINIC);
  const chart = page.getByRole('figure', { name: 'Capacity used' });
  await expect(chart.locator('.recharts-line').first()).toBeAttached();
  await expect(chart.locator('.stale')).toHaveCount(0);
  const save = async (item: string) => {
    const download = page.waitForEvent('download');
    await chart.getByRole('button', { name: 'Download' }).click();
    await page.getByRole('menuitem', { name: item }).click();
    return readFile(await (await download).path());
  };
  const rows = String(await save('CSV'))
    .trim()
    .split('\r\n')
    .slice(1);
  expect(rows.map((row) => Number(row.split(',')[4]))).toEqual(capacityUse.map((use) => use.most));
  const svg = String(await save('SVG'));
  expect(svg).toContain('Range over 5 scenarios');
  expect(svg).toContain('stroke="rgb(10, 116, 108)"');
  expect(svg).not.toContain('var(');
  expect((await save('PNG')).readUInt32BE(16)).toBeGreaterThan(800);
  await chart.getByRole('button', { name: 'Show as a table' }).click();
  await expect(chart.getByRole('row')).toHaveCount(4);
});

test('the tabs, Back and the theme work, and the screen is accessible', async ({ page }) => {
  await openLinkTo(page, SMALL_CLINIC);
  await page.getByRole('tab', { name: 'Plan' }).press('ArrowRight');
  await expect(page).toHaveURL(/#\/model$/);
  await page.goBack();
  await page.getByRole('button', { name: 'Pin to compare' }).click();
  await planCell(page, 'AIDS', 1).click();
  for (const part of [
    '5 scenarios',
    'This year',
    'See the other plans, or try your own order',
    'Solvers',
  ]) {
    await page.getByText(part, { exact: true }).click();
  }
  await expect(page.getByRole('button', { name: 'Run all' })).toBeVisible();
  await expectAccessible(page);
  await expectFitsPhone(page);

  await page.getByRole('button', { name: 'Theme' }).click();
  await page.getByRole('menuitemradio', { name: 'Dark' }).click();
  await page.reload();
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
});

test('the largest plan is shown a page at a time', async ({ page }) => {
  const states = range(40);
  const care = (worsening: number) => ({
    transitions: states.map((from) =>
      range(41).map((to) => (to === from ? 1 - worsening : to === from + 1 ? worsening : 0)),
    ),
    rewards: states.map((state) => 40 - state),
  });
  const model = parseModel({
    format: 'headroom-model',
    version: 1,
    states: states.map((state) => `Stage ${state + 1}`),
    population: 1000,
    initialMix: states.map(() => 1),
    periods: 1200,
    capacity: 300,
    recipe: {
      kind: 'noise',
      nominal: { regular: care(0.04), special: care(0.02) },
      count: 2,
      seed: 1,
      noise: 0.1,
    },
  });
  await openLinkTo(page, model);
  await page.getByRole('button', { name: 'Stop', exact: true }).first().click();
  const cells = page.locator('[aria-label="Care plan"] [role=gridcell]');
  await expect(cells).toHaveCount(40 * 20);
  await cells.first().press('End');
  await page.keyboard.press('Enter');
  await expect(page.locator('[data-mark=overruled]')).toHaveAttribute(
    'aria-label',
    /^Stage 1, period 1199:/,
  );
  await freshResult(page);
  await expectFitsPhone(page);
});

test('a plan of 150 groups is shown a page of them at a time', async ({ page }) => {
  const model = fixtureModel('reference-2/services/staged-150');
  await openLinkTo(page, { ...model, planKind: 'list' });
  const rows = planGrid(page).getByRole('rowheader');
  await expect(rows).toHaveCount(40);
  await page.getByRole('combobox', { name: 'Groups shown' }).selectOption('Group 121 to 150');
  await expect(rows.last()).toHaveAccessibleName(model.states[149]);
  await expect(page.locator('[data-line]')).toHaveCount(8);
  await expectFitsPhone(page);
});

test('a model without a resource has a plan and no capacity', async ({ page }) => {
  const model = { ...SMALL_CLINIC, resources: [], recipe: undefined };
  await openLinkTo(page, model);
  await expectHonestTotal(page, model);
  await expect(result(page)).toContainText('Offer special care to every group now.');
  await expect(page.getByRole('figure', { name: 'Where the patients are' })).toBeVisible();
  await expect(page.getByText(/Capacity/).and(page.locator('main *'))).toHaveCount(0);
});
