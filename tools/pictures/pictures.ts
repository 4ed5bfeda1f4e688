// Takes the pictures in docs/images from the built site.
import { fileURLToPath } from 'node:url';
import type { Page } from '@playwright/test';
import { doDiabetesTask } from '../../e2e/support/diabetesTask.ts';
import { expect, openApp, settledResult, test } from '../../e2e/support/page.ts';

/** What each of the guide's pictures shows. */
const SUBJECTS: Record<string, string | undefined> = {
  groups: '#model-groups',
  effect: 'dialog',
  moves: '#model-moves',
  capacity: '#model-capacity',
};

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

test('the README’s picture', async ({ page }) => {
  await page.setViewportSize({ width: 1440, height: 1010 });
  await openApp(page);
  await settledResult(page);
  await settle(page);
  await page.screenshot({ path: pathOf('plan'), animations: 'disabled' });
});

test('the guide’s pictures', async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 900 });
  await doDiabetesTask(page, async (name) => {
    const subject = SUBJECTS[name];
    if (!subject) return;
    await settle(page);
    await page
      .locator(subject)
      .screenshot({ path: pathOf(`guide-${name}`), animations: 'disabled' });
  });
  await settledResult(page);
  await settle(page);
  const grid = await page
    .locator('.card', { has: page.getByRole('grid', { name: 'Care plan' }) })
    .boundingBox();
  const clip = { x: 0, y: 0, width: 1280, height: (grid?.y ?? 900) - 4 };
  await page.screenshot({ path: pathOf('guide-plan'), clip, animations: 'disabled' });
});
