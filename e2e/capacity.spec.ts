import { evaluateBaseline } from '../src/evaluate/evaluate.ts';
import { setCapacity, setPeriods } from '../src/model/edits/whatIf.ts';
import { parseModel } from '../src/model/parseModel.ts';
import { compileProblem } from '../src/model/problem.ts';
import { enumerateOptimum, feasiblePlans } from '../src/testing/enumerate.ts';
import { fixtureModel, smallCases } from '../src/testing/fixtures.ts';
import { twoGroupFile } from '../src/testing/twoGroups.ts';
import {
  answerOf,
  chartRows,
  numbersIn,
  openScreen,
  percent,
  provenAnswerOf,
  question,
  rounded,
  rowsOf,
  statOf,
  unfold,
} from './support/analyses.ts';
import {
  expect,
  expectAccessible,
  expectFitsPhone,
  numberIn,
  shownPlan,
  test,
} from './support/page.ts';

const { model, optimum, randomizedBound } = smallCases().find(({ name }) => name === 'discounted');
const problem = compileProblem(model);
const { capacity } = model.resources[0];
const gainOf = (changed) => {
  const compiled = compileProblem(changed);
  return enumerateOptimum(compiled).value - evaluateBaseline(compiled).value;
};
const gainAt = (level) => gainOf(setCapacity(model, level));
const gain = gainOf(model);
const curveRows = async (page) =>
  (await chartRows(page, 'Gain against capacity')).map((row) => row.map(numberIn));

test('the curve equals enumeration, and a click on it sets the capacity', async ({ page }) => {
  await openScreen(page, 'capacity', model);
  const section = question(page, 'What would more places buy?');
  const [extra, added, share, next, step] = numbersIn(await provenAnswerOf(section));
  const expected = gainAt(capacity + extra) - gain;
  expect([added, share]).toEqual([rounded(expected), percent(expected / gain)]);
  expect(gainAt(next - 1)).toBeCloseTo(gain, 4);
  expect(step).toEqual(rounded(gainAt(next) - gain));
  expect(step).toBeGreaterThan(0);

  const rows = (await curveRows(page)).filter((_, at) => at % 5 === 0);
  expect(rows.length).toBeGreaterThan(5);
  for (const [level, shown] of rows) expect(shown).toEqual(rounded(gainAt(level)));
  await unfold(section, 'More on the curve');
  const [from, to, each] = (await chartRows(page, 'Gain per added unit'))[7].map(numberIn);
  expect(each).toEqual(rounded((gainAt(to) - gainAt(from)) / (to - from)));

  const label = section.getByText('600', { exact: true }).first();
  await label.scrollIntoViewIfNeeded();
  const tick = await label.boundingBox();
  await page.mouse.click(tick.x + tick.width / 2, tick.y - 60);
  const field = page.getByRole('textbox', { name: 'Capacity value' });
  await expect(field).toHaveValue(/^(59[89]|60[012])$/);
  const fairness = question(page, 'What does treating everyone in a group alike cost?');
  await expect
    .poll(() => statOf(fairness, 'Whole groups'))
    .toEqual(rounded(gainAt(Number(await field.inputValue()))));
});

test('another horizon is laid over the curve', async ({ page }) => {
  await openScreen(page, 'capacity', setPeriods(model, 3));
  const section = question(page, 'What would more places buy?');
  await answerOf(section);
  await unfold(section, 'More on the curve');
  await section.getByRole('button', { name: '5 periods' }).click();
  await expect(section.locator('svg').getByText('5 periods')).toBeVisible();
  await expect(section.getByRole('progressbar')).toHaveCount(0);
  const row = (await curveRows(page)).findLast(([level]) => level <= capacity);
  expect([row[1], row[4]]).toEqual([rounded(gainOf(setPeriods(model, 3))), rounded(gain)]);
});

