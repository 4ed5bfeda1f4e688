// Builds paper/main.ts beside the command's workers, and runs it.
import { pathToFileURL } from 'node:url';
import { build } from 'vite';

const outDir = 'node_modules/.cache/paper';
await build({
  configFile: 'vite.cli.config.ts',
  logLevel: 'warn',
  build: { outDir, rolldownOptions: { input: ['paper/main.ts'], external: ['prettier'] } },
});
await import(pathToFileURL(`${outDir}/main.js`).href);
