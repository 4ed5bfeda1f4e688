import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import Papa from 'papaparse';
import { smallClinic, USUAL_NUMBERS } from '../src/analyze/course/clinic.ts';
import { handInLink } from '../src/formats/link/handIn.ts';
import { encodeLink } from '../src/formats/link/link.ts';
import { compileProblem } from '../src/model/problem.ts';
import { parseModel } from '../src/model/parseModel.ts';
import type { Model } from '../src/model/types.ts';
import { enumerateOptimum } from '../src/testing/enumerate.ts';
import { fixtureModel } from '../src/testing/fixtures.ts';
import { cells, click, grid, rows, shown, totalOf } from './support/course.ts';
import { expect, expectAccessible, expectFitsPhone, goToTab, numberIn } from './support/page.ts';
import { result, shownPlan, test } from './support/page.ts';

const CLINIC = smallClinic({ ...USUAL_NUMBERS, capacity: 60 });

const openExercise = (page: Page, model: Model) =>
  page.goto(`./#/learn/exercise?m=${encodeLink({ model })}`);
const cell = (page: Page, name: string) => grid(page, 'Your plan').getByRole('gridcell', { name });
const verdict = (page: Page) => page.getByRole('status', { name: 'Your result' });
const used = (page: Page, name: string) => page.getByRole('list', { name }).getByRole('listitem');
const link = (page: Page) => page.getByRole('textbox', { name: 'Link' }).inputValue();

test('an exercise hides its solution until asked', async ({ page, browser }) => {
  await page.goto('./#/learn/capacity');
  await click(page, 'Open in the workbench');
  await page.getByRole('tab', { name: 'Learn' }).click();
  await page.getByRole('link', { name: 'Set an exercise' }).click();
  await page.getByRole('textbox', { name: 'Question' }).fill('Is <b>anyone</b> left out?');
  await click(page, 'Share the exercise');
  const student = await browser.newPage();
  await student.goto(await page.getByRole('textbox', { name: 'Link' }).inputValue());

  await expect(student.getByRole('heading', { name: 'Is <b>anyone</b> left out?' })).toBeVisible();
  await student.getByRole('gridcell', { name: 'Sick, period 1' }).click();
  await expect
    .poll(async () => numberIn(await verdict(student).textContent()))
    .toBe(Math.round(totalOf('01 00 00')));
  const best = enumerateOptimum(compileProblem(CLINIC))!;
  await expect(student.locator('body')).not.toContainText(shown(Math.round(best.value)));
  await click(student, 'Show the solution');
  await expect(student.getByRole('status', { name: 'Solution' })).toContainText(
    shown(Math.round(best.value)),
  );
  expect(await shownPlan(student, grid(student, 'Solution'))).toEqual(best.strategy);
  await expectFitsPhone(student);
  await student.close();
});

test('the other tabs ask before they reveal the solution', async ({ page }) => {
  await openExercise(page, CLINIC);
  await cell(page, 'Sick, period 1').click();
  const question = page.getByRole('heading', { name: 'Reveal the solution?' });
  for (const tab of ['Model', 'Capacity', 'Uncertainty', 'Plan']) {
    await goToTab(page, tab);
    await expect(question).toBeVisible();
  }
  await page.reload();
  await expect(question).toBeVisible();
  await expect(page.locator('body')).not.toContainText('2,335');
  await expectAccessible(page);
  await click(page, 'Back to the exercise');
  expect(await shownPlan(page, grid(page, 'Your plan'))).toEqual([
    [0, 1],
    [0, 0],
    [0, 0],
  ]);

  await goToTab(page, 'Plan');
  await click(page, 'Reveal the solution');
  await expect(result(page)).toContainText('2,335');
  await page.goBack();
  await click(page, 'Hand in');
  await expect(page.getByRole('dialog')).toContainText('you have seen the solution');
  await page.goto(`./#/plan?m=${encodeLink({ model: smallClinic(USUAL_NUMBERS) })}`);
  await expect(result(page)).toContainText(shown(Math.round(totalOf('11 11 01'))));
});

