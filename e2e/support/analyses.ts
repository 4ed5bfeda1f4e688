import type { Locator, Page } from '@playwright/test';
import { encodeLink } from '../../src/formats/link/link.ts';
import { linkAddress } from '../../src/formats/link/linkAddress.ts';
import type { Model } from '../../src/model/types.ts';
import { expect, numberIn } from './page.ts';

export async function openScreen(page: Page, screen: string, model: Model): Promise<void> {
  await page.goto(`./${linkAddress('', `#/${screen}`, encodeLink({ model }))}`);
}

export const question = (page: Page, name: string): Locator => page.getByRole('region', { name });

/** The opening sentence, once its analysis has finished for the model as it is now. */
export async function answerOf(section: Locator): Promise<string> {
  const answer = section
    .and(section.page().locator('[data-stale=false]'))
    .locator('[data-status=done]');
  await expect(answer).toBeVisible({ timeout: 60_000 });
  return (await answer.textContent()) ?? '';
}

/** A slow machine may need more than the usual time for a proof. */
export async function provenAnswerOf(section: Locator): Promise<string> {
  await answerOf(section);
  const keepGoing = section.getByRole('button', { name: 'Keep going' });
  if (await keepGoing.isVisible()) await keepGoing.click();
  return answerOf(section);
}

export async function unfold(section: Locator | Page, title: string): Promise<void> {
  await section.locator('summary', { hasText: title }).click();
}

export function numbersIn(text: string): number[] {
  return (text.match(/−?\d[\d,]*(\.\d+)?/g) ?? []).map(numberIn);
}

export async function statOf(section: Locator, label: string): Promise<number> {
  const stat = section.locator('dl > div', {
    has: section.page().getByText(label, { exact: true }),
  });
  return numberIn(await stat.locator('dd').first().textContent());
}

export async function rowsOf(table: Locator): Promise<string[][]> {
  await expect(table).toBeVisible();
  return table
    .locator('tbody tr')
    .evaluateAll((rows) =>
      rows.map((row) => [...row.children].map((cell) => cell.textContent ?? '')),
    );
}

/** A chart's numbers, from its table view. */
export async function chartRows(page: Page, title: string): Promise<string[][]> {
  const figure = page.getByRole('figure', { name: title, exact: true });
  const toggle = figure.getByRole('button', { name: 'Show as a table' });
  await toggle.click();
  const rows = await rowsOf(figure.getByRole('table'));
  await toggle.click();
  return rows;
}

/** Matches a figure that the page has rounded to a whole number or, below 1,000, to four digits. */
export const rounded = (value: number): unknown =>
  expect.closeTo(value, Math.abs(value) < 1000 ? 1 : 0);

/** Matches a percentage that the page has rounded to one decimal. */
export const percent = (share: number): unknown => expect.closeTo(100 * share, 1);
