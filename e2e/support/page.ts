import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { encodeLink } from '../../src/formats/link/link.ts';
import { linkAddress } from '../../src/formats/link/linkAddress.ts';
import type { Model, Strategy } from '../../src/model/types.ts';

/** Playwright's `test`, which also fails on a console error or an uncaught exception. */
export const test = base.extend<{ pageErrors: string[]; isStorageLasting: boolean }>({
  // The notice that follows a refusal would cover what other tests click.
  isStorageLasting: [true, { option: true }],
  context: async ({ context, isStorageLasting }, provide) => {
    if (isStorageLasting)
      await context.addInitScript(() => {
        if (navigator.storage) navigator.storage.persist = async () => true;
      });
    await provide(context);
  },
  pageErrors: [
    async ({ page }, use) => {
      const errors: string[] = [];
      page.on('pageerror', (error) => errors.push(error.message));
      page.on('console', (message) => {
        if (message.type() === 'error') errors.push(message.text());
      });
      await use(errors);
      expect(errors).toEqual([]);
    },
    { auto: true },
  ],
});

export { expect };

export const result = (page: Page): Locator => page.getByRole('status', { name: 'Result' });

export const planGrid = (page: Page): Locator =>
  page.getByRole('grid', { name: 'Care plan', exact: true });

/** Waits until the Plan screen shows an answer for the model as it is now. */
export async function freshResult(page: Page): Promise<void> {
  await expect(result(page)).toHaveAttribute('data-stale', 'false');
}

/** Waits until the solver has ended too, so that the plan holds still. */
export async function settledResult(page: Page): Promise<void> {
  await expect(
    result(page).and(page.locator('[data-stale=false][data-solving=false]')),
  ).toBeVisible();
}

export async function openApp(page: Page): Promise<void> {
  await page.goto('./');
  await freshResult(page);
}

/** Opens the model's link on the Plan screen. */
export async function openLinkTo(page: Page, model: Model): Promise<void> {
  await page.goto(`./${linkAddress('', '#/plan', encodeLink({ model }))}`);
  await freshResult(page);
}

export async function goToTab(page: Page, name: string): Promise<void> {
  await page.getByRole('tab', { name, exact: true }).click();
}

/** Types into a text or number field, and commits it. */
export async function enter(page: Page, name: string, text: string | number): Promise<void> {
  const field = page.getByRole('textbox', { name, exact: true });
  await field.fill(String(text));
  await field.press('Enter');
}

/** The number in a piece of text such as "−1,234.5 points". */
export function numberIn(text: string | null): number {
  return Number(
    /−?\d[\d,]*(\.\d+)?/
      .exec(text ?? '')?.[0]
      .replace('−', '-')
      .replaceAll(',', ''),
  );
}

/** The total as the headline prints it, overruled cells included. */
export async function shownTotal(page: Page): Promise<number> {
  return numberIn(await result(page).getByTestId('total').textContent());
}

export async function shownPlan(page: Page, grid: Locator = planGrid(page)): Promise<Strategy> {
  await expect(grid).toHaveAttribute('aria-busy', 'false');
  return grid.evaluate((element) => {
    const rows = [...element.querySelectorAll('[data-state]')].map((row) =>
      [...row.querySelectorAll<HTMLElement>('[role=gridcell]')].map((cell) =>
        Number(cell.dataset.share),
      ),
    );
    return rows[0].map((_, period) => rows.map((row) => row[period]));
  });
}

/** No serious or critical axe finding, in either theme. */
export async function expectAccessible(page: Page): Promise<void> {
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    const axe = new AxeBuilder({ page }).options({ resultTypes: ['violations'] });
    // Only contrast depends on the theme.
    const { violations } = await (
      colorScheme === 'dark' ? axe.withRules('color-contrast') : axe
    ).analyze();
    const findings = violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .map(({ id, nodes }) => `${colorScheme}: ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
    expect(findings).toEqual([]);
  }
}

/** Nothing overflows the page at 390 px. */
export async function expectFitsPhone(page: Page): Promise<void> {
  const before = page.viewportSize();
  await page.setViewportSize({ width: 390, height: 844 });
  await expect
    .poll(() =>
      page.evaluate(
        () => document.documentElement.scrollWidth - document.documentElement.clientWidth,
      ),
    )
    .toBeLessThanOrEqual(0);
  if (before) await page.setViewportSize(before);
}
