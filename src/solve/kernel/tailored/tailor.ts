// The proof's hottest loops are written for the model at hand. With its states and moves unrolled and
// every offset a constant, they take a fraction of the instructions of a loop that suits any model.

import { movesOf } from '../../../model/flow.ts';
import { range } from '../../../model/vectors.ts';
import { innerMoves, problemCell, type PackedChain } from '../packedChain.ts';
import { encoded, fusedMultiplyAdd, ZERO, type Code } from './instructions.ts';
import { listOf, Writer } from './writer.ts';

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { types: 1, imports: 2, functions: 3, exports: 7, code: 10 };
/** Edits seldom change a model's structure, so a few modules serve them all. */
const KEPT_MODULES = 8;
/** More moves times pairs of cares would take longer to compile than they save. */
const MOST_TERMS = 4000;

/** All that tailored code may rely on. It holds no text and no estimate of the user's. */
export interface Structure {
  stateCount: number;
  careCount: number;
  rowBytes: number;
  /** In the order of their rows of chances. */
  moves: { source: number; target: number }[];
  hasArrivals: boolean;
  /** The cells that take some of a resource. */
  takers: { resource: number; cell: number }[];
}

/** It takes addresses and numbers, and may give one. */
export type Tailored = (...parameters: number[]) => number;
export type Writers<Name extends string> = Record<Name, (writer: Writer) => void>;

export function canTailor({ kernel, problem }: PackedChain): boolean {
  return kernel.simd && innerMoves(problem).length * problem.careCount ** 2 <= MOST_TERMS;
}

export function structureOf({ problem, rowBytes, arrivals }: PackedChain): Structure {
  const { stateCount, careCount } = problem;
  const { source, target } = movesOf(problem);
  const takers = problem.use.flatMap((use, resource) =>
    range(stateCount * careCount)
      .filter((cell) => use[problemCell(problem, cell)] > 0)
      .map((cell) => ({ resource, cell })),
  );
  const moves = innerMoves(problem).map((move) => ({ source: source[move], target: target[move] }));
  return { stateCount, careCount, rowBytes, moves, hasArrivals: arrivals.length > 0, takers };
}

function bytesOf(code: Code, bytes: number[] = []): number[] {
  if (typeof code === 'number') bytes.push(code);
  else for (const part of code) bytesOf(part, bytes);
  return bytes;
}

function assemble(writers: Writers<string>, canFuse: boolean): Uint8Array<ArrayBuffer> {
  const sized = (code: Code): Code => listOf(bytesOf(code));
  const section = (id: number, items: Code[]): Code => [id, sized(listOf(items))];
  const nameOf = (name: string): Code => listOf([...new TextEncoder().encode(name)]);
  const functions = Object.entries(writers).map(([name, write], at) => {
    const writer = new Writer(canFuse);
    write(writer);
    return { writer, index: encoded(at), name };
  });
  return Uint8Array.from(
    bytesOf([
      HEADER,
      section(
        SECTION.types,
        functions.map(({ writer }) => writer.type),
      ),
      section(SECTION.imports, [[nameOf('kernel'), nameOf('memory'), 2, 0, 0]]),
      section(
        SECTION.functions,
        functions.map(({ index }) => index),
      ),
      section(
        SECTION.exports,
        functions.map(({ name, index }) => [nameOf(name), 0, index]),
      ),
      section(
        SECTION.code,
        functions.map(({ writer }) => sized(writer.code)),
      ),
    ]),
  );
}

function hasFusedMultiplyAdd(): boolean {
  const trial = (writer: Writer): void => writer.give(fusedMultiplyAdd(ZERO, ZERO, ZERO));
  return WebAssembly.validate(assemble({ trial }, true));
}

const modules = new Map<string, WebAssembly.Module>();

/** The functions that `writers` write for this chain's structure, on its kernel's memory. */
export function tailor<Name extends string>(
  chain: PackedChain,
  writers: Writers<Name>,
): Record<Name, Tailored> {
  const key = JSON.stringify([Object.keys(writers), structureOf(chain)]);
  const module =
    modules.get(key) ?? new WebAssembly.Module(assemble(writers, hasFusedMultiplyAdd()));
  if (!modules.has(key) && modules.size === KEPT_MODULES) modules.clear();
  modules.set(key, module);
  const imports = { kernel: { memory: chain.kernel.run.memory } };
  return new WebAssembly.Instance(module, imports).exports as Record<Name, Tailored>;
}
