import { chainTables, type Chain } from '../model/chain.ts';
import type { Problem } from '../model/problem.ts';
import { sum } from '../model/vectors.ts';
import { Kernel } from './kernel/kernel.ts';
import { Shard } from './padp/shard.ts';
import { Searcher } from './search/searcher.ts';

const JOBS = {
  shard: (kernel: Kernel, problem: Problem) => new Shard(kernel, problem),
  searcher: (kernel: Kernel, problem: Problem) => new Searcher(kernel, problem),
};

/** An idle lane keeps its last chain up to this size, since most edits leave the numbers alone. */
const KEPT_BYTES = 32e6;

export type JobKinds = { [Kind in keyof typeof JOBS]: ReturnType<(typeof JOBS)[Kind]> };

type Methods = Record<string, (...args: unknown[]) => unknown> & { close?: () => void };

/** A problem on its way to a lane, without its chain if the lane should still have that. */
export type Parcel = Omit<Problem, 'chain'> & { chain?: Chain; chainId: number };

/** What a solver's worker exposes. It keeps each job's state between short calls. */
export interface LaneHost {
  /** False if the parcel has no chain and the lane has lost it. */
  open(id: number, kind: keyof JobKinds, parcel: Parcel, simd: boolean): Promise<boolean>;
  invoke(id: number, method: string, args: unknown[]): Promise<unknown>;
  close(id: number): Promise<void>;
}

export function createLaneHost(): LaneHost {
  const jobs = new Map<number, { kernel: Kernel; methods: Methods }>();
  let kept: { chain: Chain; chainId: number } | undefined;
  return {
    async open(id, kind, { chain, chainId, ...rest }, simd) {
      if (chain) kept = { chain, chainId };
      if (kept?.chainId !== chainId) return false;
      const kernel = Kernel.acquire(simd);
      const methods = JOBS[kind](kernel, { ...rest, chain: kept.chain }) as unknown as Methods;
      jobs.set(id, { kernel, methods });
      return true;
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
      const bytes = kept ? sum(chainTables(kept.chain).map((table) => table.byteLength)) : 0;
      if (jobs.size === 0 && bytes > KEPT_BYTES) kept = undefined;
    },
  };
}
