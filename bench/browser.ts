import { chromium, type Browser, type Page } from '@playwright/test';
import { existsSync, readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { preview } from 'vite';
import { benchChromiumPath } from '../tools/browsers.ts';

/** A built site in a browser of its own, so that its peak memory is its own. */
export interface Visit {
  page: Page;
  /** The largest that the page's process, with its workers, has been. Only Linux tells. */
  peakMemory: () => Promise<string>;
  /** Such as "Chromium 156". */
  browserName: string;
}

export const MACHINE = `${cpus().length} cores, ${cpus()[0].model}`;

async function peakMemory(browser: Browser): Promise<string> {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const kilobytes = processInfo
    .filter(({ type, id }) => type === 'renderer' && existsSync(`/proc/${id}/status`))
    .map(({ id }) =>
      Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))?.[1]),
    );
  return kilobytes.length > 0
    ? `${Math.round((Math.max(...kilobytes) * 1024) / 1e6)} MB`
    : 'unknown';
}

export async function visit<Result>(
  folder: string,
  work: (visit: Visit) => Promise<Result>,
): Promise<Result> {
  const server = await preview({
    configFile: false,
    logLevel: 'error',
    build: { outDir: folder },
    preview: { host: '127.0.0.1', port: 0 },
  });
  const browser = await chromium.launch({ executablePath: benchChromiumPath });
  try {
    const page = await browser.newPage({
      viewport: { width: 1440, height: 900 },
      serviceWorkers: 'block',
    });
    await page.goto(server.resolvedUrls?.local[0] ?? '');
    const browserName = `Chromium ${browser.version().split('.')[0]}`;
    return await work({ page, browserName, peakMemory: () => peakMemory(browser) });
  } finally {
    await browser.close();
    await server.close();
  }
}
