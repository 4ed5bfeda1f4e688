import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';

const SOURCE_FOLDER = fileURLToPath(new URL('../src/solve/kernel/assembly', import.meta.url));
const MODULE_ID = 'virtual:kernels';

async function compileKernel(simd: boolean): Promise<string> {
  const { default: asc } = await import('assemblyscript/asc');
  const files = readdirSync(SOURCE_FOLDER);
  let binary: Uint8Array = new Uint8Array();
  const flags = ['-O3', '--noAssert', '--runtime', 'stub', '--uncheckedBehavior', 'always'];
  const features = [simd ? '--enable' : '--disable', 'simd', '--use', 'abort='];
  const stderr = asc.createMemoryStream();
  const { error } = await asc.main(
    ['index.ts', '--baseDir', SOURCE_FOLDER, '--outFile', 'kernel.wasm', ...flags, ...features],
    {
      stderr,
      readFile(name) {
        const file = !simd && basename(name) === 'lanes.ts' ? 'scalarLanes.ts' : basename(name);
        return files.includes(file) ? readFileSync(join(SOURCE_FOLDER, file), 'utf8') : null;
      },
      writeFile(_name, contents) {
        if (typeof contents !== 'string') binary = contents;
      },
    },
  );
  if (error) throw new Error(`The kernel does not compile:\n${stderr.toString()}`);
  return Buffer.from(binary).toString('base64');
}

let compiled: Promise<string> | undefined;

async function compileKernels(): Promise<string> {
  const simd = await compileKernel(true);
  const scalar = await compileKernel(false);
  return `export const simd = "${simd}";\nexport const scalar = "${scalar}";`;
}

/** Serves the AssemblyScript kernels, with and without SIMD, so that git holds no binary. */
export function kernelPlugin(): Plugin {
  return {
    name: 'headroom-kernels',
    resolveId: (id) => (id === MODULE_ID ? `\0${id}` : undefined),
    load(id) {
      if (id !== `\0${MODULE_ID}`) return undefined;
      for (const file of readdirSync(SOURCE_FOLDER)) this.addWatchFile(join(SOURCE_FOLDER, file));
      return (compiled ??= compileKernels());
    },
    watchChange(path) {
      if (path.startsWith(SOURCE_FOLDER)) compiled = undefined;
    },
  };
}
