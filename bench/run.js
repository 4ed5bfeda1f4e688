// Node 20 cannot run TypeScript, so Vite loads the benchmark.
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';

// That would otherwise choose development, for every build that follows.
process.env.NODE_ENV = 'production';
await runnerImport(fileURLToPath(new URL('main.ts', import.meta.url)));
