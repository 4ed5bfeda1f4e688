import type { Page } from '@playwright/test';
import { expect } from './page.ts';

// Expected figures are worked from the clinic's table, by the sums beside them or by `totalOf`.
export const CHANCES = (fall: number) => [
  [
    [0.9 - fall, fall],
    [0.1, 0.6],
  ],
  [
    [0.9, 0.1],
    [0.5, 0.4],
  ],
];

/** "01 11 00" gives special care to the Sick, then to both groups, then to nobody. */
export function totalOf(plan: string, { burden = 3, fall = 0.3 } = {}) {
  let [well, sick, total] = [60, 40, 0];
  for (const [a, b] of plan.split(' ').map((policy) => policy.split('').map(Number))) {
    total += well * (10 - burden * a) + sick * (4 - burden * b);
    const [fromWell, fromSick] = [CHANCES(fall)[a][0], CHANCES(fall)[b][1]];
    [well, sick] = [0, 1].map((to) => well * fromWell[to] + sick * fromSick[to]);
  }
  return total + 10 * well + 4 * sick;
}

export const shown = (value: number) => value.toLocaleString('en-US', { maximumFractionDigits: 2 });
export const click = (page: Page, name: string) =>
  page.getByRole('button', { name, exact: true }).click();
export const caption = (page: Page) => page.getByRole('status', { name: 'What happens' });
export const answer = (page: Page) => page.getByTestId('answer');
export const grid = (page: Page, name: string) => page.getByRole('grid', { name, exact: true });
export const total = (page: Page, name: string) =>
  page.getByRole('group', { name, exact: true }).getByTestId('total');
export const rows = (page: Page, name: string) =>
  page.getByRole('table', { name }).locator('tbody tr');
export const cells = (page: Page, name: string, row: number) =>
  rows(page, name).nth(row).locator('td');

export async function expectReveal(page: Page, text: string) {
  await expect(answer(page)).toHaveCount(0);
  await click(page, 'Reveal');
  await expect(answer(page)).toHaveText(text);
}
