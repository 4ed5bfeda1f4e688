import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';

const inProject = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));
const SOURCE_FOLDER = inProject('src/solve/kernel/assembly');
const CACHE_FOLDER = inProject('node_modules/.cache/headroom');
const [SIMD_ID, SCALAR_ID] = ['virtual:simd-kernel', 'virtual:scalar-kernel'];
const FLAGS = '-O3 --noAssert --runtime stub --uncheckedBehavior always --use abort='.split(' ');
/** It compresses a fifth better than base64 does. */
const ENCODING = 'hex';

type Sources = Record<string, string>;

async function compile(sources: Sources, simd: '--enable' | '--disable'): Promise<string> {
  const { default: asc } = await import('assemblyscript/asc');
  const stderr = asc.createMemoryStream();
  let binary: Uint8Array = new Uint8Array();
  const { error } = await asc.main(['index.ts', '-o', 'kernel.wasm', ...FLAGS, simd, 'simd'], {
    stderr,
    readFile: (name) => sources[basename(name)] ?? null,
    writeFile(_name, contents) {
      if (typeof contents !== 'string') binary = contents;
    },
  });
  if (error) throw new Error(`The kernel does not compile:\n${stderr.toString()}`);
  return Buffer.from(binary).toString(ENCODING);
}

/** Compiling takes seconds, and the site, each worker, the command and the tests all need it. */
async function kernelModule(sources: Sources, simd: '--enable' | '--disable'): Promise<string> {
  const compiler = readFileSync(inProject('node_modules/assemblyscript/package.json'), 'utf8');
  const hash = createHash('sha256').update(
    JSON.stringify([sources, FLAGS, ENCODING, simd, compiler]),
  );
  const cached = join(CACHE_FOLDER, `kernel-${hash.digest('hex')}.js`);
  if (!existsSync(cached)) {
    const binary = await compile(sources, simd);
    const partial = `${cached}.${process.pid}`;
    mkdirSync(CACHE_FOLDER, { recursive: true });
    writeFileSync(partial, `export default "${binary}";`);
    renameSync(partial, cached);
  }
  return readFileSync(cached, 'utf8');
}

/** Serves the AssemblyScript kernels, with and without SIMD, so that git holds no binary. */
export function kernelPlugin(): Plugin {
  return {
    name: 'headroom-kernels',
    resolveId: (id) => (id === SIMD_ID || id === SCALAR_ID ? `\0${id}` : undefined),
    load(id) {
      if (id !== `\0${SIMD_ID}` && id !== `\0${SCALAR_ID}`) return undefined;
      const sources: Sources = {};
      for (const name of readdirSync(SOURCE_FOLDER)) {
        this.addWatchFile(join(SOURCE_FOLDER, name));
        sources[name] = readFileSync(join(SOURCE_FOLDER, name), 'utf8');
      }
      if (id === `\0${SIMD_ID}`) return kernelModule(sources, '--enable');
      return kernelModule({ ...sources, 'vector.ts': sources['scalarVector.ts'] }, '--disable');
    },
  };
}
