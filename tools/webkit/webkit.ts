// Safari's engine, through Debian's webkit2gtk-driver and xvfb, which Playwright cannot drive.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { expect, test } from '@playwright/test';
import { expectSameTotals, type Visitor } from '../../e2e/support/engines.ts';

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

async function withWebKit(work: (visitor: Visitor) => Promise<void>): Promise<void> {
  const port = await freePort();
  const driver = spawn('xvfb-run', ['-a', 'WebKitWebDriver', `--port=${port}`], {
    detached: true,
    stdio: 'ignore',
  });
  await once(driver, 'spawn');
  const send = async <Value>(path: string, body?: object): Promise<Value> => {
    const request = body && { method: 'POST', body: JSON.stringify(body) };
    const response = await fetch(`http://127.0.0.1:${port}${path}`, request);
    const { value } = (await response.json()) as { value: Value };
    if (!response.ok) throw new Error(`WebKit refused ${path}: ${JSON.stringify(value)}`);
    return value;
  };
  try {
    await expect(() => send('/status')).toPass({ timeout: 30_000 });
    const { sessionId } = await send<{ sessionId: string }>('/session', { capabilities: {} });
    const session = `/session/${sessionId}`;
    await work({
      goto: (url) => send(`${session}/url`, { url }),
      evaluate: (read) =>
        send(`${session}/execute/sync`, { script: `return (${read.toString()})()`, args: [] }),
    });
  } finally {
    // The whole group: the driver, its browser and the display.
    if (driver.pid) process.kill(-driver.pid);
  }
}

test('WebKit gives the same totals', ({ baseURL }) =>
  withWebKit((webkit) => expectSameTotals(webkit, baseURL ?? '')));
