import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../model/inputError.ts';
import { DEFAULT_PORT } from './defaults.ts';
import type { Arguments } from './flags.ts';
import { print, warn } from './output.ts';
import { createSiteServer } from './siteServer.ts';

const LOOPBACK = '127.0.0.1';
const SITE = join(dirname(fileURLToPath(import.meta.url)), '..', 'site');

async function listen(server: Server, port: number): Promise<boolean> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
    return true;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EADDRINUSE' || code === 'EACCES') return false;
    throw error;
  }
}

function openBrowser(address: string): void {
  const openers: Partial<Record<string, string[]>> = {
    darwin: ['open'],
    win32: ['cmd', '/c', 'start', ''],
  };
  const hasDesktop = process.env.DISPLAY ?? process.env.WAYLAND_DISPLAY;
  const [command, ...rest] = openers[process.platform] ?? (hasDesktop ? ['xdg-open'] : []);
  if (!command) return;
  spawn(command, [...rest, address], { stdio: 'ignore', detached: true })
    .on('error', () => warn('No browser opened. Open the address yourself.'))
    .unref();
}

export async function serve(args: Arguments): Promise<void> {
  if (args.operands.length > 0)
    throw new InputError('serve takes no file. "headroom link FILE" prints a link that opens one.');
  const port = args.number('port', { least: 0, most: 65_535, whole: true });
  if (!existsSync(join(SITE, 'index.html')))
    throw new Error('The site is not built. Run "npm run build".');
  const server = createSiteServer(SITE);
  if (!(await listen(server, port ?? DEFAULT_PORT))) {
    if (port !== undefined)
      throw new InputError(`Port ${port} is taken or reserved. Choose another with --port.`);
    warn(`Port ${DEFAULT_PORT} is taken. Drafts made there will not show at this address.`);
    await listen(server, 0);
  }
  const address = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  print(`Headroom is at ${address}\nPress Ctrl+C to stop.`);
  if (args.has('open')) openBrowser(address);
}
