// Takes the pictures in docs/images from the built site.
import { fileURLToPath } from 'node:url';
import type { Locator, Page } from '@playwright/test';
import { enter, expect, openApp, settledResult, test } from '../../e2e/support/page.ts';
import { planCell } from '../../e2e/support/plans.ts';

function pathOf(name: string): string {
  return fileURLToPath(new URL(`../../docs/images/${name}.png`, import.meta.url));
}

/** Waits for every figure that is still being worked out, and takes the focus and pointer away. */
async function settle(page: Page): Promise<void> {
  await expect(page.getByRole('progressbar')).toHaveCount(0);
  await expect(page.getByRole('cell', { name: '…', exact: true })).toHaveCount(0);
  await page.evaluate(() => (document.activeElement as HTMLElement).blur());
  await page.mouse.move(0, 0);
}

async function picture(name: string, subject: Locator): Promise<void> {
  await settle(subject.page());
  await subject.screenshot({ path: pathOf(name), animations: 'disabled' });
}

async function fill(page: Page, fields: Record<string, string | number>): Promise<void> {
  for (const [name, text] of Object.entries(fields)) await enter(page, name, text);
}

test('the README’s picture', async ({ page }) => {
  await page.setViewportSize({ width: 1440, height: 1010 });
  await openApp(page);
  await settledResult(page);
  await settle(page);
  await page.screenshot({ path: pathOf('plan'), animations: 'disabled' });
});

test('the guide’s pictures', async ({ page }) => {
  const press = (name: string): Promise<void> => page.getByRole('button', { name }).click();
  const step = page.locator('[id^=model-]');
  await page.setViewportSize({ width: 1100, height: 900 });
  await page.goto('./#/model');
  await press('New model');
  await page.getByRole('menuitem', { name: 'Guided start' }).click();

  await press('Add a group');
  await fill(page, {
    'Name: Group 1': 'Steady',
    'Name: Group 2': 'Unsteady',
    'Name: Group 3': 'Frail',
    'People at the start: Steady': 300,
    'People at the start: Unsteady': 150,
    'People at the start: Frail': 50,
    'The people are called': 'patients',
    'Leaving for good is called': 'Care home',
  });
  await picture('guide-groups', step);
  await press('Next');

  await fill(page, {
    'One period is a': 'quarter',
    'Regular care: Steady to Unsteady': '10%',
    'Regular care: Steady to Care home': '1%',
    'Regular care: Unsteady to Steady': '5%',
    'Regular care: Unsteady to Frail': '15%',
    'Regular care: Unsteady to Care home': '3%',
    'Regular care: Frail to Unsteady': '5%',
    'Regular care: Frail to Care home': '20%',
  });
  await press('From a relative risk');
  await fill(page, { 'Risk of getting worse': 0.6, 'Risk of Care home': 0.7 });
  await press('Fill in special care');
  await picture('guide-moves', step);
  await press('Next');

  await fill(page, {
    'Worth is measured in': 'QALYs',
    'Worth under regular care: Steady': 0.21,
    'Worth under regular care: Unsteady': 0.17,
    'Worth under regular care: Frail': 0.11,
  });
  await press('Next');
  await fill(page, { Capacity: 200 });
  await press('Next');
  await fill(page, { Title: 'Falls prevention' });
  await press('See the plan');

  await settledResult(page);
  await settle(page);
  await page.screenshot({
    path: pathOf('guide-plan'),
    clip: { x: 0, y: 0, width: 1100, height: 546 },
  });
  await planCell(page, 'Frail', 4).click();
  const why = page.getByRole('region', { name: 'Why not this group?' });
  await expect(why).toContainText('QALYs');
  await picture('guide-overrule', page.locator('.card', { has: why }));
});
