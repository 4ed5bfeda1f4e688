import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { evaluateBaseline, evaluateList } from '../src/evaluate/evaluate.ts';
import { setParameterValue } from '../src/model/edits/whatIf.ts';
import { DIABETES_SERVICE } from '../src/model/examples/diabetesService.ts';
import { HEART_FAILURE_CLINIC } from '../src/model/examples/heartFailureClinic.ts';
import { compileProblem } from '../src/model/problem.ts';
import type { Model, PriorityList } from '../src/model/types.ts';
import { downloaded } from './support/files.ts';
import {
  enter,
  expect,
  expectAccessible,
  expectFitsPhone,
  numberIn,
  openLinkTo,
  result,
  settledResult,
  shownPlan,
  shownTotal,
  test,
} from './support/page.ts';
import { asShown, figureIn, numbersIn, shownGain, shownList, tableRow } from './support/plans.ts';

const lineRows = (page: Page) =>
  page.getByRole('table', { name: 'The list' }).locator('[data-line]');

function gainOf(model: Model, list: PriorityList): number {
  const problem = compileProblem(model);
  return evaluateList(problem, list).value - evaluateBaseline(problem).value;
}

test('each line’s people and use, the gain and the comparison are the evaluator’s', async ({
  page,
}) => {
  const model = DIABETES_SERVICE;
  const problem = compileProblem(model);
  await openLinkTo(page, model);
  const list = await shownList(page, model);
  const evaluation = evaluateList(problem, list);
  expect(evaluation.feasible).toBe(true);
  expect(await shownTotal(page)).toBe(Math.round(evaluation.value));
  expect(await shownGain(page)).toBe(asShown(gainOf(model, list)));

  await page.getByRole('button', { name: /^If there is room left/ }).click();
  for (const period of [0, 9]) {
    await enter(page, 'Quarter to show', period + 1);
    await expect(page.getByRole('region', { name: 'This quarter' })).toContainText(
      `quarter ${period + 1}.`,
    );
    expect(list[period].length).toBeGreaterThan(2);
    await expect(lineRows(page)).toHaveCount(list[period].length);
    for (const [at, { state, care, from = 0 }] of list[period].entries()) {
      const row = lineRows(page).nth(at);
      await expect(row).toContainText(`${model.states[state]} ${model.cares[care]}`);
      const people = Math.floor(evaluation.lines[period].moved[at] + 1e-6);
      const [served, ...uses] = await row.getByRole('cell').allTextContents();
      expect(served.startsWith('none') ? 0 : numberIn(served)).toBe(people);
      if (people === 0) continue;
      expect(uses.map((use) => numberIn(use.replace('£', '')))).toEqual(
        problem.use.map((use) => people * (use[3 * care + state] - use[3 * from + state])),
      );
    }
  }
  await expect(page.getByRole('table', { name: 'The list' })).toContainText(/runs? out (by )?here/);

  const sickest = [2, 1, 0].flatMap((state) => [2, 1].map((care) => ({ state, care })));
  const rival = gainOf(
    model,
    list.map(() => sickest),
  );
  expect(await figureIn(page, 'Sickest first', 'Gain')).toBe(asShown(rival));
  await expect(result(page)).toContainText(
    `${asShown(gainOf(model, list) - rival)} more than sickest first`,
  );

  const [, extra, each] = /it costs £([\d,]+) more than usual care, or £([\d,]+) per QALY\./.exec(
    await result(page).innerText(),
  )!;
  const cells = await tableRow(page, 'Plans compared', 'Priority list')
    .getByRole('cell')
    .allInnerTexts();
  expect([extra, each].map(numberIn)).toEqual(
    cells.slice(1, 3).map((cell) => Number(Number(cell.replace(/[^\d.]/g, '')).toPrecision(3))),
  );

  await page.getByRole('button', { name: 'Why this order?' }).click();
  await expect(
    page.getByText(/QALYs each: [\d.]+ per nurse hour and [\d.]+ per £1,000/).first(),
  ).toBeVisible();
  await page.getByRole('button', { name: 'Change the list' }).click();
  await expectAccessible(page);
  await expectFitsPhone(page);
  await page.setViewportSize({ width: 390, height: 844 });
  const price = tableRow(page, 'Plans compared', 'Priority list').getByRole('cell').nth(2);
  await price.evaluate((cell) => scrollBy(0, cell.getBoundingClientRect().top - 300));
  await expect(price).toContainText('£');
  await expect(price).toBeInViewport({ ratio: 0.99 });
  await page
    .getByRole('slider', { name: 'Nurse hours' })
    .evaluate((slider) => slider.scrollIntoView({ block: 'center' }));
  await expect(page.getByText(/^Gains .+ over usual care\.$/)).toBeInViewport();
});