test('fairness, flexibility and never withdrawing care show the known figures', async ({
  page,
}) => {
  await openScreen(page, 'capacity', model);
  const fairness = question(page, 'What does treating everyone in a group alike cost?');
  const [added, share, room, roomShare] = numbersIn(await answerOf(fairness));
  const price = randomizedBound - optimum;
  expect(share).toEqual(percent(added / gain));
  // A guarantee is rounded up.
  for (const excess of [room / price, roomShare / 100 / (price / gain)])
    expect(excess).toBeCloseTo(1.005, 2);
  expect(added).toBeGreaterThan(0);
  expect(added).toBeLessThan(room);
  expect(await statOf(fairness, 'Ceiling')).toEqual(rounded(gain + price));
  expect(numbersIn(await fairness.getByText('The paper’s').textContent())).toEqual([
    percent(price / randomizedBound),
  ]);
  await unfold(fairness, 'The partial-coverage plan');
  await expect(fairness.getByRole('grid')).toContainText('%');

  const isFixed = ({ strategy }) =>
    strategy.every((policy) => String(policy) === String(strategy[0]));
  const [fixed] = feasiblePlans(problem)
    .filter(isFixed)
    .sort((a, b) => b.value - a.value);
  const flexibility = question(page, 'What if eligibility could never change?');
  const lost = optimum - fixed.value;
  expect(numbersIn(await answerOf(flexibility)).slice(0, 2)).toEqual([
    rounded(lost),
    percent(lost / gain),
  ]);
  await unfold(flexibility, 'The fixed plan');
  expect(await shownPlan(page, flexibility.getByRole('grid'))).toEqual(fixed.strategy);
  await expect(page.getByRole('progressbar')).toHaveCount(0, { timeout: 60_000 });
  const [shortest, ...longer] = await chartRows(page, 'The value of flexibility by horizon');
  expect(shortest.slice(0, 3).map(numberIn)).toEqual([5, rounded(lost), rounded(lost)]);
  expect(longer).toHaveLength(4);
  await expectAccessible(page);
  await expectFitsPhone(page);

  const kept = gainOf({ ...model, neverWithdraw: true });
  const promise = question(page, 'What if care were never withdrawn from a group?');
  expect(numbersIn(await answerOf(promise))).toEqual([
    rounded(gain - kept),
    percent(1 - kept / gain),
  ]);
  await promise.getByRole('switch').click();
  await expect.poll(() => statOf(fairness, 'Whole groups')).toEqual(rounded(kept));
});

test('a list with two resources says which limits it, and each has its curve', async ({ page }) => {
  const resources = [
    { name: 'Hours', capacity: 10, use: { Visits: 1 } },
    { name: 'Budget', unit: '£', capacity: 1500, use: { Visits: 100 } },
  ];
  await openScreen(
    page,
    'capacity',
    parseModel(twoGroupFile({ resources, recipe: undefined, planKind: 'list' })),
  );
  // Each of the first ten visits gains 3 and each of the next ten 2. The budget pays for 15.
  const limits = question(page, 'Which resource limits the plan?');
  expect(await answerOf(limits)).toMatch(
    /^The hours\. Adding to the budget alone would gain next to nothing/,
  );
  expect(await rowsOf(limits.getByRole('table'))).toEqual([
    ['Hours', '100%', '1 more hour: 2 QALYs', '2 QALYs per hour'],
    ['Budget', '67%', '£200 more: 0 QALYs', '0 QALYs per £1'],
  ]);
  const expectCurve = async (name, visitsAt) => {
    await answerOf(question(page, `What would more ${name} buy?`));
    const rows = await curveRows(page);
    expect(rows.length).toBeGreaterThan(20);
    for (const [level, shown] of rows) {
      expect(shown).toEqual(rounded(2 * visitsAt(level) + Math.min(10, visitsAt(level))));
    }
  };
  await expectCurve('hours', (hours) => Math.min(hours, 15));
  await page.getByRole('radio', { name: 'Budget' }).check();
  await expectCurve('budget', (budget) => Math.min(budget / 100, 10));

  await expect(question(page, 'What if eligibility could never change?')).toHaveCount(0);
  await unfold(page, 'About whole-group plans only');
  await expect(page.getByText('not about the priority list')).toBeVisible();
  expect(await answerOf(question(page, 'What if eligibility could never change?'))).toContain(
    'give visits to A throughout',
  );
  await expectAccessible(page);
  await expectFitsPhone(page);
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

test('Stop keeps what there is of the curve, and claims no more', async ({ page }) => {
  await page.goto('./#/capacity');
  const section = question(page, 'What would more places buy?');
  const asTable = section.getByRole('button', { name: 'Show as a table' });
  await asTable.click();
  await expect(section.getByRole('row').nth(4)).toBeVisible();
  await section.getByRole('button', { name: 'Stop' }).click();
  await expect(section.getByRole('button', { name: 'Run again' })).toBeVisible();
  await asTable.click();
  await expect(section.getByTestId('answer')).not.toContainText('next improves');
  const gains = (await curveRows(page)).map(([, shown]) => shown);
  expect(gains.length).toBeGreaterThan(3);
  expect(gains).toEqual(gains.toSorted((a, b) => a - b));
  await expect(section.getByText('More buys nothing')).toHaveCount(0);
});
