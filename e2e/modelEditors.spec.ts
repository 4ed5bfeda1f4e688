import { toModelFile } from '../src/formats/modelFile.ts';
import { CHRONIC_CARE } from '../src/model/examples/chronicCare.ts';
import { HEART_FAILURE_CLINIC } from '../src/model/examples/heartFailureClinic.ts';
import { PUMP_MAINTENANCE } from '../src/model/examples/pumpMaintenance.ts';
import { centralNumbers, scenarioNumbers } from '../src/model/numbers.ts';
import { COUNTINGS } from '../src/model/types.ts';
import { button, cell, editorFor, press } from './support/editors.ts';
import { savedModel, totalOf } from './support/models.ts';
import { enter, expect, expectAccessible, expectFitsPhone, goToTab } from './support/page.ts';
import { numberIn, openApp, openLinkTo, settledResult, shownPlan, test } from './support/page.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const central = (model) => centralNumbers(model).at(0);
const near = (rows) => rows.map((row) => row.map((value) => expect.closeTo(value, 12)));

async function paste(page, name, text) {
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await cell(page, name).click();
  await page.keyboard.press('Control+v');
}

test('a matrix behaves like a spreadsheet, and a bad cell changes nothing', async ({ page }) => {
  await editorFor(page, HEART_FAILURE_CLINIC);
  await page.getByRole('radio', { name: 'Chances in a quarter' }).check();
  const regular = (move) => cell(page, `Usual care: ${move}`);
  const total = page
    .getByRole('grid', { name: 'Moves under usual care' })
    .locator('[data-total="0"]');

  await regular('Stable to Symptomatic').fill('20%');
  await expect(regular('Stable to Stable')).toHaveValue('0.75');
  await press(page, 'Escape');
  await expect(regular('Stable to Stable')).toHaveValue('0.85');

  await enter(page, 'Usual care: Stable to Death', '12');
  await expect(page.getByRole('alert')).toContainText('For a percentage, type "12%"');
  await enter(page, 'Usual care: Stable to Death', '0.9');
  await expect(page.getByRole('alert')).toContainText('add up to 1.035');
  await expect(total).toHaveText('1.035');
  await expect(button(page, 'Undo')).toBeDisabled();
  await press(page, 'ArrowUp', 'Escape');
  await expect(page.getByRole('alert')).toHaveCount(0);

  await paste(
    page,
    'Usual care: Stable to Stable',
    '0,7\t0,2\t\t5%\tC\r\n0,1\t#\t0,1\t0,1\t0,1\r\n',
  );
  await expect(regular('Stable to Death')).toHaveValue('0.05');
  await press(page, 'Shift+ArrowDown', 'Shift+ArrowRight', 'Control+c');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('0.7\t0.2\n0.1\t0.6');
  await press(page, 'ArrowDown', 'ArrowRight');
  await expect(regular('Symptomatic to Symptomatic')).toBeFocused();

  await paste(page, 'Usual care: Advanced to Death', '0.1\t0.2');
  await expect(page.getByRole('alert')).toContainText('Nothing was pasted');
  expect(central(await savedModel(page)).cares[0].transitions.slice(0, 3)).toEqual(
    near([
      [0.7, 0.2, 0, 0.05, 0.05],
      [0.1, 0.6, 0.1, 0.1, 0.1],
      [0, 0.1, 0.65, 0.15, 0.1],
    ]),
  );
  await button(page, 'Undo').click();
  expect(toModelFile(await savedModel(page))).toEqual(toModelFile(HEART_FAILURE_CLINIC));

  await page.locator('[data-move="2 4"]').dispatchEvent('click');
  await expect(regular('Advanced to Death')).toBeFocused();

  await page.getByRole('radio', { name: 'Observed counts', exact: true }).check();
  await paste(page, 'Nurse follow-up: Stable to Stable', '1,500\t400\t0\t60\t40');
  const counted = await savedModel(page);
  expect(counted.recipe.sampleSizes[1][0]).toBe(2000);
  expect(central(counted).cares[1].transitions[0]).toEqual([0.75, 0.2, 0, 0.03, 0.02]);
});

