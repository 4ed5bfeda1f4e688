import type { Page } from '@playwright/test';
import {
  caption,
  cells,
  CHANCES,
  click,
  expectReveal,
  shown,
  total,
  totalOf,
} from './support/course.ts';
import { enter, expect, expectAccessible, expectFitsPhone, test } from './support/page.ts';

const sum = (page: Page) => page.getByRole('dialog').getByTestId('sum');

/** The worths of Well and Sick one period earlier, under a policy or else the better care. */
function sweep(worths: number[], discount: number, policy?: number[]) {
  return [10, 4].map((reward, state) => {
    const options = CHANCES(0.3).map(({ [state]: [toWell, toSick] }, care) => {
      return reward - 3 * care + discount * (toWell * worths[0] + toSick * worths[1]);
    });
    return policy ? options[policy[state]] : Math.max(...options);
  });
}

function afterSweeps(count: number, discount = 0.9, policy?: number[]) {
  let worths = [0, 0];
  for (let done = 0; done < count; done++) worths = sweep(worths, discount, policy);
  return worths;
}

const errorOf = (worths: number[], discount = 0.9) =>
  Math.max(...afterSweeps(999, discount).map((truth, state) => truth - worths[state]));

test('the lesson on planning for ever', async ({ page }) => {
  await page.goto('./#/learn/decisions/predict');
  await click(page, 'Next lesson');
  await click(page, 'To the end');
  // 10 + 9 + 8.1, of 10 ÷ (1 − 0.9)
  await expect(cells(page, 'A patient who', 2)).toHaveText(['0.81', '8.1', '27.1', '72.9']);
  await expect(caption(page)).toContainText('creeps up to 100');

  await click(page, 'Next');
  const well = page.getByRole('group', { name: 'Well', exact: true });
  await expect(well).toContainText(`worth ${shown(afterSweeps(999, 0.9, [0, 0])[0])}.`);
  await expect(caption(page)).toContainText('It fails');
  await page.getByRole('radio', { name: 'Both' }).check();
  await expect(well).toContainText(`worth ${shown(afterSweeps(999)[0])}.`);
  await expect(caption(page)).toContainText('It passes');

  await click(page, 'Next');
  const row = (serves: string, worths: number[]) => [
    serves,
    ...[...worths, errorOf(worths)].map(shown),
  ];
  for (const [at, serves] of ['Nobody', 'Nobody', 'Both', 'Both'].entries()) {
    await expect(cells(page, 'Value iteration', at)).toHaveText(row(serves, afterSweeps(at + 1)));
    await click(page, 'Step forward');
  }
  await expect(cells(page, 'Policy iteration', 0)).toHaveText(
    row('Nobody', afterSweeps(999, 0.9, [0, 0])),
  );
  await expect(cells(page, 'Policy iteration', 1)).toHaveText(row('Both', afterSweeps(999)));

  await click(page, 'Next');
  let needed = 1;
  while (errorOf(afterSweeps(needed)) >= 0.01) needed++;
  await expect(caption(page)).toContainText(
    `from sweep 3, when the error is ${shown(errorOf(afterSweeps(3)))}. It takes ${needed} sweeps`,
  );
  await click(page, 'Next');
  await enter(page, 'Discount factor value', 0.8);
  await expectReveal(page, `${shown(0.8 * errorOf(afterSweeps(6, 0.8), 0.8))} points`);
});

test('the lesson on the priority list', async ({ page }) => {
  await page.goto('./#/learn/list');
  await expect(caption(page)).toContainText('for the Well and the Sick');
  await enter(page, 'Price of a place value', 2);
  // Period 2: the Well are worth 22.54, and the Sick 1 − 2 + 0.5 × 17.2 + 0.4 × 7.4.
  await expect(page.locator('[data-working="Sick in period 1, special"]')).toHaveText(
    '1 − 2 + 0.5 × 22.54 + 0.4 × 10.56 ≈ 14.49',
  );
  await click(page, 'Next');
  await expect(caption(page)).toHaveText(
    'Patients want 40 places, and there are 60. Lower the price.',
  );
  await enter(page, 'Price of a place value', 1);
  await expect(caption(page)).toContainText('want 100 places');
  await enter(page, 'Price of a place value', 1.6);
  // The Well tie when price = 0.3 × 22.54 − 0.2 × (12.56 − price) − 3.
  await expect(caption(page)).toContainText(
    /meets the capacity at a price of 1\.56.*the 20 places/,
  );

  await click(page, 'Next');
  await expect(cells(page, 'Index', 0)).toHaveText([
    '1.56 second',
    '0.68 second',
    '−0.8 not listed',
  ]);
  await expect(cells(page, 'Index', 1)).toHaveText(['3.98 first', '2.4 first', '0.2 first']);

  await click(page, 'Next');
  // 20 of 60 Well and 40 Sick are served; then 30 of 62 and 30; then the 24.6 Sick, with 61.2 Well.
  const list =
    760 -
    180 +
    (740 - 180) +
    (612 + 24.6) +
    10 * (61.2 * 0.6 + 24.6 * 0.5) +
    4 * (61.2 * 0.3 + 24.6 * 0.4);
  await expect(total(page, 'The list')).toHaveText(shown(list));
  await expect(page.locator('[data-working="The list gains"]')).toContainText(
    shown(list - totalOf('00 00 00')),
  );
  await expect(caption(page)).toContainText(`${shown(list - totalOf('01 01 01'))} points more`);

  await click(page, 'Next');
  await expect(page.getByRole('group', { name: 'The list serves' })).toContainText('20 of 60 Well');
  await expect(page.locator('[data-working]')).toHaveText(['60 − 20 = 40', '62 − 30 = 32']);
  await click(page, 'Next');
  await expectReveal(page, 'Well');
});

