import type { RunTask } from '../analyze/runTask.ts';
import type { Problem } from '../model/problem.ts';
import { range } from '../model/vectors.ts';
import type { Lane } from '../solve/lane.ts';
import type { LaneHost } from '../solve/laneHost.ts';
import { solveList } from '../solve/list/solveList.ts';
import type { ListOptions, ListSolution } from '../solve/listSolution.ts';
import type { MipOptions } from '../solve/mip/solveMip.ts';
import { solvePadp } from '../solve/padp/solvePadp.ts';
import { solveBest, type BestOptions } from '../solve/search/solveBest.ts';
import type { Method, Solution } from '../solve/types.ts';
import { WorkerBridge, type Spawners } from './bridge.ts';
import { createMipSolver } from './mipSolver.ts';
import { share } from './sharing.ts';
import { TaskPool } from './taskPool.ts';
import type { Tasks } from './tasks.ts';

/** Each method reads the options that concern it. */
export type EngineOptions = Omit<BestOptions, 'lanes'> & MipOptions;

/** Every solver and task, on workers that start when first needed. */
export interface Engine {
  solve: (method: Method, problem: Problem, options?: EngineOptions) => Promise<Solution>;
  solveList: (problem: Problem, options?: ListOptions) => Promise<ListSolution>;
  runTask: RunTask<Tasks>;
  /** On a worker of their own, so that an edit never waits for an analysis. */
  runAtOnce: RunTask<Tasks>;
  /** Gives the solvers no further slice until then, which leaves the cores to the page. */
  pauseUntil: (moment: Promise<unknown>) => void;
  /** Ends the workers that have nothing to do, and with them their memory. Edits keep theirs. */
  releaseIdle: () => void;
  dispose: () => void;
}

/** More workers than this cost more in memory and messages than they save. */
const MOST_WORKERS = 8;

export function workerCountFor(cores: number): number {
  return Math.max(1, Math.min(MOST_WORKERS, cores));
}

export function createEngine(spawners: Spawners, workerCount: number): Engine {
  const bridges = range(workerCount).map(() => new WorkerBridge<LaneHost>(spawners.lane));
  let pause: Promise<unknown> | undefined;
  // Lanes answer within a short slice, so a solve stops without terminating them.
  const lanes = bridges.map(
    (bridge): Lane =>
      (use) =>
        pause ? pause.then(() => bridge.call(use)) : bridge.call(use),
  );
  const tasks = new TaskPool(spawners.task, workerCount);
  const own = new TaskPool(spawners.task, 1);
  const mip = createMipSolver(spawners.mip);
  let solveCount = 0;
  const onLanes = <Found>(problem: Problem, solve: () => Promise<Found>): Promise<Found> => {
    share(problem);
    solveCount++;
    return solve().finally(() => solveCount--);
  };
  return {
    solve(method, problem, options = {}) {
      if (method === 'mip') return mip.solve(problem, options);
      const solver = method === 'best' ? solveBest : solvePadp;
      return onLanes(problem, () => solver(problem, { ...options, lanes }));
    },
    solveList(problem, options) {
      return onLanes(problem, () =>
        solveList(problem, {
          ...options,
          lanes,
          ceilings: (request, signal) => tasks.run('ceilingTotals', request, { signal }),
        }),
      );
    },
    runTask: tasks.run,
    runAtOnce: own.run,
    pauseUntil(moment) {
      pause = moment;
      void moment.then(() => pause === moment && (pause = undefined));
    },
    releaseIdle() {
      // A lane holds a job's state between calls.
      if (solveCount === 0) for (const bridge of bridges) bridge.terminate();
      tasks.releaseIdle();
    },
    dispose() {
      for (const bridge of bridges) bridge.terminate();
      tasks.dispose();
      own.dispose();
      mip.dispose();
    },
  };
}