test('a student hands in, and the teacher marks the class', async ({ page, browser, baseURL }) => {
  const home = await browser.newContext();
  const student = await home.newPage();
  await openExercise(student, CLINIC);
  await cell(student, 'Sick, period 1').click();
  await cell(student, 'Sick, period 2').click();
  await cell(student, 'Well, period 2').click();
  // 56 Well and 34 Sick in period 2
  await expect(used(student, 'Places used')).toHaveText([
    /40 of 60$/,
    /90 of 60 \(over\)$/,
    /0 of 60$/,
  ]);
  await click(student, 'Hand in');
  await expect(student.getByRole('dialog')).toContainText('This plan will get no score');
  await student.keyboard.press('Escape');
  await cell(student, 'Well, period 2').click();
  await click(student, 'Hand in');
  const [name, words] = ['=1+1 <i>Zoë</i>', '@SUM(A1), "sick" first\n&m=100% <b>sure</b>'];
  await student.getByRole('textbox', { name: 'Your name' }).fill(name);
  await student.getByRole('textbox', { name: 'Why this plan?' }).fill(words);
  const handedIn = await link(student);
  await student.reload();
  await click(student, 'Hand in');
  expect(await link(student)).toBe(handedIn);
  await expectAccessible(student);
  await home.close();

  const other = (who: string, plan: string, model = CLINIC, sawSolution = false) => {
    const strategy = plan.split(' ').map((policy) => policy.split('').map(Number));
    return handInLink(baseURL!, model, { name: who, words: '', strategy, sawSolution });
  };
  await page.goto('./#/learn');
  await page.getByRole('link', { name: 'Mark an exercise' }).click();
  await page
    .getByRole('textbox', { name: 'The class’s links' })
    .fill(
      [
        `Here is mine: ${handedIn} Thanks!`,
        other('Best', '01 01 01', CLINIC, true),
        other('Over', '11 11 01'),
        other('Edited', '11 11 01', smallClinic(USUAL_NUMBERS)),
        handedIn.slice(0, 100),
      ].join('\n'),
    );
  await click(page, 'Open that model');
  const [base, own, best] = ['00 00 00', '01 01 00', '01 01 01'].map((plan) => totalOf(plan));
  const score = String(Math.floor((100 * (own - base)) / (best - base)));
  await expect(cells(page, 'Scores', 0)).toHaveText([
    score,
    `+${(own - base).toPrecision(4).replace(/\.0$/, '')}`,
    shown(Math.round(own)),
    words,
  ]);
  await expect(cells(page, 'Scores', 1)).toHaveText(['100', '+247', '2,335', 'Saw the solution.']);
  await expect(rows(page, 'Scores').nth(2)).toContainText(/Over–.*Over capacity in period 1 by 40/);
  await expect(rows(page, 'Scores').nth(3)).toContainText(
    'Edited–––It answers a model with other numbers',
  );
  await expect(rows(page, 'Scores').nth(4)).toContainText(/line 5.*cut off or damaged/);
  await expectAccessible(page);
  await expectFitsPhone(page);

  const saved = page.waitForEvent('download');
  await click(page, 'Save as CSV');
  const text = readFileSync(await (await saved).path(), 'utf8');
  const { data } = Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true });
  expect(data.map(({ Score }) => Score)).toEqual([score, '100', '', '', '']);
  expect(data[0]).toMatchObject({ Name: `'${name}`, Words: `'${words}`, Counts: 'yes' });
  expect(Number(data[0].Total)).toBeCloseTo(own, 6);

  await page.goto(handedIn);
  await expect(page.getByRole('heading', { name: `Handed in by ${name}` })).toBeVisible();
  await expect(page.getByRole('blockquote')).toHaveText(words);
  expect(await shownPlan(page, grid(page, `Handed in by ${name}`))).toEqual([
    [0, 1],
    [0, 1],
    [0, 0],
  ]);
});

test('an exercise has any number of cares and resources', async ({ page }) => {
  const model = parseModel({
    format: 'headroom-model',
    version: 2,
    states: ['Ill'],
    cares: ['Usual', 'Phone', 'Visits'],
    population: 100,
    initialMix: [1],
    periods: 4,
    reviewEvery: 2,
    planKind: 'list',
    resources: [
      { name: 'Hours', capacity: 350, use: { Phone: 1, Visits: 4 } },
      { name: 'Rooms', capacity: 100, use: { Visits: 1 } },
    ],
    estimates: {
      cares: {
        Usual: { transitions: { Ill: { Death: '0.1 * period' } }, rewards: { Ill: 1 } },
        Phone: { rewards: { Ill: 2 } },
        Visits: { rewards: { Ill: 3 } },
      },
    },
  });
  // There are 100, 90 and 72 people. Periods 1 and 2 share one review.
  await openExercise(page, model);
  await page.getByRole('combobox', { name: 'Period' }).selectOption('2');
  await expect(cells(page, 'Chances', 2)).toHaveText(['Visits', '3', '4', '1', '70%', '30%']);
  await cell(page, 'Ill, period 2').click();
  await expect(verdict(page)).toContainText('It earns 452 points, a gain of +190, and fits');
  await cell(page, 'Ill, period 1').click();
  await expect(used(page, 'Hours used')).toHaveText([
    /400 of 350 \(over/,
    /360 of 350 \(over/,
    /0 of 350$/,
  ]);
  await expect(used(page, 'Rooms used')).toHaveText([/100 of 100$/, /90 of 100$/, /0 of 100$/]);
  for (const period of [1, 1, 3]) await cell(page, `Ill, period ${period}`).click();
  await click(page, 'Show the solution');
  await expect(page.getByRole('status', { name: 'Solution' })).toHaveText(
    'This plan earns 596 points. The plan above earns 72 points less, and scores 78 of 100.',
  );

  await openExercise(page, fixtureModel('reference-2/services/diabetes'));
  await expect(verdict(page)).toContainText('a gain of 0, and fits');
  await expect(page.getByRole('figure')).toHaveCount(2);
  await expectFitsPhone(page);
});
