import { releaseProxy, type Remote } from 'comlink';
import type { Problem } from '../model/problem.ts';
import { solveMip, type MipOptions } from '../solve/mip/solveMip.ts';
import type { Solution } from '../solve/types.ts';

type Listener = (solution: Solution) => void;

/** What the MIP worker exposes. `listener` is a Comlink proxy. */
export const mipApi = {
  async solve(
    problem: Problem,
    settings: Omit<MipOptions, 'signal' | 'onProgress'>,
    listener: Listener,
  ): Promise<Solution> {
    try {
      return await solveMip(problem, { ...settings, onProgress: listener });
    } finally {
      (listener as Remote<Listener>)[releaseProxy]();
    }
  },
};

export type MipApi = typeof mipApi;
