import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { defineConfig, type Plugin } from 'vite';
import { kernelPlugin } from './tools/kernelPlugin.ts';

/** Under Node, HiGHS looks for its binary beside its loader. */
function highsBinary(): Plugin {
  return {
    name: 'headroom-highs-binary',
    generateBundle() {
      const source = readFileSync(createRequire(import.meta.url).resolve('highs/runtime'));
      this.emitFile({ type: 'asset', fileName: 'highs.wasm', source });
    },
  };
}

function executable(): Plugin {
  return {
    name: 'headroom-executable',
    writeBundle: () => chmodSync('dist/cli/headroom.js', 0o755),
  };
}

const workerEntries = readdirSync('src/cli')
  .filter((file) => file.endsWith('.worker.ts'))
  .map((file) => `src/cli/${file}`);

// One flat folder with every library bundled, so that the package has no dependencies.
export default defineConfig({
  plugins: [kernelPlugin(), highsBinary(), executable()],
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/cli',
    license: { fileName: 'third-party-licenses.txt' },
    rolldownOptions: {
      input: ['src/cli/headroom.ts', ...workerEntries],
      checks: { bundlerTimings: false },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