test('groups, rules, costs and the other fields reach the saved file', async ({ page }) => {
  await editorFor(page, HEART_FAILURE_CLINIC);
  await enter(page, 'Name: Stable', 'Advanced');
  await expect(page.getByRole('alert')).toContainText('used twice');
  await enter(page, 'Name: Stable', '<b>Well</b>');
  await button(page, 'Add the rule').click();
  await button(page, 'Move <b>Well</b> down').click();
  await button(page, 'Remove Advanced').click();
  await paste(page, 'Name: Just discharged', 'Home\t70\t5\nHospice\t30\t2');
  await enter(page, 'Cost under nurse follow-up: Hospice', '£1 200');
  await enter(page, 'Nurse hours each in nurse follow-up: Hospice', '2.5');
  await enter(page, 'Worth in the last quarter: Home', '-1');
  await enter(page, 'Discount rate', '3');
  await enter(page, 'Discount rate for costs', '6% a quarter');
  await enter(page, 'Worth after Death', '-0.5');
  await enter(page, 'Seed', '9');
  await expect(page.getByText('invents an effect where two rows are the same')).toBeVisible();
  await page.getByRole('switch', { name: 'Paired noise' }).click();
  await page.getByRole('switch', { name: 'Never withdraw nurse follow-up' }).click();

  const model = await savedModel(page);
  expect(model).toMatchObject({
    states: ['Symptomatic', '<b>Well</b>', 'Home', 'Hospice'],
    population: 560,
    initialMix: [180, 280, 70, 30],
    rules: [{ state: '<b>Well</b>', cares: [1], from: 1 }],
    priority: ['Home', 'Symptomatic', '<b>Well</b>', 'Hospice'],
    discountRate: expect.closeTo(1.03 ** 0.25 - 1, 12),
    costDiscountRate: 0.06,
    absorbingReward: -0.5,
    neverWithdraw: true,
    recipe: { seed: 9, finalRewards: 'nominal', paired: true },
  });
  expect(model.resources[0].use[1]).toEqual([4, 1.5, 7, 2.5]);
  expect(central(model)).toMatchObject({
    arrivals: [10, 15, 5, 2],
    finalRewards: [0.17, 0.2, -1, 0.12],
    cares: [{}, { costs: [640, 240, 3620, 1200] }],
  });
  await expectAccessible(page);
  await expectFitsPhone(page);
});

test('shows the total under each counting, and undoes a drawn capacity in one step', async ({
  page,
}) => {
  await openLinkTo(page, { ...PUMP_MAINTENANCE, planKind: 'groups' });
  await settledResult(page);
  const plan = await shownPlan(page);
  await goToTab(page, 'Model');
  for (const counting of COUNTINGS) {
    await expect
      .poll(async () => numberIn(await page.locator(`[data-counting=${counting}]`).textContent()))
      .toBe(Math.round(totalOf({ ...PUMP_MAINTENANCE, counting }, plan)));
  }
  await page.getByRole('radio', { name: /Half and half/ }).check();
  await expect(page.getByText('counts it a second time')).toBeVisible();

  const drawing = page.getByRole('slider', { name: 'Profile by period' });
  await drawing.hover({ position: { x: 50, y: 100 } });
  const box = await drawing.boundingBox();
  await page.mouse.down();
  await page.mouse.move(box.x + box.width - 12, box.y + 30, { steps: 3 });
  await page.mouse.up();
  const [{ capacity }] = (await savedModel(page)).resources;
  expect(capacity.slice(1).every((value, at) => value > capacity[at])).toBe(true);
  await button(page, 'Undo').click();
  await drawing.press('Home');
  await drawing.press('ArrowDown');
  expect((await savedModel(page)).resources[0].capacity).toEqual(
    PUMP_MAINTENANCE.resources[0].capacity.with(0, 290),
  );
});

