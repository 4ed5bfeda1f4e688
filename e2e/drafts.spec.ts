import { readFileSync, writeFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { writeModelFile } from '../src/formats/modelFile.ts';
import { EXAMPLES } from '../src/model/examples/catalogue.ts';
import { range } from '../src/model/vectors.ts';
import { fixtureModel, readFixture } from '../src/testing/fixtures.ts';
import { capacityField, chooseFromMenu, downloaded, fixturePath } from './support/files.ts';
import { linkTo, modelMenu, openFile, storedModels } from './support/files.ts';
import {
  enter,
  expect,
  expectAccessible,
  expectFitsPhone,
  freshResult,
  goToTab,
  result,
  test,
} from './support/page.ts';

const CLINIC = fixtureModel('tables/base-model');

const storedCapacities = async (page: Page) =>
  (await storedModels(page))
    .map((file) => file.capacity ?? file.resources[0].capacity)
    .sort((a, b) => a - b);

/** Leaves the site no room, until the function that it gives is called. */
async function fillStorage(page: Page, origin: string) {
  const browser = await page.context().newCDPSession(page);
  await browser.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
  return () => browser.send('Storage.overrideQuotaForOrigin', { origin });
}

/** Stands for a page that closes before the database has taken its last write. */
const loseWrites = (page: Page) =>
  page.evaluate(() => void (IDBObjectStore.prototype.get = () => ({}) as IDBRequest));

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
  await expect.poll(() => storedCapacities(page)).toEqual([170]);
  await expectAccessible(page);
  await expectFitsPhone(page);
  await press(page, 'Bring it back');
  await press(page, 'Open Winter');
  await expect(modelMenu(page)).toHaveText('Winter');
  await expect.poll(() => storedCapacities(page)).toEqual([170, 170]);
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

test('without locks, the tab that saves second still keeps both', async ({ page, context }) => {
  await context.addInitScript(() => Reflect.deleteProperty(Navigator.prototype, 'locks'));
  await page.goto(linkTo(CLINIC));
  await expect.poll(() => storedCapacities(page)).toEqual([170]);
  const second = await context.newPage();
  await second.goto('./');
  await enter(second, 'Capacity value', 200);
  await expect.poll(() => storedCapacities(page)).toEqual([200]);
  await enter(page, 'Capacity value', 110);
  await expect.poll(() => storedCapacities(page)).toEqual([110, 200]);
});

test('full storage is reported until a save succeeds, and a file can be saved', async ({
  page,
  baseURL,
}) => {
  const makeRoom = await fillStorage(page, new URL(baseURL!).origin);
  await page.goto(linkTo(CLINIC));
  await expect(page.getByRole('alert')).toContainText('storage is full');
  await enter(page, 'Capacity value', 123);
  const path = await downloaded(page, () => press(page, 'Save a file'));
  expect(JSON.parse(readFileSync(path, 'utf8')).capacity).toBe(123);
  await expect(page.getByRole('button', { name: 'Not saved' })).toBeVisible();
  await press(page, 'Not saved');
  await expect(page.getByRole('alert')).toBeVisible();
  await makeRoom();
  await enter(page, 'Capacity value', 124);
  await expect.poll(() => storedCapacities(page)).toEqual([124]);
  await expect(page.getByRole('alert')).toBeHidden();
  await expect(page.getByRole('button', { name: 'Not saved' })).toBeHidden();
});

test('blocked storage is reported, and the app still works', async ({ page }) => {
  await page.addInitScript(() => {
    for (const name of ['localStorage', 'indexedDB'])
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('Access is denied.', 'SecurityError');
        },
      });
  });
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

async function visitWithReleasedDraft(page: Page, text: string) {
  await page.route('**/released', (route) => route.fulfill({ contentType: 'text/html', body: '' }));
  await page.goto('./released');
  await page.evaluate((value) => localStorage.setItem('headroom.draft.old', value), text);
  await page.goto('./');
}

test('a draft of the first release moves into the database whole', async ({ page }) => {
  const draft = readFixture('version-1/noise-draft.json');
  await visitWithReleasedDraft(page, draft);
  await freshResult(page);
  expect(await storedModels(page)).toEqual([JSON.parse(draft).model]);
  expect(await page.evaluate(() => localStorage.getItem('headroom.draft.old'))).toBeNull();
  await page.reload();
  await expect(modelMenu(page)).toHaveText(JSON.parse(draft).model.title);
  await expect(result(page)).toContainText('Your plan');
});

test('a damaged draft downloads as it is', async ({ page }) => {
  const text = readFixture('version-1/dirichlet-draft.json').slice(0, 300);
  await visitWithReleasedDraft(page, text);
  await expect(modelMenu(page)).toHaveText('Chronic care');
  expect(readFileSync(await downloaded(page, () => press(page, 'Download it')), 'utf8')).toBe(text);
});

test('text in a field that has the focus survives a reload', async ({ page }) => {
  await page.goto(linkTo(CLINIC));
  await capacityField(page).fill('77');
  await page.reload();
  await expect(capacityField(page)).toHaveValue('77');
  await goToTab(page, 'Model');
  const story = page.getByRole('textbox', { name: 'Story' });
  await story.fill('Typed and never left');
  await loseWrites(page);
  await page.reload();
  await expect(story).toHaveValue('Typed and never left');
  expect(await storedCapacities(page)).toEqual([77]);
});

test('a draft of over 5 MB keeps the edit made as the page closes', async ({ page }, info) => {
  const source = 'x'.repeat(20_000);
  const parameters = range(320).map((at) => ({ name: `p${at}`, value: at, source }));
  const text = writeModelFile({ ...CLINIC, parameters });
  expect(text.length).toBeGreaterThan(6e6);
  writeFileSync(info.outputPath('large.json'), text);
  await page.goto('./');
  await openFile(page, info.outputPath('large.json'));
  await expect.poll(() => storedCapacities(page)).toEqual([170]);
  await loseWrites(page);
  await capacityField(page).fill('321');
  await page.reload();
  await expect(capacityField(page)).toHaveValue('321');
  expect(await storedCapacities(page)).toEqual([321]);
});

test('examples that were only looked at stay off the menu', async ({ page }) => {
  await page.goto(linkTo(CLINIC));
  for (const { title } of [...EXAMPLES.slice(1), EXAMPLES[0]]) {
    await modelMenu(page).click();
    await page
      .getByRole('menuitem')
      .filter({ has: page.getByText(title) })
      .first()
      .click();
    await expect(page.getByRole('menu')).toBeHidden();
    await expect(modelMenu(page)).toContainText(title);
  }
  await modelMenu(page).click();
  await expect(page.getByRole('menuitemradio')).toContainText([EXAMPLES[0].title, CLINIC.title]);
  await expect(page.getByRole('menuitemradio')).toHaveCount(2);
});

test.describe('on a first visit', () => {
  test.use({ isStorageLasting: false });
  for (const isGranted of [true, false]) {
    test(`lasting storage is asked for, and ${isGranted ? 'granted' : 'a refusal is told once'}`, async ({
      page,
    }) => {
      await page.addInitScript((answer) => {
        navigator.storage.persist = async () => Reflect.set(window, 'asked', true) && answer;
      }, isGranted);
      for (const [visit, capacity] of [301, 302].entries()) {
        await page.goto('./');
        await enter(page, 'Capacity value', capacity);
        await page.waitForFunction(() => 'asked' in window);
        await freshResult(page);
        const isTold = !isGranted && visit === 0;
        await expect(page.getByText('is the safe copy')).toHaveCount(Number(isTold), {
          timeout: 3000,
        });
      }
    });
  }
});
