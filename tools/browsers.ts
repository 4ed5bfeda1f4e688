import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

function findOnPath(names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

const fullChromium = findOnPath(['chromium', 'chromium-browser', 'google-chrome']);
const headlessShell = findOnPath(['chromium-headless-shell']);

/**
 * The shell saves the tests the browser's own interface, which starts anew for each of them.
 * Undefined leaves the choice to Playwright, which then uses its own download.
 */
export const testChromiumPath: string | undefined =
  process.env.CHROMIUM_PATH ?? headlessShell ?? fullChromium;

/** Benchmarks measure the browser that people use. */
export const benchChromiumPath: string | undefined =
  process.env.CHROMIUM_PATH ?? fullChromium ?? headlessShell;

export const firefoxPath: string | undefined =
  process.env.FIREFOX_PATH ?? findOnPath(['firefox-esr', 'firefox']);
