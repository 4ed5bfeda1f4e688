import { readFileSync } from 'node:fs';
import { evaluateBaseline, evaluateList } from '../src/evaluate/evaluate.ts';
import { DIABETES_SERVICE } from '../src/model/examples/diabetesService.ts';
import { HIV_THERAPY } from '../src/model/examples/hivTherapy.ts';
import { centralNumbers, scenarioNumbers } from '../src/model/numbers.ts';
import { parseModel } from '../src/model/parseModel.ts';
import { compileProblem } from '../src/model/problem.ts';
import { range } from '../src/model/vectors.ts';
import { doDiabetesTask } from './support/diabetesTask.ts';
import { button, cell, editorFor, press } from './support/editors.ts';
import { savedModel } from './support/models.ts';
import { enter, expect, expectAccessible, expectFitsPhone, goToTab } from './support/page.ts';
import { result, test } from './support/page.ts';
import { asShown, figureIn, shownGain, shownList } from './support/plans.ts';

/** Few scenarios, so that the solver leaves the machine to the editors. */
const SERVICE = { ...DIABETES_SERVICE, recipe: { ...DIABETES_SERVICE.recipe, count: 3 } };

async function typeFields(page, ...texts) {
  for (const text of texts) {
    await page.keyboard.type(text);
    await press(page, 'Tab');
  }
}

async function expectUsable(page) {
  await expectAccessible(page);
  await expectFitsPhone(page);
}

test('the diabetes task, done in the guided start, gives the totals of its model file', async ({
  page,
}) => {
  await doDiabetesTask(page, async (name) => {
    if (['cares', 'ageing', 'capacity'].includes(name)) await expectUsable(page);
  });
  const written = parseModel(JSON.parse(readFileSync('fixtures/diabetes-task.json', 'utf8')));
  const problem = compileProblem(written);
  const list = await shownList(page, written);
  const expected = evaluateList(problem, list);
  expect(Number(await result(page).getAttribute('data-value'))).toBeCloseTo(expected.value, 6);
  expect(await shownGain(page)).toBe(asShown(expected.value - evaluateBaseline(problem).value));
  await expect
    .poll(() => figureIn(page, 'Priority list', 'Extra cost'))
    .toBe(Math.round(expected.cost));
  // Neither care does anything for those with complications, so none of them is served.
  expect(expected.served.map((byCare) => byCare[1][2] + byCare[2][2])).toEqual(
    range(20).map(() => 0),
  );
  // Neither unit was named: they come from the utilities and the prices.
  await expect(result(page)).toContainText(/or £[\d,]+ per QALY/);
  await page.getByRole('button', { name: 'Report' }).click();
  await expect(page.getByText('Costs are discounted at 3.5% a year.')).toBeVisible();
});

test('a formula is completed, worked out as it is typed, and refused in place', async ({
  page,
}) => {
  await editorFor(page, SERVICE);
  const regain = cell(page, 'Usual care: Uncontrolled to Controlled');
  const help = page.getByRole('status', { name: 'Formula' });
  await expect(regain).toHaveValue('0.0694');
  await regain.focus();
  await expect(regain).toHaveValue('25% a year');
  await expect(help).toContainText('RESCALE(0.25, 1 / 4)');

  await page.keyboard.type('=la');
  await expect(page.getByRole('option', { name: /^lapse/, selected: true })).toBeVisible();
  await expectAccessible(page);
  await press(page, 'Tab');
  await page.keyboard.type(' / 2 + period / 1000');
  await expect(help).toContainText('0.101 in quarter 1, and 0.12 in quarter 20');
  await press(page, 'Enter');
  await expect(regain.locator('..').locator('[data-sparkline]')).toBeVisible();
  await expect(cell(page, 'Nurse visits: Uncontrolled to Controlled')).toHaveValue('0.101');

  await enter(page, 'Usual care: Uncontrolled to Controlled', '=lapsed / 2');
  await expect(page.getByRole('alert')).toContainText('unknown name "lapsed"');
  await enter(page, 'Usual care: Uncontrolled to Controlled', '=period / 10');
  await expect(page.getByRole('alert')).toContainText('period 10');
  await button(page, 'Undo').click();
  await expect(regain).toHaveValue('0.0694');
  await expect(button(page, 'Undo')).toBeDisabled();

  await enter(page, 'Usual care: Controlled to Uncontrolled', '30% (25 to 35) a year');
  const visited = 1 - 0.7 ** (0.6 / 4);
  await expect(cell(page, 'Nurse visits: Controlled to Uncontrolled')).toHaveValue(
    visited.toFixed(4),
  );
});

