import type { Locator, Page } from '@playwright/test';
import type { Model } from '../../src/model/types.ts';
import { goToTab, openLinkTo } from './page.ts';

export const cell = (page: Page, name: string): Locator =>
  page.getByRole('textbox', { name, exact: true });
export const button = (page: Page, name: string): Locator =>
  page.getByRole('button', { name, exact: true });

export async function editorFor(page: Page, model: Model): Promise<void> {
  await openLinkTo(page, model);
  await goToTab(page, 'Model');
}

export async function press(page: Page, ...keys: string[]): Promise<void> {
  for (const key of keys) await page.keyboard.press(key);
}
