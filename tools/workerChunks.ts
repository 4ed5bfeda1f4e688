import { dirname, resolve } from 'node:path';
import type { Plugin } from 'vite';

const WORKER_URL = /new URL\('(\.\/\w+\.worker\.ts)', import\.meta\.url\)/g;

/**
 * Builds the workers as further entries of the page, so that the code that they share is sent once.
 * Vite would give each its own copy.
 */
export function workerChunks(): Plugin {
  return {
    name: 'headroom-worker-chunks',
    apply: 'build',
    enforce: 'pre',
    config: () => ({
      build: {
        // A preload adds a tag to the document, which a worker lacks.
        modulePreload: {
          polyfill: false,
          resolveDependencies: (_file, files, { hostType }) => (hostType === 'html' ? files : []),
        },
      },
    }),
    transform: {
      filter: { id: /src\/workers\/\w+\.ts$/, code: /\.worker\.ts/ },
      handler(code, id) {
        const linked = code.replace(WORKER_URL, (_, path: string) => {
          const chunk = this.emitFile({ type: 'chunk', id: resolve(dirname(id), path) });
          return `import.meta.ROLLUP_FILE_URL_${chunk}`;
        });
        return { code: linked, map: null };
      },
    },
  };
}
