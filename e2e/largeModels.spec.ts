import { listScenarios } from '../src/model/edits/uncertainty.ts';
import { setPeriods, updateRecipe } from '../src/model/edits/whatIf.ts';
import { HEART_FAILURE_CLINIC } from '../src/model/examples/heartFailureClinic.ts';
import { wholeEstimates } from '../src/model/inheritance.ts';
import { fixtureModel } from '../src/testing/fixtures.ts';
import { openModelFile, savedModel, totalOf } from './support/models.ts';
import { enter, expect, expectFitsPhone, freshResult, goToTab } from './support/page.ts';
import { planGrid, shownPlan, shownTotal, test } from './support/page.ts';

test('20 states and 120 periods stay readable and editable', async ({ page }) => {
  const ladder = setPeriods(fixtureModel('ladder-20-states'), 120);
  const [first, second] = ladder.states;
  await openModelFile(page, ladder);
  await goToTab(page, 'Model');
  await enter(page, `Regular care: ${first} to ${second}`, '5%');
  await enter(page, `Worth under special care: ${first}`, 1234);
  await page.getByRole('switch', { name: /Capacity varies/ }).click();

  const clipped = (inputs) =>
    inputs.filter((input) => input.scrollWidth > input.clientWidth + 1).map((input) => input.value);
  expect(await page.getByRole('grid').locator('input').evaluateAll(clipped)).toEqual([]);
  const boxes = await page
    .locator('button[data-node]')
    .evaluateAll((nodes) => nodes.map((node) => node.getBoundingClientRect().toJSON()));
  expect(boxes).toHaveLength(20);
  expect(boxes.slice(1).every((box, at) => box.top > boxes[at].bottom)).toBe(true);
  await expectFitsPhone(page);

  const edited = await savedModel(page);
  await goToTab(page, 'Plan');
  await freshResult(page);
  await expect(planGrid(page).locator('[role=gridcell]')).toHaveCount(20 * 119);
  // The solver may improve the plan between the two readings.
  await expect
    .poll(async () => Math.round(totalOf(edited, await shownPlan(page))) - (await shownTotal(page)))
    .toBe(0);
  await expectFitsPhone(page);
});

test('5,000 listed scenarios can be edited together and alone', async ({ page }) => {
  const drawn = updateRecipe(setPeriods(HEART_FAILURE_CLINIC, 3), { count: 5000 });
  await openModelFile(page, listScenarios(drawn));
  await goToTab(page, 'Model');
  await enter(page, 'Usual care: Stable to Death', '0.05');
  await page.getByRole('combobox', { name: /Of 5,000 scenarios/ }).selectOption('4981 to 5000');
  await page.getByRole('button', { name: 'Edit the numbers of Scenario 5000' }).click();
  await enter(page, 'Worth under usual care: Stable', 7);

  const saved = await savedModel(page);
  const scenarios = saved.scenarios.map((scenario) => wholeEstimates(saved, scenario).cares[0]);
  const deaths = scenarios.map(({ transitions }) => transitions[0][4]);
  expect(deaths.reduce((total, chance) => total + chance) / 5000).toBeCloseTo(0.05, 10);
  expect(new Set(deaths).size).toBe(5000);
  expect(scenarios.slice(-2).map(({ rewards }) => rewards[0])).toEqual([0.2, 7]);
});
