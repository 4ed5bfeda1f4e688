import type { Problem } from '../model/problem.ts';
import { Kernel } from './kernel/kernel.ts';
import { Searcher } from './search/searcher.ts';

/** Those that the first whole-group plan does not need are loaded on demand. */
const JOBS = {
  searcher: async (problem: Problem, kernel: Kernel) => new Searcher(kernel, problem),
  linker: async (problem: Problem, kernel: Kernel) =>
    new (await import('./linked/linker.ts')).Linker(kernel, problem),
  shard: async (problem: Problem, kernel: Kernel) =>
    new (await import('./padp/shard.ts')).Shard(kernel, problem),
  list: async (problem: Problem) => new (await import('./list/listJob.ts')).ListJob(problem),
};

export type JobKinds = { [Kind in keyof typeof JOBS]: Awaited<ReturnType<(typeof JOBS)[Kind]>> };

type Methods = Record<string, (...args: unknown[]) => unknown> & { close?: () => void };

/** What a solver's worker exposes. It keeps each job's state between short calls. */
export interface LaneHost {
  open(id: number, kind: keyof JobKinds, problem: Problem, simd: boolean): Promise<void>;
  invoke(id: number, method: string, args: unknown[]): Promise<unknown>;
  close(id: number): Promise<void>;
}

export function createLaneHost(): LaneHost {
  const jobs = new Map<number, { kernel: Kernel; methods: Methods }>();
  return {
    async open(id, kind, problem, simd) {
      const kernel = await Kernel.acquire(simd);
      jobs.set(id, { kernel, methods: (await JOBS[kind](problem, kernel)) as unknown as Methods });
    },
    async invoke(id, method, args) {
      const job = jobs.get(id);
      if (!job) throw new Error('A background worker crashed and was replaced.');
      return job.methods[method](...args);
    },
    async close(id) {
      const job = jobs.get(id);
      job?.methods.close?.();
      job?.kernel.release();
      jobs.delete(id);
    },
  };
}
