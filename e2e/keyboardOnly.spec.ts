import { updateRecipe } from '../src/model/edits/whatIf.ts';
import { parseModel } from '../src/model/parseModel.ts';
import { totalOf } from './support/models.ts';
import { expect, freshResult, numberIn, openApp, planGrid, settledResult } from './support/page.ts';
import { shownPlan, shownTotal, test } from './support/page.ts';

const WORTH = [21, 17, 11];

/** What the keys below should build, written out by hand. */
const UNPAIRED = parseModel({
  format: 'headroom-model',
  version: 1,
  states: ['Steady', 'Unsteady', 'Frail'],
  population: 500,
  initialMix: [300, 150, 50],
  periods: 7,
  capacity: 200,
  recipe: {
    kind: 'noise',
    count: 100,
    seed: 1,
    noise: 0.15,
    finalRewards: 'mean',
    nominal: {
      regular: {
        transitions: [
          [0.864, 0.125, 0.001, 0.01],
          [0.05, 0.795, 0.125, 0.03],
          [0, 0.125, 0.675, 0.2],
        ],
        rewards: WORTH,
      },
      special: {
        transitions: [
          [0.9164, 0.075, 0.0006, 0.008],
          [0.05, 0.851, 0.075, 0.024],
          [0, 0.125, 0.715, 0.16],
        ],
        rewards: WORTH,
      },
    },
  },
});

const FALLS = updateRecipe(UNPAIRED, { paired: true });

/** Fields filled in and buttons pressed, for the same model in the first release. */
const RELEASED_STEPS = 33;

test('builds a model, overrules, pins, compares and undoes by keyboard alone', async ({ page }) => {
  const { keyboard } = page;
  const field = (name) => page.getByRole('textbox', { name, exact: true });
  const button = (name) => page.getByRole('button', { name }).first();
  const reach = async (target, key = 'Tab') => {
    const element = await target.elementHandle();
    for (let presses = 0; presses < 60; presses++) {
      if (await element.evaluate((node) => node.contains(document.activeElement))) return;
      await keyboard.press(key);
    }
    throw new Error(`${key} never reaches ${target}`);
  };
  let steps = 0;
  const activate = async (target, key?) => {
    steps++;
    await reach(target, key);
    await keyboard.press('Enter');
  };
  /** Types each text and tabs on. An empty one passes over its cell. */
  const typeFrom = async (name, ...texts) => {
    await reach(field(name));
    steps += texts.filter(Boolean).length;
    for (const text of texts) {
      await keyboard.type(text);
      await keyboard.press('Tab');
    }
  };
  const expectTotal = async (model, strategy) =>
    expect.poll(() => shownTotal(page)).toBe(Math.round(totalOf(model, strategy)));

  await openApp(page);
  await activate(page.locator('header [aria-haspopup=menu]').first());
  await activate(page.getByRole('menuitem', { name: /Guided start/ }), 'ArrowDown');

  await typeFrom('Name: Group 1', 'Steady', '300', '', 'Unsteady', '150');
  await activate(button('Add a group'));
  await typeFrom('Name: Group 3', 'Frail', '50');
  await typeFrom('One period is a', 'quarter', '18 months');
  await activate(button('Next: Moves'));

  await typeFrom('Regular care: Steady to Unsteady', '12.5%', '1e-3', '1%');
  await typeFrom('Regular care: Unsteady to Steady', '.05', '', '0,125', '0.03');
  await typeFrom('Regular care: Frail to Unsteady', '1/8', '', '20%');
  await activate(button('Add an effect'));
  await typeFrom('Risk of getting worse', '0.6', '', '0.8');
  await activate(button('Apply the effect'));
  await activate(button('Next: Worth'));

  await typeFrom('Worth under regular care: Steady', '21', '', '17', '', '11');
  await activate(button('Next: Capacity'));
  await typeFrom('Capacity', '200');
  await activate(button('Next: Uncertainty'));
  await typeFrom('Estimates may be off by', '15');
  await activate(button('See the plan'));
  expect(steps).toBeLessThanOrEqual(RELEASED_STEPS);

  await freshResult(page);
  await reach(page.getByRole('radio', { name: /^Priority list/ }));
  await keyboard.press('ArrowLeft');
  await expect(page.getByRole('radio', { name: /^Whole groups/ })).toBeChecked();
  await settledResult(page);
  const best = await shownPlan(page);
  expect(best[0]).toEqual([0, 1, 1]);
  await expectTotal(FALLS, best);

  await activate(button('Pin to compare'));
  await reach(planGrid(page));
  await keyboard.press('ArrowDown');
  await keyboard.press('Enter');
  const overruled = [[0, 0, 1], ...best.slice(1)];
  await expectTotal(FALLS, overruled);
  expect(await shownPlan(page)).toEqual(overruled);

  const comparison = page.getByRole('region', { name: 'Pinned and now' });
  await expect(comparison).toContainText('The inputs are the same, and 1 cell');
  const change = numberIn(await comparison.getByText('changes by').textContent());
  expect(change).toBeCloseTo(totalOf(FALLS, overruled) - totalOf(FALLS, best), 0);

  await keyboard.press('Control+z');
  await expectTotal(FALLS, best);

  await reach(field('Capacity value'));
  await keyboard.type('350\n');
  await expect(comparison).toContainText('1 input and');
  await settledResult(page);
  const roomier = await shownPlan(page);
  expect(totalOf(FALLS, roomier)).toBeGreaterThan(totalOf(FALLS, best));
  await expectTotal(FALLS, roomier);

  await keyboard.press('Control+z');
  await expect(field('Capacity value')).toHaveValue('200');
  await freshResult(page);
  await expectTotal(FALLS, best);
});