test('a line is moved, capped and removed, each with its loss, and then undone', async ({
  page,
}) => {
  const model = HEART_FAILURE_CLINIC;
  await openLinkTo(page, model);
  const best = await shownList(page, model);
  const [top, first, second, ...rest] = best[0];
  const [name, next] = [first, second].map(({ state }) => model.states[state]);
  const firstChange = best.findIndex((lines) => JSON.stringify(lines) !== JSON.stringify(best[0]));
  const expectLoss = async (lines: PriorityList[number]) => {
    const own = best.map((old, period) => (firstChange < 0 || period < firstChange ? lines : old));
    const loss = gainOf(model, best) - gainOf(model, own);
    await expect.poll(() => shownGain(page)).toBe(asShown(gainOf(model, own)));
    await expect(page.getByRole('region', { name: 'Your choices' })).toContainText(
      `−${asShown(loss)} QALYs`,
    );
    return own;
  };

  await page.getByRole('button', { name: 'Change the list' }).click();
  await page.getByRole('button', { name: `Serve ${name} later` }).press('Enter');
  await expectLoss([top, second, first, ...rest]);
  await expect(page.getByRole('button', { name: `Serve ${name} later` })).toBeFocused();
  await page.getByRole('button', { name: `Cap ${next}` }).click();
  await expect(page.getByRole('textbox', { name: `Cap on ${next}` })).toBeFocused();
  await enter(page, `Cap on ${next}`, 20);
  await expectLoss([top, { ...second, most: 20 }, first, ...rest]);
  await page.getByRole('button', { name: `Remove ${name}` }).click();
  const own = await expectLoss([top, { ...second, most: 20 }, ...rest]);
  expect(await shownList(page, model, 'Your list')).toEqual(own);

  await page.getByRole('button', { name: 'Undo' }).click();
  await expectLoss([top, { ...second, most: 20 }, first, ...rest]);
  await page.getByRole('button', { name: 'Back to the solver’s list' }).click();
  await expect.poll(() => shownGain(page)).toBe(asShown(gainOf(model, best)));
});

test('a cap that is lifted again leaves no warning on the other screens', async ({ page }) => {
  await openLinkTo(page, HEART_FAILURE_CLINIC);
  await settledResult(page);
  const show = (name) => page.getByRole('tab', { name, exact: true }).click();
  const warning = page.getByText('without your changes');
  for (const [name, warnings] of [
    [/^Cap /, 1],
    [/^Lift the cap/, 0],
  ] as const) {
    await show('Plan');
    await page.getByRole('button', { name: 'Change the list' }).click();
    await page.getByRole('button', { name }).first().click();
    await show('Capacity');
    await expect(page.getByRole('heading', { name: /^What would more/ })).toBeVisible();
    await expect(warning).toHaveCount(warnings);
  }
});

test('today’s head counts are allocated, exported and printed alone', async ({ page }) => {
  await openLinkTo(page, HEART_FAILURE_CLINIC);
  await settledResult(page);
  for (const group of HEART_FAILURE_CLINIC.states) await enter(page, group, 0);
  await enter(page, 'Just discharged', 250);
  // 1,500 hours hold 214 at 7 hours each. They cost £3,620 each, and the other 36 cost £3,200.
  const rowOf = (name: string) => numbersIn(tableRow(page, 'Who gets what', name));
  await expect.poll(() => rowOf('Just discharged')).toEqual([214, 1498, 214 * 3620]);
  expect(await rowOf('In all')).toEqual([250, 1498, 214 * 3620 + 36 * 3200]);

  const path = await downloaded(page, () =>
    page.getByRole('button', { name: 'Export as CSV' }).click(),
  );
  const rows = readFileSync(path, 'utf8').trim().split('\r\n').slice(1);
  expect(
    rows.map((row) =>
      row
        .split(',')
        .slice(2)
        .map((cell) => Math.round(Number(cell))),
    ),
  ).toEqual([
    [36, 0, 36 * 3200],
    [214, 1498, 214 * 3620],
  ]);

  await page.evaluate(() => (window.print = () => {}));
  await page.getByRole('button', { name: 'Print', exact: true }).click();
  await page.emulateMedia({ media: 'print' });
  await expect(
    page.getByRole('heading', { name: 'Heart failure clinic, quarter 1' }),
  ).toBeVisible();
  await expect(page.getByRole('table')).toHaveCount(1);
});

test('a parameter’s slider moves the list, and the two kinds are pinned side by side', async ({
  page,
}) => {
  await openLinkTo(page, DIABETES_SERVICE);
  await settledResult(page);
  const before = await shownGain(page);
  await enter(page, 'Nurse visits: hazard ratio value', 0.4);
  await expect.poll(() => shownGain(page)).toBeGreaterThan(before);
  const model = setParameterValue(DIABETES_SERVICE, 'visits', 0.4);
  const list = await shownList(page, model);
  const gain = asShown(gainOf(model, list));
  expect(await shownGain(page)).toBe(gain);

  await page.getByRole('button', { name: 'Pin to compare' }).click();
  await page.getByRole('radio', { name: /Whole groups \+/ }).check();
  await expect(page.getByRole('radio', { name: `Priority list +${gain} QALYs` })).toBeVisible();
  await expect(page.getByRole('region', { name: 'Pinned and now' })).toContainText(
    'The gain changes by −',
  );
  expect((await shownPlan(page)).flat().every(Number.isInteger)).toBe(true);
  await expect(tableRow(page, 'Inputs that differ', 'Kind of plan')).toContainText('Whole groups');
});
