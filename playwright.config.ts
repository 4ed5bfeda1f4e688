import { defineConfig } from '@playwright/test';
import { testChromiumPath } from './tools/browsers.ts';

const port = process.env.E2E_PORT ?? '4179';
const baseURL = `http://127.0.0.1:${port}/clinic/headroom/`;

export default defineConfig({
  testDir: 'e2e',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  workers: process.env.E2E_WORKERS ? Number(process.env.E2E_WORKERS) : 2,
  // A test that passes only the second time is listed as flaky.
  retries: process.env.CI ? 1 : 0,
  reporter: 'list',
  use: {
    baseURL,
    viewport: { width: 1440, height: 900 },
    actionTimeout: 20_000,
    // Storing the whole site takes a second or two, so only the tests of offline use do it.
    serviceWorkers: 'block',
    launchOptions: { executablePath: testChromiumPath },
  },
  // The production build, from a sub-path, as a static host would serve it.
  webServer: {
    command: `npx vite preview --host 127.0.0.1 --port ${port} --strictPort --base /clinic/headroom/`,
    url: baseURL,
  },
});
