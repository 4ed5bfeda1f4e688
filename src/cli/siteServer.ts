import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import { extname, join, sep } from 'node:path';
import { gzipSync } from 'node:zlib';
import { CONTENT_SECURITY_POLICY } from '../formats/securityPolicy.ts';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

interface SiteFile {
  bytes: Buffer;
  gzipped?: Buffer;
}

/** Requests are looked up in this map, so that no path can lead outside the site. */
function loadSite(folder: string): Map<string, SiteFile> {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return new Map(
    paths
      .filter((path) => statSync(join(folder, path)).isFile())
      .map((path) => [
        `/${path.replaceAll(sep, '/')}`,
        { bytes: readFileSync(join(folder, path)) },
      ]),
  );
}

/** Serves the files that `folder` holds now, and nothing else. */
export function createSiteServer(folder: string): Server {
  const site = loadSite(folder);
  return createServer(({ method, url = '/', headers }, response) => {
    const path = url.split('?')[0].replace(/^\/$/, '/index.html');
    const file = site.get(path);
    if (method !== 'GET' && method !== 'HEAD')
      return void response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    if (!file)
      return void response.writeHead(404, { 'Content-Type': TYPES['.txt'] }).end('Not found\n');
    const compress = /\bgzip\b/.test(String(headers['accept-encoding']));
    const body = compress ? (file.gzipped ??= gzipSync(file.bytes)) : file.bytes;
    response.writeHead(200, {
      'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream',
      'Content-Length': body.length,
      ...(compress && { 'Content-Encoding': 'gzip' }),
      Vary: 'Accept-Encoding',
      // An asset's name changes with its content.
      'Cache-Control': path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache',
      // The page's own policy does not reach its workers; a header does.
      'Content-Security-Policy': CONTENT_SECURITY_POLICY,
      'X-Content-Type-Options': 'nosniff',
    });
    response.end(body);
  });
}
