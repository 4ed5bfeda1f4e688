import simdBinary from 'virtual:simd-kernel';
import type { Address, KernelFunctions } from './functions.ts';

const PAGE_BYTES = 65536;
const ALIGNMENT = 64;
/** A kernel's memory never shrinks, so a larger one is dropped rather than reused. */
const REUSABLE_BYTES = 64e6;

function decode(hex: string): Uint8Array<ArrayBuffer> {
  return new Uint8Array(hex.length / 2).map((_, at) => parseInt(hex.slice(2 * at, 2 * at + 2), 16));
}

interface Build {
  module: WebAssembly.Module;
  simd: boolean;
  idle: Kernel[];
}

const builds = new Map<boolean, Build>();

/** Every supported browser has SIMD, so the scalar build is loaded only on demand. */
async function compile(wantsSimd: boolean): Promise<Build> {
  const binary = decode(simdBinary);
  const simd = wantsSimd && WebAssembly.validate(binary);
  const bytes = simd ? binary : decode((await import('virtual:scalar-kernel')).default);
  return { module: new WebAssembly.Module(bytes), simd, idle: [] };
}

/** A WASM instance with a bump allocator. Allocation may replace the views, so never keep one. */
export class Kernel {
  readonly run: KernelFunctions;
  readonly simd: boolean;
  bytes = new Uint8Array();
  integers = new Int32Array();
  singles = new Float32Array();
  doubles = new Float64Array();
  readonly #idle: Kernel[];
  #top = 0;

  /** Falls back to the scalar build where the engine has no SIMD. */
  static async acquire(wantsSimd: boolean): Promise<Kernel> {
    const build = builds.get(wantsSimd) ?? (await compile(wantsSimd));
    builds.set(wantsSimd, build);
    const kernel = build.idle.pop() ?? new Kernel(build);
    kernel.#top = kernel.run.heapStart();
    return kernel;
  }

  private constructor(build: Build) {
    this.run = new WebAssembly.Instance(build.module).exports as unknown as KernelFunctions;
    this.simd = build.simd;
    this.#idle = build.idle;
  }

  release(): void {
    if (this.bytes.length <= REUSABLE_BYTES && this.#idle.length < 2) this.#idle.push(this);
  }

  /** The memory holds whatever an earlier job left there. */
  reserve(bytes: number): Address {
    const address = Math.ceil(this.#top / ALIGNMENT) * ALIGNMENT;
    this.#top = address + bytes;
    if (this.#top > this.bytes.length) this.#grow();
    return address;
  }

  zeroed(bytes: number): Address {
    const address = this.reserve(bytes);
    this.bytes.fill(0, address, address + bytes);
    return address;
  }

  copyIn(values: Uint8Array | Int32Array | Float32Array | Float64Array): Address {
    const address = this.reserve(values.byteLength);
    this.bytes.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), address);
    return address;
  }

  copy(to: Address, from: Address, bytes: number): void {
    this.bytes.copyWithin(to, from, from + bytes);
  }

  #grow(): void {
    const { memory } = this.run;
    const missing = this.#top - memory.buffer.byteLength;
    if (missing > 0) memory.grow(Math.ceil((missing + this.#top / 8) / PAGE_BYTES) + 16);
    this.bytes = new Uint8Array(memory.buffer);
    this.integers = new Int32Array(memory.buffer);
    this.singles = new Float32Array(memory.buffer);
    this.doubles = new Float64Array(memory.buffer);
  }
}
