import { challengeClinic, USUAL_NUMBERS } from '../src/analyze/course/clinic.ts';
import { compileProblem } from '../src/model/problem.ts';
import { enumerateOptimum } from '../src/testing/enumerate.ts';
import { enter, expect, expectAccessible, expectFitsPhone } from './support/page.ts';
import { settledResult, shownPlan, shownTotal, test } from './support/page.ts';
import {
  caption,
  cells,
  click,
  expectReveal,
  grid,
  shown,
  total,
  totalOf,
} from './support/course.ts';

test('the lessons on the chain, the value of a plan and backward induction', async ({ page }) => {
  await page.goto('./#/learn');
  await click(page, 'Start');
  await click(page, 'Play');
  await expect(
    page.getByRole('list', { name: 'The patient so far' }).locator('li').nth(2),
  ).toBeVisible();
  await click(page, 'Next');
  await click(page, 'Step forward');
  // 60 × 0.6 + 40 × 0.1, 60 × 0.3 + 40 × 0.6, 60 × 0.1 + 40 × 0.3
  await expect(page.locator('[data-count]')).toHaveText(['40', '42', '18']);
  await click(page, 'Next');
  await enter(page, 'Your prediction', '37,2');
  await expectReveal(page, '37.2 patients');
  await expect(page.getByRole('status', { name: 'Answer' })).toContainText('You were right.');
  await enter(page, 'Well to Sick value', 50);
  // 28 × 0.5 + 54 × 0.6
  await expectReveal(page, '46.4 patients');

  await click(page, 'Next lesson');
  await expect(total(page, 'Your plan')).toHaveText(shown(totalOf('01 01 00')));
  await page.getByRole('gridcell', { name: 'Sick, period 3' }).click();
  await click(page, 'Next');
  await expect(page.locator('[data-working="Earned"]')).toHaveText('60 × 10 + 40 × 1 = 640');
  await click(page, 'Step forward');
  await expect(cells(page, 'The cohort', 1)).toHaveText(['56', '34', '10', '594', '1,234']);
  await click(page, 'To the end');
  await expect(caption(page)).toContainText(shown(totalOf('01 01 01')));
  await click(page, 'Next');
  await expectReveal(page, 'Rises');
  await expect(total(page, 'Switched')).toHaveText(shown(totalOf('11 01 01')));
  await enter(page, 'Burden of special care value', 6);
  await expectReveal(page, 'Falls');

  await click(page, 'Next lesson');
  await click(page, 'Step forward');
  await expect(page.locator('[data-working]')).toHaveText([
    '10 + 0.6 × 10 + 0.3 × 4 = 17.2',
    '7 + 0.9 × 10 + 0.1 × 4 = 16.4',
  ]);
  await click(page, 'To the end');
  await expect(cells(page, 'Worth', 1)).toHaveText([
    '17.68 special',
    '12.64 special',
    '7.6 special',
    '4 final',
  ]);
  await click(page, 'Next');
  await expect(total(page, 'Scored forwards')).toHaveText(shown(totalOf('11 11 01')));
  await click(page, 'Next');
  // (0.5 × 10 + 0.4 × 4) − (0.1 × 10 + 0.6 × 4)
  await expectReveal(page, '3.2 points');
});

test('the lessons on capacity and scenarios', async ({ page }) => {
  await page.goto('./#/learn/capacity');
  await expect(total(page, 'Best that fits')).toHaveText(shown(totalOf('01 01 01')));
  await expect(caption(page)).toContainText(shown(totalOf('11 11 01') - totalOf('01 01 01')));
  await click(page, 'Next');
  await expectReveal(page, '0 points');
  await enter(page, 'Capacity value', 85);
  await expectReveal(page, `${shown(totalOf('01 11 01') - totalOf('01 01 01'))} points`);
  await click(page, 'Next');
  // 56 Well and 34 Sick in period 2
  await expect(caption(page)).toContainText('needs 90 places');

  const [fast, slow] = [0.5, 0.1].map((fall) => (plan: string) => totalOf(plan, { fall }));
  const mean = (plan: string) => (fast(plan) + slow(plan)) / 2;
  await click(page, 'Next lesson');
  await expect(caption(page)).toContainText(
    `${shown(fast('01 10 10'))} in its own scenario, but overflows`,
  );
  // 60 × 0.8 + 40 × 0.5
  await expect(page.getByRole('list', { name: 'Places used if slow' })).toContainText('68 (over)');
  await click(page, 'Next');
  await expect(caption(page)).toContainText(
    `${shown((mean('01 01 01') - mean('01 00 00')) / 2)} points`,
  );
  await click(page, 'Next');
  await expect(caption(page)).toContainText(
    `${shown((fast('01 10 10') - fast('01 01 01')) / 2)} points`,
  );
  await click(page, 'Next');
  await expectReveal(page, 'No');
  await enter(page, 'Capacity value', 100);
  await expectReveal(page, 'Yes');
});

