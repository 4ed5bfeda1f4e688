import type { Problem } from '../model/problem.ts';
import { Kernel } from './kernel/kernel.ts';
import { Linker } from './linked/linker.ts';
import { ListJob } from './list/listJob.ts';
import { Shard } from './padp/shard.ts';
import { Searcher } from './search/searcher.ts';

const JOBS = {
  list: (_kernel: Kernel, problem: Problem) => new ListJob(problem),
  linker: (kernel: Kernel, problem: Problem) => new Linker(kernel, problem),
  shard: (kernel: Kernel, problem: Problem) => new Shard(kernel, problem),
  searcher: (kernel: Kernel, problem: Problem) => new Searcher(kernel, problem),
};

export type JobKinds = { [Kind in keyof typeof JOBS]: ReturnType<(typeof JOBS)[Kind]> };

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
      const kernel = Kernel.acquire(simd);
      jobs.set(id, { kernel, methods: JOBS[kind](kernel, problem) as unknown as Methods });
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
