import { fileURLToPath } from 'node:url';
import type { Locator, Page } from '@playwright/test';
import { encodeLink } from '../../src/formats/link/link.ts';
import { linkAddress } from '../../src/formats/link/linkAddress.ts';
import type { ModelFile } from '../../src/formats/modelFile.ts';
import type { Model } from '../../src/model/types.ts';

export function fixturePath(path: string): string {
  return fileURLToPath(new URL(`../../fixtures/${path}`, import.meta.url));
}

/** A link relative to the site. */
export function linkTo(model: Model): string {
  return linkAddress('./', '#/plan', encodeLink({ model }));
}

export const modelMenu = (page: Page): Locator =>
  page.getByRole('button', { name: /: drafts and examples$/ });

export const capacityField = (page: Page): Locator =>
  page.getByRole('textbox', { name: 'Capacity value' });

export async function chooseFromMenu(
  page: Page,
  menu: Locator | string,
  item: string,
): Promise<void> {
  await (
    typeof menu === 'string' ? page.getByRole('button', { name: menu, exact: true }) : menu
  ).click();
  await page.getByRole('menuitem', { name: new RegExp(`^${item}`) }).click();
}

export async function openFile(page: Page, ...paths: string[]): Promise<void> {
  const chooser = page.waitForEvent('filechooser');
  await chooseFromMenu(page, 'Open', 'Open a file');
  await (await chooser).setFiles(paths);
}

/** Where the file that `action` downloads was saved. */
export async function downloaded(page: Page, action: () => Promise<unknown>): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  return download.path();
}

/** The model file of every draft in the browser's database. */
export function storedModels(page: Page): Promise<ModelFile[]> {
  return page.evaluate(async () => {
    const done = <Result>(request: IDBRequest<Result>) =>
      new Promise<Result>((resolve) => (request.onsuccess = () => resolve(request.result)));
    if ((await indexedDB.databases()).length === 0) return [];
    const database = await done(indexedDB.open('headroom'));
    const records = await done(database.transaction('drafts').objectStore('drafts').getAll());
    database.close();
    return records.flatMap((record) =>
      typeof record === 'string' ? JSON.parse(record).model : [],
    );
  });
}
