import { range } from '../model/vectors.ts';
import type { Clock } from '../solve/clock.ts';

export interface AnalysisOptions<Result> {
  /** An abort rejects the analysis; the last result given to `onProgress` still stands. */
  signal?: AbortSignal;
  /** In seconds. What is not settled by then is an estimate. Each analysis has its own default. */
  timeLimit?: number;
  /** Multiplies the default time limit. */
  patience?: number;
  /** How many tasks to keep running. */
  workers?: number;
  /** Hears of the result so far, and of the share of the work that is done. */
  onProgress?: (result: Result, done: number) => void;
}

export const DEFAULT_WORKERS = 2;

export function timeLimitOf(
  options: { timeLimit?: number; patience?: number },
  usual: number,
): number {
  return options.timeLimit ?? usual * (options.patience ?? 1);
}

export function chunks<Item>(items: Item[], size: number): Item[][] {
  return range(Math.ceil(items.length / size)).map((at) => items.slice(at * size, (at + 1) * size));
}

/**
 * Works through the items on several workers, and starts no more once the time is up,
 * except the first. `fairShare` is the time that would leave as much for each item still waiting.
 */
export async function inParallel<Item>(
  items: Item[],
  clock: Clock,
  { workers = DEFAULT_WORKERS }: { workers?: number },
  work: (item: Item, fairShare: number) => Promise<void>,
): Promise<void> {
  let started = 0;
  const keepWorking = async (): Promise<void> => {
    while (started < items.length && (started === 0 || !clock.isUp())) {
      const fairShare = clock.secondsLeft() / Math.ceil((items.length - started) / workers);
      await work(items[started++], fairShare);
    }
  };
  await Promise.all(range(workers).map(keepWorking));
}
