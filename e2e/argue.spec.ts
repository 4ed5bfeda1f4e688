import { evaluate } from '../src/evaluate/evaluate.ts';
import { forceCells } from '../src/model/edits/rules.ts';
import { HIV_THERAPY } from '../src/model/examples/hivTherapy.ts';
import { compileProblem } from '../src/model/problem.ts';
import type { Model } from '../src/model/types.ts';
import { enumerateOptimum } from '../src/testing/enumerate.ts';
import {
  enter,
  expect,
  openLinkTo,
  result,
  settledResult,
  shownPlan,
  shownTotal,
  test,
} from './support/page.ts';
import { expectHonestTotal, numbersIn, planCell, SMALL_CLINIC, tableRow } from './support/plans.ts';

const optimumOf = (model: Model) => enumerateOptimum(compileProblem(model))!;
const best = optimumOf(SMALL_CLINIC);
const leftOut = best.strategy[0].indexOf(0);
const group = SMALL_CLINIC.states[leftOut];
const forced = forceCells(SMALL_CLINIC, [{ period: 0, state: leftOut, care: 'special' }]);

test('an overruled cell shows its overrun, becomes a rule and is undone', async ({ page }) => {
  await openLinkTo(page, SMALL_CLINIC);
  await settledResult(page);
  await planCell(page, group, 1).click();
  const { capacityUse, feasible } = await expectHonestTotal(page, SMALL_CLINIC);
  expect(feasible).toBe(false);
  await expect(result(page)).toContainText(
    `Over capacity in year 1 by up to ${capacityUse[0].most - 550} courses, in 5 of 5 scenarios`,
  );
  await expect(tableRow(page, 'Plans compared', 'Your plan')).toContainText('Over capacity');

  await page.getByRole('button', { name: 'Keep my choices and solve the rest' }).click();
  await expect(planCell(page, group, 1)).toHaveAccessibleName(/special care, fixed by a rule/);
  expect((await expectHonestTotal(page, forced)).value).toBeCloseTo(optimumOf(forced).value, 6);
  await expect(page.getByRole('region', { name: 'Why not this group?' })).toContainText(
    'A rule decides it',
  );

  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(planCell(page, group, 1)).toHaveAccessibleName(/special care, overruled/);
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect.poll(() => shownPlan(page)).toEqual(best.strategy);
});

test('"Why not this group?" gives the cost and the displaced, or says that it does not fit', async ({
  page,
}) => {
  await openLinkTo(page, SMALL_CLINIC);
  const whyNot = page.getByRole('region', { name: 'Why not this group?' });
  await whyNot.getByRole('combobox').selectOption(group);
  const { value, strategy } = optimumOf(forced);
  await expect(whyNot).toContainText(
    `costs ${Number((best.value - value).toPrecision(4))} life-years`,
  );
  const displaced = SMALL_CLINIC.states.find(
    (_, state) => best.strategy[0][state] > strategy[0][state],
  );
  await expect(whyNot).toContainText(new RegExp(`displace .*${displaced} \\(years? 1`));

  await enter(page, 'Capacity value', 400);
  await whyNot.getByRole('combobox').selectOption('Early HIV');
  await expect(whyNot).toContainText(
    'It does not fit. Early HIV alone would need up to 500 courses in year 1',
  );
});

test('the priority order can be rearranged, and a pinned result compared', async ({ page }) => {
  await openLinkTo(page, { ...SMALL_CLINIC, periods: 2 });
  const valueOf = (policy: number[]) =>
    evaluate(compileProblem({ ...SMALL_CLINIC, periods: 2 }), [policy]).value;
  const totalIn = async (name: string) =>
    (await numbersIn(tableRow(page, 'Plans compared', name)))[0];
  await expect.poll(() => totalIn('Sickest first')).toBeCloseTo(valueOf([0, 1, 1]), 0);
  await page.getByText('Rearrange the priority order').click();
  await page.getByRole('button', { name: 'Serve Early HIV earlier' }).press('Enter');
  await page.keyboard.press('Enter');
  await expect
    .poll(() => totalIn('Priority order'))
    .toBe(Number(valueOf([1, 0, 0]).toPrecision(4)));

  await enter(page, 'Periods value', 4);
  await settledResult(page);
  await page.getByRole('button', { name: 'Pin to compare' }).click();
  await enter(page, 'Capacity value', 300);
  const now = optimumOf({ ...SMALL_CLINIC, capacity: 300 });
  const differing = now.strategy.flat().filter((cell, at) => cell !== best.strategy.flat()[at]);
  const pinned = page.getByRole('region', { name: 'Pinned and now' });
  await expect(pinned).toContainText(
    `−${Number((best.value - now.value).toPrecision(4))} life-years`,
  );
  await expect(
    pinned.getByRole('grid', { name: 'Current plan' }).locator('[data-mark=changed]'),
  ).toHaveCount(differing.length);
  expect(await shownPlan(page, pinned.getByRole('grid', { name: 'Pinned plan' }))).toEqual(
    best.strategy,
  );
  expect(await numbersIn(tableRow(page, 'Inputs that differ', 'Capacity'))).toEqual([550, 300]);
});

test('treating everyone with HIV costs what heemod reports', async ({ page }) => {
  await openLinkTo(page, { ...HIV_THERAPY, capacity: 1000 });
  await settledResult(page);
  expect(await shownTotal(page)).toBe(17_257);
  await expect(tableRow(page, 'Plans compared', 'Best plan').getByRole('cell').last()).toHaveText(
    '£5,100',
  );
});
