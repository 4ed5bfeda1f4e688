// A section is a file whose default export gives a Table. Those in page/sections run in a browser
// beside the engine, and those in sections run in Node and drive the app or the command.

import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'vite';
import { kernelPlugin } from '../tools/kernelPlugin.ts';
import siteConfig from '../vite.config.ts';
import { MACHINE, visit } from './browser.ts';
import { prepareRelease, RELEASED_FOLDER } from './released.ts';
import { markdown, type Builds, type Settings, type Table } from './table.ts';

type NodeSection = (builds: Builds, settings: Settings) => Promise<Table>;

const DOCUMENT = 'docs/benchmarks.md';
const PAGE_FOLDER = resolve('.bench/page');
const BUILDS: Builds = { today: resolve('dist'), released: join(RELEASED_FOLDER, 'dist') };
const NODE_SECTIONS = new Map(
  Object.entries(
    import.meta.glob<NodeSection>('./sections/*.ts', { import: 'default', eager: true }),
  ).map(([path, section]) => [basename(path, '.ts'), section]),
);
const PAGE_SECTIONS = readdirSync('bench/page/sections').map((name) => basename(name, '.ts'));

async function buildFor(sections: string[]): Promise<void> {
  if (sections.some((name) => NODE_SECTIONS.has(name))) {
    await build({ logLevel: 'error' });
    await build({ logLevel: 'error', configFile: 'vite.cli.config.ts' });
  }
  await build({
    ...siteConfig,
    configFile: false,
    logLevel: 'error',
    root: 'bench/page',
    plugins: [kernelPlugin()],
    build: { ...siteConfig.build, outDir: PAGE_FOLDER, emptyOutDir: true },
  });
  prepareRelease(join(PAGE_FOLDER, 'release'));
}

async function measure(name: string, settings: Settings): Promise<string> {
  const inNode = NODE_SECTIONS.get(name);
  if (inNode) return `${markdown(await inNode(BUILDS, settings))}\n\n_${MACHINE}._`;
  return visit(PAGE_FOLDER, async ({ page, peakMemory, browserName }) => {
    await page.exposeFunction('peakMemory', peakMemory);
    await page.waitForFunction(() => 'runSection' in window);
    const table = await page.evaluate(([section, given]) => window.runSection(section, given), [
      name,
      settings,
    ] as const);
    return `${markdown(table)}\n\n_${browserName}, ${MACHINE}. Peak memory ${await peakMemory()}._`;
  });
}

function record(name: string, text: string): void {
  const block = new RegExp(`(<!-- ${name} -->)[^]*?(<!-- /${name} -->)`);
  const document = readFileSync(DOCUMENT, 'utf8');
  if (!block.test(document)) throw new Error(`${DOCUMENT} has no place for "${name}".`);
  writeFileSync(
    DOCUMENT,
    document.replace(block, (_, open, close) => `${open}\n\n${text}\n\n${close}`),
  );
}

async function main(args: string[]): Promise<void> {
  const options = {
    all: { type: 'boolean' },
    write: { type: 'boolean' },
    only: { type: 'string' },
  } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const sections = [...PAGE_SECTIONS, ...NODE_SECTIONS.keys()];
  if (positionals.some((name) => !sections.includes(name)))
    throw new Error(`The sections are ${sections.join(', ')}.`);
  const chosen = positionals.length > 0 ? positionals : sections;
  await buildFor(chosen);

  for (const name of chosen) {
    const text = await measure(name, { all: values.all === true, only: values.only ?? '' });
    console.log(`${name}\n\n${text}\n`);
    if (values.write) record(name, text);
  }
}

// While Vite's loader is still open, since a build may have to load the kernel's compiler.
await main(process.argv.slice(2));