test('an arc of PADP opens down to the clinic’s table', async ({ page }) => {
  await page.goto('./#/learn/padp/network?at=7');
  await cells(page, 'Arcs', 1).getByRole('button', { name: '640' }).click();
  await expect(sum(page)).toHaveText('56 × 9 + 34 × 4 = 640');
  await sum(page).getByRole('button', { name: '56' }).click();
  await expect(sum(page)).toHaveText('60 × 0.6 + 40 × 0.5 = 56');
  await expectAccessible(page);
  await expectFitsPhone(page);
  await click(page, 'Back to Earned in period 2');
  await expect(sum(page)).toContainText('= 640');
  await page.keyboard.press('Escape');
  await click(page, 'The clinic’s table');
  await expect(cells(page, 'Chances and rewards', 3)).toHaveText([
    'Special',
    '3',
    '50%',
    '40%',
    '10%',
  ]);
});

test('a step says which numbers changed on the way into it', async ({ page }) => {
  const note = page.getByRole('note');
  await page.goto('./#/learn/padp/miss');
  await expect(note).toContainText('Burden of special care 3 (was 1) and Capacity 90 (was 80)');
  await enter(page, 'Capacity value', 55);
  await click(page, 'Back');
  await expect(note).toContainText('Capacity 80 (was 55)');
  await page.goto('./#/learn/chain/predict?fall=0.5');
  await page.reload();
  await expect(page.getByText('How many are Sick')).toBeVisible();
  await expect(note).toHaveCount(0);
  await click(page, 'Next lesson');
  await expect(note).toContainText('Well to Sick 30% (was 50%)');
  await click(page, 'Next');
  await expect(note).toHaveCount(0);
});

/** As the first release wrote them, with what each showed. */
const RELEASED = {
  'chain/patient?seed=2': 'The patient starts Well',
  'chain/cohort?at=1&recover=0.2': '44 Well, 38 Sick',
  'chain/predict?fall=0.5&at=1': '46.4 patients',
  'value/rewards?sick=5': '5 for a Sick one',
  'value/forward?plan=01-11-00&present&at=3': `total is ${shown(totalOf('01 11 00'))}`,
  'value/predict?burden=6&at=1': 'which makes −',
  'decisions/backward?at=6': 'choose special care, worth 17.68',
  'decisions/plan': shown(totalOf('11 11 01')),
  'decisions/predict?cure=0.6&at=1': '3.8 points',
  'capacity/limit?capacity=80&burden=1': shown(totalOf('01 10 11', { burden: 1 })),
  'capacity/predict?at=1': '0 points',
  'capacity/worth': 'needs 90 places',
  'scenarios/overflow?spread=0.1': 'perhaps 20% a period, perhaps 40%',
  'scenarios/evss?belief=0.9': 'For fast, patched',
  'scenarios/evpi': shown(totalOf('01 10 10', { fall: 0.5 })),
  'scenarios/predict?capacity=100&at=1': 'fits in both scenarios',
  'padp/network?capacity=70&burden=2&at=7': 'Into Well, from',
  'padp/miss': `PADP ends on ${shown(totalOf('01 01 01'))}`,
  'padp/predict?at=1': 'It was behind after period 1',
  'proof/mip?at=3': 'The shares in special care must fit',
  'proof/relaxation': '2,379.6',
  'proof/tree?at=99': `with ${shown(totalOf('01 01 01'))}`,
  'proof/predict': `plan worth ${shown(totalOf('01 01 01', { burden: 2 }))}`,
  'challenge/clinic?capacity=40': 'with 40 places',
  'challenge/play?plan=111-000-000-000-000&seed=3': 'Period 1 overflows',
  'challenge/predict': 'which group does it serve most often',
  teach: 'Set an exercise',
  'glossary/evss': 'Cost of planning for one scenario',
};

test('every released link shows what it showed', async ({ page }) => {
  for (const [address, text] of Object.entries(RELEASED)) {
    await page.goto(`./#/learn/${address}`);
    await expect(page.locator('main'), address).toContainText(text);
    await expect(page.getByText('cannot be used'), address).toHaveCount(0);
  }
});