test('edits listed scenarios one at a time and all together', async ({ page }) => {
  await editorFor(page, PUMP_MAINTENANCE);
  await enter(page, 'No servicing: As new to Worn', '0.2');
  await button(page, 'Edit the numbers of Heavy silt').click();
  await enter(page, 'Worth under no servicing: Worn', '5');
  const model = await savedModel(page);
  expect(central(model).cares[0].transitions[0][1]).toBeCloseTo(0.2, 10);
  const [clean, usual, heavy] = [0, 1, 2].map((at) => scenarioNumbers(model, at).at(0).cares[0]);
  expect(clean.transitions[0][1]).toBeLessThan(usual.transitions[0][1]);
  expect([clean, usual, heavy].map(({ rewards }) => rewards[1])).toEqual([9, 9, 5]);

  await button(page, 'Add a copy of Clean water').click();
  await enter(page, 'Weight: Scenario 4', '4');
  await button(page, 'Remove Usual silt').click();
  expect((await savedModel(page)).scenarios.map(({ weight }) => weight)).toEqual([1, 1, 4]);
  await expectAccessible(page);
  await expectFitsPhone(page);
});

test('inspects a drawn scenario, and opens an example with its story', async ({ page }) => {
  await openApp(page);
  await goToTab(page, 'Model');
  await page.getByText('Inspect a scenario').click();
  await enter(page, 'Scenario number', 37);
  const shown = page
    .getByRole('table', { name: 'Scenario 37 under special care' })
    .getByRole('cell');
  const drawn = scenarioNumbers(CHRONIC_CARE, 36).at(0).cares[1].transitions[0][0];
  expect(numberIn(await shown.first().textContent())).toBeCloseTo(drawn, 4);
  await expectFitsPhone(page);

  await button(page, 'New model').click();
  await page.getByRole('menuitem', { name: /HIV therapy/ }).click();
  await expect(page.getByRole('region', { name: 'About this model' })).toContainText('heemod');
  await enter(page, 'Capacity value', 1000);
  await expect(page.getByRole('row', { name: /^Priority list/ })).toContainText('£5,100');
});

test('each step of the guided start is accessible and fits a phone', async ({ page }) => {
  await page.goto('./#/model');
  await button(page, 'New model').click();
  await page.getByRole('menuitem', { name: /Guided start/ }).click();
  await enter(page, 'People at the start: Group 1', 'many');
  await button(page, 'Next: Moves').click();
  await expect(cell(page, 'People at the start: Group 1')).toBeFocused();
  await expectAccessible(page);
  await press(page, 'Escape');
  for (const step of ['Moves', 'Worth', 'Capacity', 'Uncertainty']) {
    await expectFitsPhone(page);
    await button(page, `Next: ${step}`).click();
  }
  await expect(
    page.getByText('Nothing differs yet between regular care and special care'),
  ).toBeVisible();
  await expectAccessible(page);
  await expectFitsPhone(page);
});

test('a relative risk scales the moves that it lists, and the user can change them', async ({
  page,
}) => {
  await editorFor(page, CHRONIC_CARE);
  await button(page, 'Add an effect of special care').click();
  await cell(page, 'Risk of getting worse').fill('0.5');
  await cell(page, 'Chance of getting better').fill('2');
  await page.getByLabel('Low-Moderate to Low-Complex counts as').selectOption('No effect');
  await expectAccessible(page);
  await button(page, 'Apply the effect').click();
  const [regular, special] = central(await savedModel(page)).cares;
  const ratio = (from, to) => special.transitions[from][to] / regular.transitions[from][to];
  // Becoming more engaged is better, though it leads further down the list.
  expect([ratio(0, 1), ratio(0, 3), ratio(3, 0), ratio(1, 2)]).toEqual(
    [0.5, 2, 0.5, 1].map((factor) => expect.closeTo(factor, 9)),
  );
});

test('a block pasted with its labels is read by them', async ({ page }) => {
  await editorFor(page, HEART_FAILURE_CLINIC);
  const names = HEART_FAILURE_CLINIC.states;
  const block = [
    ['', HEART_FAILURE_CLINIC.absorbingState, ...names],
    ...names.map((from) => [from, '25%', ...names.map((to) => (to === from ? '75%' : '0'))]),
  ];
  await paste(page, 'Usual care: Stable to Stable', block.map((row) => row.join('\t')).join('\n'));
  await page.getByRole('button', { name: 'Replace usual care' }).click();
  expect(central(await savedModel(page)).cares[0].transitions[0]).toEqual([0.75, 0, 0, 0, 0.25]);
});
