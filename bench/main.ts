import { chromium, type Browser, type Page } from '@playwright/test';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { build, mergeConfig, preview, type InlineConfig } from 'vite';
import { chromiumPath } from '../tools/browsers.ts';
import { kernelPlugin } from '../tools/kernelPlugin.ts';
import siteConfig from '../vite.config.ts';
import type { PageSection } from './page/main.ts';
import { measureSlider } from './slider.ts';
import { markdown, type Settings, type Table } from './table.ts';

const SECTIONS = [
  'padp',
  'scaling',
  'grid',
  'workers',
  'highs',
  'hard',
  'analyses',
  'slider',
] as const;
const DOCUMENT = 'docs/benchmarks.md';

const site: InlineConfig = { logLevel: 'error', preview: { host: '127.0.0.1', port: 0 } };
const benchPage: InlineConfig = mergeConfig(
  { ...siteConfig, ...site, plugins: [kernelPlugin()] },
  {
    configFile: false,
    root: 'bench/page',
    build: { outDir: resolve('node_modules/.cache/bench'), emptyOutDir: true },
  },
);

/** The largest that the page's process, with its workers, has been. Only Linux tells. */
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

async function runInPage(page: Page, name: PageSection, settings: Settings): Promise<Table> {
  await page.waitForFunction(() => 'runSection' in window);
  return page.evaluate(([section, given]) => window.runSection(section, given), [
    name,
    settings,
  ] as const);
}

/** Each section gets a new browser, so that its peak memory is its own. */
async function measure(name: (typeof SECTIONS)[number], settings: Settings): Promise<string> {
  const server = await preview(name === 'slider' ? site : benchPage);
  const browser = await chromium.launch({ executablePath: chromiumPath });
  try {
    const page = await browser.newPage({
      viewport: { width: 1440, height: 900 },
      serviceWorkers: 'block',
    });
    await page.exposeFunction('peakMemory', () => peakMemory(browser));
    await page.goto(server.resolvedUrls?.local[0] ?? '');
    const table = await (name === 'slider' ? measureSlider(page) : runInPage(page, name, settings));
    const machine = `Chromium ${browser.version().split('.')[0]}, ${cpus().length} cores, ${cpus()[0].model}`;
    return `${markdown(table)}\n\n_${machine}. Peak memory ${await peakMemory(browser)}._`;
  } finally {
    await browser.close();
    await server.close();
  }
}

export async function main(args: string[]): Promise<void> {
  const options = { all: { type: 'boolean' }, write: { type: 'boolean' } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const chosen = SECTIONS.filter((name) => positionals.length === 0 || positionals.includes(name));
  if (chosen.length < positionals.length)
    throw new Error(`The sections are ${SECTIONS.join(', ')}.`);
  if (chosen.includes('slider')) await build(site);
  await build(benchPage);

  for (const name of chosen) {
    const text = await measure(name, { all: values.all === true });
    console.log(`${text}\n`);
    if (!values.write) continue;
    const block = new RegExp(`(<!-- ${name} -->)[^]*?(<!-- /${name} -->)`);
    const document = readFileSync(DOCUMENT, 'utf8');
    writeFileSync(
      DOCUMENT,
      document.replace(block, (_, open, close) => `${open}\n\n${text}\n\n${close}`),
    );
  }
}
