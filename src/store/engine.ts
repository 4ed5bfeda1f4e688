import type { Problem } from '../model/problem.ts';
import type { Method, Solution, SolveOptions } from '../solve/types.ts';
import { TaskPool } from '../workers/taskPool.ts';

const pool = new TaskPool((onCrash) => {
  const worker = new Worker(new URL('../workers/task.worker.ts', import.meta.url), {
    type: 'module',
  });
  worker.addEventListener('error', (event) => onCrash(event.message));
  return { endpoint: worker, terminate: () => worker.terminate() };
}, 2);

export const engine = {
  runTask: pool.run,
  solve: (_method: Method, _problem: Problem, _options: SolveOptions): Promise<Solution> =>
    Promise.reject(new Error('No solver is available.')),
};
