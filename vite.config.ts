import tailwindcss from '@tailwindcss/vite';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { chartScales } from './tools/chartScales.ts';
import { kernelPlugin } from './tools/kernelPlugin.ts';
import { sitePlugins } from './tools/sitePlugins.ts';
import { workerChunks } from './tools/workerChunks.ts';

const rolldownOptions = {
  // HiGHS imports it only when it runs under Node.
  external: ['node:module'],
  checks: { bundlerTimings: false },
};

export default defineConfig({
  base: './',
  plugins: [kernelPlugin(), react(), tailwindcss(), workerChunks(), chartScales(), sitePlugins()],
  worker: { format: 'es', plugins: () => [kernelPlugin()], rolldownOptions },
  optimizeDeps: { include: ['highs', 'comlink'] },
  build: {
    outDir: 'dist/site',
    chunkSizeWarningLimit: 1000,
    license: { fileName: 'third-party-licenses.txt' },
    rolldownOptions,
  },
});
