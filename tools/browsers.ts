import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

function findOnPath(names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** Undefined leaves the choice to Playwright, which then uses its own download. */
export const chromiumPath: string | undefined =
  process.env.CHROMIUM_PATH ?? findOnPath(['chromium', 'chromium-browser', 'google-chrome']);

export const firefoxPath: string | undefined =
  process.env.FIREFOX_PATH ?? findOnPath(['firefox-esr', 'firefox']);
