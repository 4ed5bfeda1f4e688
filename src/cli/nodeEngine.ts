import { availableParallelism } from 'node:os';
import { range } from '../model/vectors.ts';
import { createEngine, workerCountFor, type Engine } from '../workers/engine.ts';
import type { Arguments } from './flags.ts';
import { readyThread, spawning } from './threads.ts';

const MOST_WORKERS = 64;
/** A timer cannot run longer than this many seconds. */
const LONGEST = 2_000_000;

export function timeLimitOf(args: Arguments, usual: number): number {
  return Math.min(LONGEST, args.number('time-limit', { least: 0 }) ?? usual);
}

export function workerCountOf(args: Arguments): number {
  const asked = args.number('workers', { least: 1, most: MOST_WORKERS, whole: true });
  return asked ?? workerCountFor(availableParallelism());
}

/** Runs `work` on worker threads and ends them. The first Ctrl+C aborts `stop`, the second the command. */
export async function withEngine<Result>(
  workers: number,
  work: (engine: Engine, stop: AbortSignal) => Promise<Result>,
): Promise<Result> {
  // Started first, so that a solver's time and time limit leave out the start-up.
  const lanes = await Promise.all(range(workers).map(() => readyThread('lane')));
  const spawners = { lane: spawning('lane', lanes), task: spawning('task'), mip: spawning('mip') };
  const engine = createEngine(spawners, workers);
  const controller = new AbortController();
  const interrupt = (): void => {
    controller.abort();
    // Under npx one key press arrives twice, so only a later one may end the command.
    setTimeout(() => process.off('SIGINT', interrupt), 1000).unref();
  };
  process.on('SIGINT', interrupt);
  try {
    return await work(engine, controller.signal);
  } finally {
    engine.dispose();
    for (const unused of lanes) void unused.terminate();
  }
}
