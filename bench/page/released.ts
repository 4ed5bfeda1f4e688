import type { Method, Solution, SolveOptions } from '../../src/solve/types.ts';

/** Only the release's own functions can read it. */
export type ReleasedProblem = { readonly released: unique symbol };

export interface ReleasedEngine {
  solve(
    method: Method,
    problem: ReleasedProblem,
    options?: Pick<SolveOptions, 'timeLimit' | 'onProgress'> & { simd?: boolean },
  ): Promise<Solution>;
  runTask(name: string, input: unknown): Promise<unknown>;
  dispose(): void;
}

interface Library {
  parseModel(file: unknown): unknown;
  compileProblem(model: unknown): ReleasedProblem;
  browserSpawners: unknown;
  createEngine(spawners: unknown, workerCount: number): ReleasedEngine;
}

const address = new URL('release/library.js', location.href).href;
const library = (await import(/* @vite-ignore */ address)) as Library;

/** The release's solvers, on two workers of their own. */
export const RELEASED: ReleasedEngine = library.createEngine(library.browserSpawners, 2);

/** `file` is a version 1 model file, as parsed JSON. */
export function releasedProblem(file: unknown): ReleasedProblem {
  return library.compileProblem(library.parseModel(file));
}
