import { execFileSync } from 'node:child_process';
import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join, resolve } from 'node:path';
import { RELEASE } from './table.ts';

/** The release's sources, with its site and command in `dist/` as its own build leaves them. */
export const RELEASED_FOLDER: string = resolve('.bench', `production-${RELEASE}`);

function buildRelease(config: string): void {
  const vite = resolve('node_modules/vite/bin/vite.js');
  execFileSync(process.execPath, [vite, 'build', '--logLevel', 'error', '--config', config], {
    cwd: RELEASED_FOLDER,
    stdio: 'inherit',
  });
}

function checkOut(): void {
  rmSync(RELEASED_FOLDER, { recursive: true, force: true });
  mkdirSync(RELEASED_FOLDER, { recursive: true });
  const archive = execFileSync('git', ['archive', RELEASE], { maxBuffer: 1e9 });
  execFileSync('tar', ['-x', '-C', RELEASED_FOLDER], { input: archive });
  symlinkSync(resolve('node_modules'), join(RELEASED_FOLDER, 'node_modules'), 'junction');
  // The release reads workbooks with a library that is no longer installed. No benchmark asks it to.
  const standIn = join(RELEASED_FOLDER, 'src/node_modules/read-excel-file');
  mkdirSync(standIn, { recursive: true });
  writeFileSync(join(standIn, 'universal.js'), 'export default undefined;');
}

/** Builds the release from git history: its site and command once, and a library for the page. */
export function prepareRelease(libraryFolder: string): void {
  if (!existsSync(join(RELEASED_FOLDER, 'dist/cli/headroom.js'))) {
    checkOut();
    buildRelease('vite.config.ts');
    buildRelease('vite.cli.config.ts');
  }
  for (const name of ['library.js', 'library.config.js']) {
    copyFileSync(join('bench/release', name), join(RELEASED_FOLDER, name));
  }
  buildRelease('library.config.js');
  cpSync(join(RELEASED_FOLDER, 'dist/library'), libraryFolder, { recursive: true });
}
