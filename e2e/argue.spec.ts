import { evaluateBaseline, evaluateList } from '../src/evaluate/evaluate.ts';
import { forceCells } from '../src/model/edits/rules.ts';
import { setCapacity } from '../src/model/edits/whatIf.ts';
import { DIABETES_SERVICE } from '../src/model/examples/diabetesService.ts';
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
import {
  asShown,
  expectHonestTotal,
  figureIn,
  numbersIn,
  planCell,
  SMALL_CLINIC,
  tableRow,
} from './support/plans.ts';

const optimumOf = (model: Model) => enumerateOptimum(compileProblem(model))!;
const best = optimumOf(SMALL_CLINIC);
const leftOut = best.strategy[0].indexOf(0);
const group = SMALL_CLINIC.states[leftOut];
const forced = forceCells(SMALL_CLINIC, [{ period: 0, state: leftOut, care: 1 }]);

test('an overruled cell shows its overrun, becomes a rule and is undone', async ({ page }) => {
  await openLinkTo(page, SMALL_CLINIC);
  await settledResult(page);
  await planCell(page, group, 1).click();
  const {
    use: [capacityUse],
    feasible,
  } = await expectHonestTotal(page, SMALL_CLINIC);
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
  const problem = compileProblem({ ...SMALL_CLINIC, periods: 2 });
  const valueOf = (order: number[]) =>
    asShown(evaluateList(problem, [order.map((state) => ({ state, care: 1 }))]).value);
  await expect.poll(() => figureIn(page, 'Sickest first', 'Total')).toBe(valueOf([2, 1, 0]));
  expect(await figureIn(page, 'Sickest first', 'Unused')).toBe(0);
  await page.getByText('try your own order').click();
  await page.getByRole('button', { name: 'Serve Early HIV earlier' }).press('Enter');
  await page.keyboard.press('Enter');
  await expect.poll(() => figureIn(page, 'Your order', 'Total')).toBe(valueOf([0, 2, 1]));

  await enter(page, 'Periods value', 4);
  await settledResult(page);
  await page.getByRole('button', { name: 'Pin to compare' }).click();
  await enter(page, 'Capacity value', 300);
  const now = optimumOf(setCapacity(SMALL_CLINIC, 300));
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
  await openLinkTo(page, setCapacity(HIV_THERAPY, 1000));
  await settledResult(page);
  expect(await shownTotal(page)).toBe(17_257);
  await expect.poll(() => figureIn(page, 'Priority list', 'Cost per')).toBe(5100);
});

test('with three cares a click steps through them, for a whole span between reviews', async ({
  page,
}) => {
  const model: Model = { ...DIABETES_SERVICE, planKind: 'groups', periods: 5, recipe: undefined };
  await openLinkTo(page, model);
  await page.getByRole('combobox', { name: 'Review every' }).selectOption('2 quarters');
  const reviewed = { ...model, reviewEvery: 2 };
  const { strategy, value } = optimumOf(reviewed);
  await expect.poll(() => shownPlan(page)).toEqual(strategy);
  await settledResult(page);

  for (const step of [1, 2]) {
    await planCell(page, 'Complications', 2).click();
    const care = (strategy[0][2] + step) % 3;
    await expect
      .poll(() => shownPlan(page))
      .toEqual(strategy.map((policy, period) => (period < 2 ? policy.with(2, care) : policy)));
    await expectHonestTotal(page, reviewed);
  }
  await planCell(page, 'Complications', 1).click();
  await expect.poll(() => shownPlan(page)).toEqual(strategy);
  await expect(page.getByRole('region', { name: 'Your choices' })).toHaveCount(0);

  const whyNot = page.getByRole('region', { name: 'Why not this group?' });
  await whyNot.getByRole('combobox', { name: 'Care to ask about' }).selectOption('Nurse visits');
  const visited = optimumOf(forceCells(reviewed, [{ period: 0, state: 2, care: 2 }]));
  await expect(whyNot).toContainText(`costs ${asShown(value - visited.value)} QALYs`);
  expect(await figureIn(page, 'Whole groups', 'Gain')).toBe(
    asShown(value - evaluateBaseline(compileProblem(reviewed)).value),
  );
});
