import type { Page } from '@playwright/test';
import { evaluate } from '../src/evaluate/evaluate.ts';
import { setCapacity, setPeriods, setPopulation, updateRecipe } from '../src/model/edits/whatIf.ts';
import { compileProblem } from '../src/model/problem.ts';
import { createRandom } from '../src/model/random.ts';
import type { Model } from '../src/model/types.ts';
import { enumerateOptimum } from '../src/testing/enumerate.ts';
import { expect, openLinkTo, settledResult, test } from './support/page.ts';
import { numbersIn, SMALL_CLINIC, tableRow } from './support/plans.ts';

const STEPS = 500;
const TABS = ['plan', 'plan', 'plan', 'model', 'capacity', 'uncertainty', 'learn'];

const SLIDERS: {
  label: string;
  values: number[];
  apply: (model: Model, value: number) => Model;
}[] = [
  { label: 'Capacity', values: [0, 200, 350, 500, 650, 800], apply: setCapacity },
  { label: 'Patients', values: [800, 1000, 1500], apply: setPopulation },
  { label: 'Periods', values: [2, 3, 4], apply: setPeriods },
  {
    label: 'Uncertainty',
    values: [0, 0.1, 0.3, 0.5],
    apply: (model, noise) => updateRecipe(model, { noise }),
  },
];

/** Clicks at once, since waiting for the page to come to rest would hide races. */
const click = (page: Page, selector: string) =>
  page.locator(selector).first().dispatchEvent('click');

/** Whatever the page does not mark as stale must belong to `model`. Returns whether it had any. */
async function checkUnlessStale(page: Page, model: Model): Promise<boolean> {
  const shown = await page.evaluate(() => {
    const result = document.querySelector<HTMLElement>('[aria-label=Result][data-stale=false]');
    const rows = [...document.querySelectorAll('[aria-label="Care plan"] [data-state]')];
    const shares = rows.map((row) =>
      [...row.querySelectorAll<HTMLElement>('[data-share]')].map((cell) =>
        Number(cell.dataset.share),
      ),
    );
    return result && { value: Number(result.dataset.value), shares };
  });
  if (!shown) return false;
  const strategy = shown.shares[0].map((_, period) => shown.shares.map((row) => row[period]));
  expect(shown.value).toBeCloseTo(evaluate(compileProblem(model), strategy).value, 6);
  return true;
}

test('500 random edits, undos and screen changes leave no error, stale result or extra worker', async ({
  page,
}) => {
  test.slow();
  const random = createRandom(7);
  const pick = <T>(items: readonly T[]): T => items[Math.floor(random() * items.length)];
  await openLinkTo(page, SMALL_CLINIC);
  // Solver lanes and tasks have a worker per core each, and HiGHS has one.
  const mostWorkers = 2 * (await page.evaluate(() => navigator.hardwareConcurrency)) + 1;
  let history = [SMALL_CLINIC];
  let at = 0;
  let tab = 'plan';
  let checked = 0;
  const record = (model: Model) => (history = [...history.slice(0, ++at), model]);

  for (let step = 1; step <= STEPS; step++) {
    const draw = random();
    if (draw < 0.15) {
      await page.keyboard.press('Control+z');
      at = Math.max(0, at - 1);
    } else if (draw < 0.22) {
      await page.keyboard.press('Control+Shift+z');
      at = Math.min(history.length - 1, at + 1);
    } else if (draw < 0.34 || tab !== 'plan') {
      await click(page, `#tab-${(tab = pick(TABS))}`);
    } else if (draw < 0.44) {
      await click(
        page,
        `[aria-label="Care plan"] [data-state="${pick([0, 1, 2])}"] [role=gridcell]`,
      );
      record(history[at]);
    } else {
      const { label, values, apply } = pick(SLIDERS);
      const unchanged = JSON.stringify(history[at]);
      const value = pick(
        values.filter((other) => JSON.stringify(apply(history[at], other)) !== unchanged),
      );
      await page.locator(`input[aria-label="${label}"]`).fill(String(value));
      await page.keyboard.up('Shift');
      record(apply(history[at], value));
    }
    if (tab === 'plan' && (await checkUnlessStale(page, history[at]))) checked++;
    if (step % 50 > 0) continue;

    await click(page, `#tab-${(tab = 'plan')}`);
    await settledResult(page);
    expect(await checkUnlessStale(page, history[at])).toBe(true);
    const optimum = enumerateOptimum(compileProblem(history[at]))!.value;
    const best = tableRow(page, 'Plans compared', 'Best plan');
    await expect.poll(async () => (await numbersIn(best))[0]).toBeCloseTo(optimum, 0);
    await expect.poll(() => page.workers().length).toBeLessThanOrEqual(mostWorkers);
  }
  expect(checked).toBeGreaterThan(10);
});
