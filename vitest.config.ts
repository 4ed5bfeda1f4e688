import { defineConfig } from 'vitest/config';
import { kernelPlugin } from './tools/kernelPlugin.ts';

export default defineConfig({
  plugins: [kernelPlugin()],
  test: {
    include: ['src/**/*.test.{ts,tsx}'],
    setupFiles: ['src/testing/withdrawals.ts'],
    testTimeout: 120_000,
    pool: 'threads',
    maxWorkers: '100%',
  },
});