test('the lesson on PADP: the network ends on the answer of the solver, and explains its miss', async ({
  page,
}) => {
  await page.goto('./#/learn/padp/network?at=8');
  await click(page, 'Step back');
  // 40 × 3 + 60 × 10, then 56 × 9 + 34 × 4
  await expect(cells(page, 'Arcs', 1)).toHaveText(['720', '640', '1,360', '56', 'wins']);
  await click(page, 'To the end');
  const title = 'Traced back from the best last node';
  await expect(total(page, title)).toHaveText(shown(totalOf('01 10 11', { burden: 1 })));
  // Serving both takes 82, 90 or 88 places in period 2, and 81 after serving the Sick twice.
  await expect(page.locator('[data-arc=over-capacity]')).toHaveCount(4);
  const lastFrame = await shownPlan(page, grid(page, title));
  expect(lastFrame.map((policy) => policy.join(''))).toEqual(['01', '10', '11']);

  await click(page, 'Next');
  await expect(caption(page)).toContainText(`PADP ends on ${shown(totalOf('01 01 01'))}`);
  await expect(cells(page, 'The two ways', 0)).toHaveText([
    '1,082',
    '57',
    '20.8',
    shown(totalOf('00 11 01')),
  ]);
  await expect(cells(page, 'The two ways', 1)).toHaveText([
    '1,066',
    '67.4',
    '19.2',
    shown(totalOf('01 11 01')),
  ]);
  await click(page, 'Next');
  await expectReveal(page, 'Sick');
});

test('the lessons on the proof and the challenge', async ({ page }) => {
  await page.goto('./#/learn/proof');
  await page.getByRole('radio', { name: 'Capacity' }).check();
  await expect(page.getByRole('list', { name: 'Capacity' }).locator('math').first()).toHaveText(
    /^(𝑋|X)W11\+(𝑋|X)S11≤0\.6$/,
  );
  await click(page, 'Next');
  // All the Sick are served, and the Well fill the 60 places: 20 of 60, then 32 of 62.
  await expect(grid(page, 'Relaxed')).toContainText(/33%.*48%/);
  await expect(total(page, 'Relaxed')).toHaveText('2,379.6');
  await click(page, 'Next');
  await click(page, 'To the end');
  await expect(caption(page)).toContainText(
    `proven best for whole groups, with ${shown(totalOf('01 01 01'))}`,
  );
  await expect(page.locator('[data-fate=pruned]')).toHaveCount(6);
  await click(page, 'Next');
  await expect(
    page.getByText(`plan worth ${shown(totalOf('01 01 01', { burden: 2 }))}`),
  ).toBeVisible();
  await expectReveal(page, '2');

  await page.getByRole('link', { name: 'Beat the solver' }).click();
  await click(page, 'Next');
  const best = enumerateOptimum(
    compileProblem(challengeClinic({ ...USUAL_NUMBERS, capacity: 55 })),
  )!;
  const you = page.getByRole('list', { name: 'Scores' }).locator('li').first();
  const flip = (period: number, state: number) =>
    grid(page, 'Your plan').locator(`[data-state="${state}"] [data-period="${period}"]`).click();
  await expect(you).toHaveText('You 0');
  for (const [period, policy] of best.strategy.entries()) {
    for (const [state, action] of policy.entries()) if (action) await flip(period, state);
  }
  await expect(you).toHaveText('You 100');
  await expect(total(page, 'Your plan')).toHaveText(shown(best.value));
  await flip(0, 1);
  await expect(caption(page)).toContainText('Period 1 overflows');
  await click(page, 'Next');
  await click(page, 'Reveal');
  expect(await shownPlan(page, grid(page, 'Best plan'))).toEqual(best.strategy);
});

test('a link keeps the numbers, and the workbench gets the model', async ({ page, context }) => {
  await page.goto('./#/learn/capacity/limit?burden=-4');
  await expect(page.getByText('“burden” cannot be used')).toBeVisible();
  await enter(page, 'Burden of special care value', 1);
  await enter(page, 'Capacity value', 80);
  await click(page, 'Link');
  const student = await context.newPage();
  await student.goto(await page.getByRole('textbox', { name: 'Link' }).inputValue());
  const expected = totalOf('01 10 11', { burden: 1 });
  await expect(total(student, 'Best that fits')).toHaveText(shown(expected));

  await student.getByRole('link', { name: 'capacity', exact: true }).click();
  await expect(student.locator('dl [aria-current]')).toContainText('How much special care');
  await click(student, 'Back');
  await click(student, 'Open in the workbench');
  await settledResult(student);
  expect(await shownTotal(student)).toBe(Math.round(expected));
});

test('the keys step through the whole course, and every frame fits a projector', async ({
  page,
}) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.goto('./#/learn');
  await click(page, 'Present');
  await expect(page.getByRole('tab')).toHaveCount(0);
  const steps = new Set<string>();
  for (;;) {
    await page.keyboard.press('ArrowRight');
    await expect(page.getByText('Solving…')).toHaveCount(0);
    const { title, overflow } = await page.locator('[data-stage]').evaluate((stage) => ({
      title: stage.querySelector('article header')?.firstChild?.textContent,
      overflow: [stage.scrollWidth - stage.clientWidth, stage.scrollHeight - stage.clientHeight],
    }));
    expect(overflow, title ?? 'Contents').toEqual([0, 0]);
    if (!title) break;
    steps.add(title);
  }
  expect(steps.size).toBe(37);
  await page.keyboard.press('Escape');
  await expect(page.getByRole('tab', { name: 'Learn' })).toBeVisible();
});

test('each kind of page is accessible and fits a phone', async ({ page }) => {
  const pages = [
    '',
    'glossary/evpi',
    'exercise',
    'chain/cohort?at=2',
    'value/forward?at=1',
    'decisions/backward?at=4',
    'forever/sweeps?at=2',
    'capacity/limit',
    'scenarios/predict?at=1',
    'padp/network?at=8',
    'proof/tree?at=99',
    'list/index',
    'list/equal',
    'challenge/play',
  ];
  for (const address of pages) {
    await page.goto(`./#/learn/${address}`);
    await expect(page.getByRole('heading', { level: 2 }).first()).toBeVisible();
    await expect(page.getByText(/^(Solving|Loading)…$/)).toHaveCount(0);
    await expectAccessible(page);
    await expectFitsPhone(page);
  }
});
