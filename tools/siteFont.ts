import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import subsetFont from 'subset-font';
import type { Plugin } from 'vite';

const PACKAGES = fileURLToPath(new URL('../node_modules', import.meta.url));
const INTER = '@fontsource-variable/inter';
const FONT = `${INTER}/files/inter-latin-wght-normal.woff2`;
const TRIMMED = join(PACKAGES, '.cache/headroom/inter-latin.woff2');
const TRIMMING = {
  targetFormat: 'woff2' as const,
  keepAllGlyphs: true,
  // The range of theme.css.
  variationAxes: { wght: { min: 400, max: 700 } },
};

/** Sends Inter without the weights that the page never uses, a third of its size, and with its licence. */
export function siteFont(): Plugin {
  return {
    name: 'headroom-site-font',
    apply: 'build',
    async config() {
      const trimmed = await subsetFont(readFileSync(join(PACKAGES, FONT)), '', TRIMMING);
      mkdirSync(dirname(TRIMMED), { recursive: true });
      writeFileSync(TRIMMED, trimmed);
      return { resolve: { alias: { [FONT]: TRIMMED } } };
    },
    generateBundle() {
      const source = readFileSync(join(PACKAGES, INTER, 'LICENSE'));
      this.emitFile({ type: 'asset', fileName: 'font-license.txt', source });
    },
  };
}