test('parameters are named, renamed, drawn, slid and varied between scenarios', async ({
  page,
}) => {
  await editorFor(page, SERVICE);
  await button(page, 'Add a parameter').press('Enter');
  await page.getByLabel('It stands for').selectOption('Worth under usual care: Complications');
  await press(page, 'Tab');
  await typeFields(page, 'utility', '0.6 (0.5 to 0.7)', 'A survey');
  await button(page, 'Add it').press('Enter');
  await enter(page, 'Parameter: utility', 'quality');
  await button(page, 'Remove quality').click();
  await expect(
    page.getByText('is still used in “Worth under usual care: Complications”'),
  ).toBeVisible();

  await cell(page, 'Source: quality').focus();
  await press(page, 'End', 'ArrowRight', 'ArrowRight', 'Enter');
  await expect(page.getByLabel('Distribution')).toHaveValue('beta');
  await expect(page.getByRole('dialog')).toContainText('about 0.5 and 0.7');
  await page.getByRole('switch', { name: 'Slider on the Plan screen' }).press('Space');
  await expectUsable(page);
  await page.getByRole('dialog').getByRole('button', { name: 'Save' }).press('Enter');
  const named = await savedModel(page);
  expect(named.estimates.cares[0].rewards[2]).toBe('quality / 4');
  expect(named.parameters.at(-1)).toMatchObject({ name: 'quality', low: 0.5, source: 'A survey' });

  await page.getByRole('radio', { name: 'Named scenarios' }).check();
  await page.getByLabel('Let a parameter differ').selectOption('quality');
  await enter(page, 'quality: Pessimistic', 0.4);
  const listed = await savedModel(page);
  expect(range(3).map((at) => scenarioNumbers(listed, at).at(0).cares[2].rewards[2])).toEqual([
    0.1, 0.15, 0.15,
  ]);
  await expectUsable(page);
  await goToTab(page, 'Plan');
  await expect(page.getByRole('slider', { name: 'quality' })).toBeVisible();
});

test('a life table, another period, the years after the plan and one-off costs', async ({
  page,
}) => {
  await editorFor(page, { ...HIV_THERAPY, scenarios: undefined, recipe: SERVICE.recipe });
  await enter(page, 'Plan for', '10 years');
  await button(page, 'Add ageing').press('Enter');
  await page.getByRole('radio', { name: 'A life table' }).check();
  await cell(page, 'Life table').fill(
    'Age\tMale qx\tFemale qx\n40\t0.002\t0.001\n45\t0.004\t0.003\n50\t0.006\t0.005',
  );
  await page.getByLabel('Column').selectOption({ index: 1 });
  await enter(page, 'Age at the start', 30);
  await expect(page.getByRole('dialog')).toContainText('starts at 40');
  await enter(page, 'Age at the start', 42);
  await enter(page, 'Excess risk in AIDS', '50 (40 to 60)');
  await expectUsable(page);
  await button(page, 'Apply ageing').press('Enter');

  await enter(page, 'One period is a', 'quarter');
  await expect(page.getByRole('dialog')).toContainText('10 years become 40 quarters');
  await expect(page.getByRole('dialog')).toContainText('approximate');
  await button(page, 'Convert the model').press('Enter');
  await expect(cell(page, 'Plan for')).toHaveValue('10 years');

  await button(page, 'Add a one-off cost').press('Enter');
  await page.getByLabel('To group').selectOption('AIDS');
  await button(page, 'Add').press('Enter');
  await page.keyboard.type('£3000\n');
  await enter(page, 'Willingness to pay per life-year', '20,000');
  await button(page, 'Add a resource').press('Enter');
  await typeFields(page, 'Clinic hours', '900');
  await button(page, 'Add it').press('Enter');
  await page.getByLabel('When the plan ends, count').selectOption('Each group’s remaining years');
  const left = cell(page, 'Worth in the last quarter: AIDS');
  const years = Number(await left.inputValue());
  await enter(page, 'Worth under one drug: AIDS', '0.5 a year');
  await expect.poll(async () => Number(await left.inputValue())).toBeCloseTo(years / 2, 2);

  const model = await savedModel(page);
  expect(centralNumbers(model).at(12).cares[0].transitions[2][3]).toBeCloseTo(
    1 - 0.997 ** (50 / 4),
    12,
  );
  expect(model.estimates.cares[0].moveCosts[0][2]).toBe(3000);
  expect(model).toMatchObject({
    willingnessToPay: 20_000,
    resources: [{ capacity: 400 }, { name: 'Clinic hours', capacity: 900 }],
  });
  await expectUsable(page);
  for (const _ of range(8)) await button(page, 'Undo').click();
  await expect(button(page, 'Undo')).toBeDisabled();
});

test('a model of 200 states is edited as a list of moves', async ({ page }) => {
  const states = range(200).map((state) => `Stage ${state + 1}`);
  const onward = states.slice(1).map((next, at) => [states[at], { [next]: 0.1, Death: 0.01 }]);
  const cares = { Usual: { transitions: Object.fromEntries(onward), rewards: { 'Stage 1': 1 } } };
  const file = {
    format: 'headroom-model',
    version: 2,
    states,
    cares: ['Usual', 'Extra'],
    estimates: { cares },
  };
  await editorFor(
    page,
    parseModel({ ...file, population: 200, initialMix: states.map(() => 1), periods: 2 }),
  );
  const moves = page.getByRole('grid', { name: 'Moves', exact: true });
  await page.getByRole('searchbox', { name: 'Find a move' }).fill('stage 150 to');
  await expect(moves.getByRole('rowheader')).toHaveText([
    'Stage 150 to Stage 151',
    'Stage 150 to Death',
  ]);
  await moves.getByLabel('Extra: Stage 150 to Death').fill('0.5%');
  await press(page, 'Enter');
  await page.getByText('Add a move').click();
  await page
    .getByRole('group', { name: 'New move' })
    .getByLabel('To group')
    .selectOption('Stage 77');
  await page.getByRole('group', { name: 'New move' }).getByText('Add').click();
  await page.keyboard.type('2%\n');
  await expectFitsPhone(page);
  const { transitions } = centralNumbers(await savedModel(page)).at(0).cares[1];
  expect([transitions[149][200], transitions[0][76], transitions[0][0]]).toEqual(
    [0.005, 0.02, 0.87].map((p) => expect.closeTo(p, 12)),
  );
});
