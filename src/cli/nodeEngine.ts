import { availableParallelism } from 'node:os';
import { createEngine, workerCountFor, type Engine } from '../workers/engine.ts';
import type { Arguments } from './flags.ts';
import { spawning } from './threads.ts';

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
  const spawners = { lane: spawning('lane'), task: spawning('task'), mip: spawning('mip') };
  const engine = createEngine(spawners, workers);
  const controller = new AbortController();
  const interrupt = (): void => controller.abort();
  process.once('SIGINT', interrupt);
  try {
    return await work(engine, controller.signal);
  } finally {
    process.off('SIGINT', interrupt);
    engine.dispose();
  }
}
