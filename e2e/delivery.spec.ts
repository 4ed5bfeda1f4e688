import { once } from 'node:events';
import { appendFileSync, cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import type { Page } from '@playwright/test';
import { createSiteServer } from '../src/cli/siteServer.ts';
import { fixtureModel } from '../src/testing/fixtures.ts';
import { capacityField, chooseFromMenu, downloaded, linkTo } from './support/files.ts';
import {
  enter,
  expect,
  freshResult,
  goToTab,
  openApp,
  settledResult,
  test,
} from './support/page.ts';
import { tableRow } from './support/plans.ts';

/** A host for the built site under a sub-path. It counts the gzipped bytes that it sends. */
async function startHost(folder = 'dist/site', port = 0) {
  const server = createSiteServer(folder);
  const sent = new Map<string, number>();
  server.prependListener('request', (request, response) => {
    request.url = request.url?.replace(/^\/ward/, '');
    const before = request.socket.bytesWritten;
    response.on('finish', () =>
      sent.set(`${sent.size} ${request.url}`, request.socket.bytesWritten - before),
    );
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const taken = (server.address() as AddressInfo).port;
  const stop = () => server.close().closeAllConnections();
  return { port: taken, site: `http://127.0.0.1:${taken}/ward/`, sent, stop };
}

const isStored = (page: Page) =>
  page.waitForFunction(() => navigator.serviceWorker.controller !== null);

test('the first plan and its proof need under 400 kB', async ({ page }, { annotations }) => {
  const host = await startHost();
  try {
    await page.goto(host.site);
    await settledResult(page);
    await page.waitForLoadState('networkidle');
    // A slow machine's proof lasts long enough to load the linker, so it counts on every machine.
    const linker = readdirSync('dist/site/assets').find((name) => name.startsWith('linker-'));
    if (![...host.sent.keys()].some((request) => request.endsWith(`/${linker}`)))
      await expect(await page.request.get(`${host.site}assets/${linker}`)).toBeOK();
    const bytes = [...host.sent.values()].reduce((total, size) => total + size, 0);
    annotations.push({ type: 'transfer', description: `${bytes} bytes` });
    expect(bytes).toBeGreaterThan(100_000);
    expect(bytes, JSON.stringify([...host.sent])).toBeLessThan(400_000);
  } finally {
    host.stop();
  }
});

test('the page asks no other origin for anything, and its policy would stop it', async ({
  page,
  baseURL,
  pageErrors,
}) => {
  const origins = new Set<string>();
  page.on('request', (request) => origins.add(new URL(request.url()).origin));
  await openApp(page);
  for (const tab of ['Model', 'Learn']) await goToTab(page, tab);
  // A worker that is ended while it loads may leave a request open for ever.
  await page.waitForLoadState('networkidle', { timeout: 10_000 }).catch(() => {});
  expect([...origins]).toEqual([new URL(baseURL!).origin]);
  expect(pageErrors).toEqual([]);

  const other = await startHost();
  try {
    await expect(
      page.evaluate((site) => fetch(site, { mode: 'no-cors' }), other.site),
    ).rejects.toThrow('Failed to fetch');
    expect(other.sent.size).toBe(0);
    expect(pageErrors.splice(0).join()).toContain('Content Security Policy');
  } finally {
    other.stop();
  }
});

test.describe('after one visit', () => {
  test.use({ serviceWorkers: 'allow' });
  const link = linkTo(fixtureModel('cases/two-decisions'));

  test('the site works with its host gone, HiGHS and workbooks included', async ({
    page,
    context,
  }) => {
    const host = await startHost();
    try {
      await page.goto(host.site + link);
      await isStored(page);
    } finally {
      host.stop();
    }
    // Only the service worker may supply the files, not the browser's ordinary cache.
    await (await context.newCDPSession(page)).send('Network.clearBrowserCache');
    await page.goto(`${host.site}?from=mail`);
    await freshResult(page);
    await page.getByText('Solvers', { exact: true }).click();
    await page.getByRole('button', { name: 'Run MIP' }).click();
    await expect(tableRow(page, 'Methods', 'MIP')).toContainText('Proven best');
    const workbook = await downloaded(page, () => chooseFromMenu(page, 'Save', 'Workbook'));
    expect(readFileSync(workbook, 'latin1')).toContain('xl/workbook.xml');
  });

  test('an update waits for consent, then moves every tab and keeps the work', async ({
    page,
    context,
  }, testInfo) => {
    let host = await startHost();
    try {
      await page.goto(host.site + link);
      await isStored(page);
      host.stop();
      cpSync('dist/site', testInfo.outputPath(), { recursive: true });
      appendFileSync(`${testInfo.outputPath()}/index.html`, '<p id="next-version" hidden></p>');
      const worker = readFileSync(`${testInfo.outputPath()}/sw.js`, 'utf8');
      writeFileSync(
        `${testInfo.outputPath()}/sw.js`,
        worker.replace(/("index\.html",revision:")/, '$1next'),
      );
      host = await startHost(testInfo.outputPath(), host.port);

      const second = await context.newPage();
      await second.goto(host.site);
      await expect(second.getByText('A new version')).toBeVisible();
      await enter(page, 'Capacity value', 123);
      // A file that is loading would hold the update back.
      for (const tab of [page, second]) await settledResult(tab);

      await page.evaluate(() => void (ServiceWorker.prototype.postMessage = () => {}));
      await page.getByRole('button', { name: 'Update' }).click();
      await expect(page.getByText('holding the update back')).toBeVisible();
      for (const tab of [page, second]) await expect(tab.locator('#next-version')).toHaveCount(0);
      await second.getByRole('button', { name: 'Update' }).click();
      for (const tab of [page, second]) await expect(tab.locator('#next-version')).toHaveCount(1);
      await expect(capacityField(page)).toHaveValue('123');
    } finally {
      host.stop();
    }
  });
});
