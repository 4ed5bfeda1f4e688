import type { Page } from '@playwright/test';
import { evaluate } from '../src/evaluate/evaluate.ts';
import { readTyped } from '../src/formats/numbers/typedValue.ts';
import { setRise } from '../src/model/edits/ageing.ts';
import { addCare, removeCare } from '../src/model/edits/cares.ts';
import { limitSpending, setWillingnessToPay } from '../src/model/edits/costs.ts';
import { effectsOf, setEffects } from '../src/model/edits/effects.ts';
import { enterCells } from '../src/model/edits/enter.ts';
import { countsLaterYears, setEnding, withLaterYearsKept } from '../src/model/edits/laterYears.ts';
import { removeResource } from '../src/model/edits/resources.ts';
import { setCapacity, setPeriods, setPopulation, updateRecipe } from '../src/model/edits/whatIf.ts';
import { compileProblem } from '../src/model/problem.ts';
import { createRandom } from '../src/model/random.ts';
import type { Model } from '../src/model/types.ts';
import { enumerateOptimum } from '../src/testing/enumerate.ts';
import { parameterWords, placeName } from '../src/wording/places.ts';
import { enter, expect, openLinkTo, settledResult, test } from './support/page.ts';
import { figureIn, SMALL_CLINIC } from './support/plans.ts';

const STEPS = 500;
const TABS = ['plan', 'plan', 'plan', 'model', 'model', 'capacity', 'uncertainty', 'learn'];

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

const press = (page: Page, name: string) =>
  page.getByRole('button', { name }).first().dispatchEvent('click');

const LEAVING = [0, 1, 2].map((state) => ({ state, to: 3 }));

/** Each makes one edit on the Model screen and gives the model that should result. `n` is new each time. */
const EDITS: ((page: Page, model: Model, n: number) => Promise<Model>)[] = [
  async (page, model, n) => {
    const place = { field: 'transitions', care: 0, ...LEAVING[2] } as const;
    const text = [`${n}% in 2 years`, `${n}% (5 to 40)`, `=${n} / 100 + period / 50`][
      Math.round(n * 25) % 3
    ];
    await enter(page, placeName(model, place), text);
    return enterCells(model, [
      { place, typed: readTyped(model, text), words: parameterWords(model, place) },
    ]);
  },
  async (page, model) => {
    const isAdding = model.cares.length === 2;
    await press(page, isAdding ? 'Add a kind of care' : 'Rename Care 3');
    if (!isAdding) await press(page, 'Remove Care 3');
    await press(page, 'Done');
    return isAdding ? addCare(model) : removeCare(model, 2);
  },
  async (page, model, n) => {
    const care = model.cares.length - 1;
    await page
      .getByRole('button', { name: /effect of/ })
      .last()
      .dispatchEvent('click');
    await enter(page, 'Risk of Death', `0.${Math.round(100 * n)} (0.1 to 0.4)`);
    await press(page, 'Apply the effect');
    const evidence = { value: Math.round(100 * n) / 10_000, low: 0.1, high: 0.4 };
    const name = effectsOf(model, care)[0]?.ratio as string | undefined;
    return setEffects(model, care, [
      { measure: 'relative risk', subject: 'death', evidence, name, moves: LEAVING },
    ]);
  },
  async (page, model, n) => {
    await press(page, ' ageing');
    await enter(page, 'Each year they rise by', `-${n}%`);
    await press(page, 'Apply ageing');
    return setRise(model, LEAVING, { value: -n / 100 });
  },
  async (page, model) => {
    const hasBudget = model.resources.length > 1;
    await press(page, hasBudget ? 'Remove budget' : 'Limit spending');
    return hasBudget ? removeResource(model, 1) : limitSpending(model);
  },
  async (page, model, n) => {
    await enter(page, 'Willingness to pay per life-year', Math.round(1000 * n));
    return setWillingnessToPay(model, Math.round(1000 * n));
  },
  async (page, model) => {
    const ending = countsLaterYears(model) ? 'nothing' : 'later years';
    await page.getByLabel('When the plan ends').selectOption(ending);
    return setEnding(model, ending);
  },
];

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
  const record = (model: Model) =>
    (history = [...history.slice(0, ++at), withLaterYearsKept(history[at - 1], model)]);
  const used = new Set<unknown>();

  for (let step = 1; step <= STEPS; step++) {
    const draw = random();
    if (draw < 0.15) {
      await page.keyboard.press('Control+z');
      at = Math.max(0, at - 1);
    } else if (draw < 0.22) {
      await page.keyboard.press('Control+Shift+z');
      at = Math.min(history.length - 1, at + 1);
    } else if (tab === 'model' && draw > 0.45) {
      const edit = pick(EDITS);
      used.add(edit);
      record(await edit(page, history[at], (250 + step) / 25));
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
      const name = label === 'Capacity' && history[at].resources.length > 1 ? 'Courses' : label;
      await page.locator(`input[aria-label="${name}"]`).fill(String(value));
      await page.keyboard.up('Shift');
      record(apply(history[at], value));
    }
    if (tab === 'plan' && (await checkUnlessStale(page, history[at]))) checked++;
    if (step % 50 > 0) continue;

    await click(page, `#tab-${(tab = 'plan')}`);
    await settledResult(page);
    expect(await checkUnlessStale(page, history[at])).toBe(true);
    const optimum = enumerateOptimum(compileProblem(history[at]))!.value;
    await expect.poll(() => figureIn(page, 'Whole groups', 'Total')).toBeCloseTo(optimum, 0);
    await expect.poll(() => page.workers().length).toBeLessThanOrEqual(mostWorkers);
  }
  expect(checked).toBeGreaterThan(10);
  expect(used.size).toBe(EDITS.length);
});
