import { availableParallelism } from 'node:os';
import { range } from '../model/vectors.ts';
import { createEngine, workerCountFor, type Engine } from '../workers/engine.ts';
import type { Arguments } from './flags.ts';
import { readyThread, spawning } from './threads.ts';

const MOST_ASKED_WORKERS = 64;
/** A timer cannot run longer. */
const LONGEST_SECONDS = 2_000_000;

export function timeLimitFlag(args: Arguments, usual: number): number {
  return Math.min(LONGEST_SECONDS, args.number('time-limit', { least: 0 }) ?? usual);
}

export function workersFlag(args: Arguments): number {
  const asked = args.number('workers', { least: 1, most: MOST_ASKED_WORKERS, whole: true });
  return asked ?? workerCountFor(availableParallelism());
}

/** The first Ctrl+C aborts the signal, and the second ends the command. */
function interruption(): AbortSignal {
  const controller = new AbortController();
  const interrupt = (): void => {
    controller.abort();
    // Under npx one key press arrives twice, so only a later one may end the command.
    setTimeout(() => process.off('SIGINT', interrupt), 1000).unref();
  };
  process.on('SIGINT', interrupt);
  return controller.signal;
}

/** Runs `work` on worker threads and ends them. Ctrl+C aborts `stop`. */
export async function withEngine<Result>(
  workers: number,
  work: (engine: Engine, stop: AbortSignal) => Promise<Result>,
): Promise<Result> {
  // Started first, so that a solver's time and time limit leave out the start-up.
  const lanes = await Promise.all(range(workers).map(() => readyThread('lane')));
  const spawners = { lane: spawning('lane', lanes), task: spawning('task'), mip: spawning('mip') };
  const engine = createEngine(spawners, workers);
  try {
    return await work(engine, interruption());
  } finally {
    engine.dispose();
    for (const unused of lanes) void unused.terminate();
  }
}
