import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { fixtureModel, readFixture } from '../src/testing/fixtures.ts';
import { capacityField, chooseFromMenu, downloaded, fixturePath } from './support/files.ts';
import { linkTo, modelMenu, openFile } from './support/files.ts';
import {
  enter,
  expect,
  expectAccessible,
  expectFitsPhone,
  freshResult,
  test,
} from './support/page.ts';

const CLINIC = fixtureModel('tables/base-model');

function storedCapacities(page: Page): Promise<number[]> {
  return page.evaluate(() =>
    Object.entries(localStorage)
      .filter(([key]) => key.startsWith('headroom.draft.'))
      .map(([, text]): number => JSON.parse(text).model.capacity)
      .sort((a, b) => a - b),
  );
}

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();

test('work survives a reload, and opening a file or an example never overwrites it', async ({
  page,
}) => {
  await page.goto(linkTo(CLINIC));
  await enter(page, 'Capacity value', 123);
  await page.reload();
  await expect(capacityField(page)).toHaveValue('123');

  await openFile(page, fixturePath('tables/base-model.json'));
  await expect(capacityField(page)).toHaveValue('170');
  await enter(page, 'Capacity value', 150);
  await chooseFromMenu(page, modelMenu(page), 'Chronic care, as published');
  await expect.poll(() => storedCapacities(page)).toEqual([123, 150, 400]);
});

test('drafts are renamed, copied, deleted and brought back', async ({ page }) => {
  await page.goto(linkTo(CLINIC));
  await chooseFromMenu(page, modelMenu(page), 'All drafts');
  await enter(page, 'Name of Frailty clinic', '=1+1');
  await press(page, 'Copy =1+1');
  await enter(page, 'Name of =1+1 (copy)', 'Winter');
  await press(page, 'Delete Winter');
  expect(await storedCapacities(page)).toEqual([170]);
  await expectAccessible(page);
  await expectFitsPhone(page);
  await press(page, 'Bring it back');
  await press(page, 'Open Winter');
  await expect(modelMenu(page)).toHaveText('Winter');
  expect(await storedCapacities(page)).toEqual([170, 170]);
});

test('two tabs never overwrite each other', async ({ page, context }) => {
  await page.goto(linkTo(CLINIC));
  await enter(page, 'Capacity value', 100);
  await expect.poll(() => storedCapacities(page)).toEqual([100]);
  const second = await context.newPage();
  await second.goto('./');
  await expect(capacityField(second)).toHaveValue('100');
  await enter(second, 'Capacity value', 200);
  await expect(second.getByText('saved as a separate draft')).toBeVisible();
  await enter(page, 'Capacity value', 110);

  await Promise.all([page.reload(), second.reload()]);
  await expect(capacityField(page)).toHaveValue('110');
  await expect(capacityField(second)).toHaveValue('200');
  expect(await storedCapacities(page)).toEqual([110, 200]);
});

test('full storage is reported, and the work can still be saved as a file', async ({ page }) => {
  await page.addInitScript(() => {
    for (let size = 2 ** 22, key = 0; size > 0;) {
      try {
        localStorage.setItem(`filler ${key++}`, 'x'.repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await page.goto(linkTo(CLINIC));
  await expect(page.getByRole('alert')).toContainText('storage is full');
  await enter(page, 'Capacity value', 123);
  const path = await downloaded(page, () => press(page, 'Save a file'));
  expect(JSON.parse(readFileSync(path, 'utf8')).capacity).toBe(123);
  await expect(page.getByRole('button', { name: 'Not saved' })).toBeVisible();
});

test('blocked storage is reported, and the app still works', async ({ page }) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, 'localStorage', {
      get() {
        throw new DOMException('Access is denied.', 'SecurityError');
      },
    }),
  );
  await page.goto('./');
  await enter(page, 'Capacity value', 123);
  await expect(page.getByRole('alert')).toContainText('storage is blocked');
  await freshResult(page);
});

test('a draft that crashes the page is set aside, and can be downloaded', async ({
  page,
  pageErrors,
}) => {
  await page.addInitScript(() =>
    Object.defineProperty(document, 'title', {
      set(title: string) {
        if (title.startsWith('Poison')) throw new Error('This title cannot be shown.');
      },
    }),
  );
  await page.goto(linkTo({ ...CLINIC, title: 'Poison' }));
  await expect(page.getByRole('alert')).toContainText('could not show this model');
  pageErrors.length = 0;
  await press(page, 'Reload');
  await expect(modelMenu(page)).toHaveText('Chronic care');
  const path = await downloaded(page, () => press(page, 'Download it'));
  expect(JSON.parse(readFileSync(path, 'utf8')).title).toBe('Poison');
});

test('a stored version 1 draft opens, and a damaged one downloads as it is', async ({ page }) => {
  const draft = readFixture('version-1/dirichlet-draft.json');
  const store = (text: string) =>
    page.evaluate((value) => localStorage.setItem('headroom.draft.old', value), text);
  await page.goto('./');
  await store(draft);
  await page.reload();
  await expect(modelMenu(page)).toHaveText('Frailty clinic');
  await store(draft.slice(0, 300));
  await page.reload();
  await expect(modelMenu(page)).toHaveText('Chronic care');
  expect(readFileSync(await downloaded(page, () => press(page, 'Download it')), 'utf8')).toBe(
    draft.slice(0, 300),
  );
});
