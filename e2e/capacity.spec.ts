import { evaluate } from '../src/evaluate/evaluate.ts';
import { setCapacity } from '../src/model/edits/whatIf.ts';
import { compileProblem } from '../src/model/problem.ts';
import { enumerateOptimum, feasiblePlans } from '../src/testing/enumerate.ts';
import { fixtureModel, smallCases } from '../src/testing/fixtures.ts';
import {
  answerOf,
  chartRows,
  numbersIn,
  openScreen,
  percent,
  provenAnswerOf,
  question,
  rounded,
  statOf,
} from './support/analyses.ts';
import {
  expect,
  expectAccessible,
  expectFitsPhone,
  goToTab,
  numberIn,
  settledResult,
  shownPlan,
  shownTotal,
  test,
} from './support/page.ts';

const { model, optimum, randomizedBound } = smallCases().find(({ name }) => name === 'discounted');
const problem = compileProblem(model);
const optimumWith = (fields) => enumerateOptimum(compileProblem({ ...model, ...fields })).value;

test('the curve equals enumeration, and a click on it sets the capacity', async ({ page }) => {
  await openScreen(page, 'capacity', model);
  const section = question(page, 'What would more places buy?');
  const [extra, share, gain, next, step] = numbersIn(await provenAnswerOf(section));
  const added = optimumWith({ capacity: model.capacity + extra }) - optimum;
  expect([share, gain]).toEqual([percent(added / optimum), rounded(added)]);
  expect(optimumWith({ capacity: next - 1 })).toBeCloseTo(optimum, 4);
  expect(step).toEqual(rounded(optimumWith({ capacity: next }) - optimum));
  expect(step).toBeGreaterThan(0);

  const rows = (await chartRows(page, 'Total against capacity')).map((row) => row.map(numberIn));
  for (const [capacity, total] of rows.filter((_, at) => at % 5 === 0)) {
    expect(total).toEqual(rounded(optimumWith({ capacity })));
  }
  const [from, to, each] = (await chartRows(page, 'Gain per added place'))[7].map(numberIn);
  expect(each).toEqual(
    rounded((optimumWith({ capacity: to }) - optimumWith({ capacity: from })) / (to - from)),
  );

  const tick = await section.getByText('400', { exact: true }).first().boundingBox();
  await page.mouse.click(tick.x + tick.width / 2, tick.y - 60);
  const field = page.getByRole('textbox', { name: 'Capacity value' });
  await expect(field).toHaveValue(/^(39[89]|40[012])$/);
  const chosen = Number(await field.inputValue());
  await expect(section.getByRole('progressbar')).toHaveCount(0);
  await goToTab(page, 'Plan');
  await settledResult(page);
  expect(await shownTotal(page)).toEqual(rounded(optimumWith({ capacity: chosen })));
});

test('another horizon is laid over the curve', async ({ page }) => {
  await openScreen(page, 'capacity', { ...model, periods: 3 });
  const section = question(page, 'What would more places buy?');
  await answerOf(section);
  await section.getByRole('button', { name: '5 periods' }).click();
  await expect(section.locator('svg').getByText('5 periods')).toBeVisible();
  await expect(section.getByRole('progressbar')).toHaveCount(0);
  const rows = (await chartRows(page, 'Total against capacity')).map((row) => row.map(numberIn));
  const row = rows.findLast(([capacity]) => capacity <= model.capacity);
  expect([row[1], row[4]]).toEqual([rounded(optimumWith({ periods: 3 })), rounded(optimum)]);
});

test('fairness, flexibility and never withdrawing care show the known figures', async ({
  page,
}) => {
  await openScreen(page, 'capacity', model);
  const fairness = question(page, 'What does treating everyone in a group alike cost?');
  const [share, gain, price] = numbersIn(await answerOf(fairness));
  const partial = evaluate(problem, await shownPlan(page, fairness.getByRole('grid')));
  expect(partial.feasible).toBe(true);
  expect([share, gain]).toEqual([
    percent(partial.value / optimum - 1),
    rounded(partial.value - optimum),
  ]);
  expect(price).toEqual(percent(1 - optimum / randomizedBound));
  expect(await statOf(fairness, 'Randomized bound')).toEqual(rounded(randomizedBound));

  const isFixed = ({ strategy }) =>
    strategy.every((policy) => String(policy) === String(strategy[0]));
  const [fixed] = feasiblePlans(problem)
    .filter(isFixed)
    .sort((a, b) => b.value - a.value);
  const flexibility = question(page, 'What if eligibility could never change?');
  expect(numbersIn(await answerOf(flexibility)).slice(0, 2)).toEqual([
    percent(optimum / fixed.value - 1),
    rounded(optimum - fixed.value),
  ]);
  expect(await shownPlan(page, flexibility.getByRole('grid'))).toEqual(fixed.strategy);
  await expect(page.getByRole('progressbar')).toHaveCount(0, { timeout: 60_000 });
  const [shortest, ...longer] = await chartRows(page, 'The gain against the horizon');
  expect(shortest.slice(0, 2).map(numberIn)).toEqual([5, percent(optimum / fixed.value - 1)]);
  expect(longer).toHaveLength(4);
  await expectAccessible(page);
  await expectFitsPhone(page);

  const kept = optimumWith({ neverWithdraw: true });
  const promise = question(page, 'What if care were never withdrawn from a group?');
  expect(numbersIn(await answerOf(promise))).toEqual([
    percent(1 - kept / optimum),
    rounded(optimum - kept),
  ]);
  await promise.getByRole('switch').click();
  await goToTab(page, 'Plan');
  await settledResult(page);
  expect(await shownTotal(page)).toEqual(rounded(kept));
});

test('when no plan fits, the curve says what capacity would do', async ({ page }) => {
  const cramped = fixtureModel('cases/rules-cannot-fit');
  await openScreen(page, 'capacity', cramped);
  const section = question(page, 'What would more places buy?');
  const [needed] = numbersIn(await provenAnswerOf(section));
  const [unit] = numbersIn(await section.getByText('worked out every').textContent());
  const fitsAt = (level) =>
    enumerateOptimum(compileProblem(setCapacity(cramped, level))) !== undefined;
  expect([fitsAt(needed - unit), fitsAt(needed)]).toEqual([false, true]);
  await section.getByRole('button', { name: /^Try / }).click();
  await answerOf(question(page, 'What if eligibility could never change?'));
});

test('Stop keeps what there is of the curve, as an estimate', async ({ page }) => {
  await page.goto('./#/capacity');
  const section = question(page, 'What would more places buy?');
  await expect(section.getByTestId('answer')).toContainText('more places would add');
  await section.getByRole('button', { name: 'Stop' }).click();
  await expect(section.getByRole('button', { name: 'Run again' })).toBeVisible();
  await expect(section.getByTestId('answer')).toContainText('Estimate');
  const totals = (await chartRows(page, 'Total against capacity')).map(([, total]) =>
    numberIn(total),
  );
  expect(totals.length).toBeGreaterThan(3);
  expect(totals).toEqual(totals.toSorted((a, b) => a - b));
  await expect(section.getByText('where not yet solved')).toBeVisible();
});
