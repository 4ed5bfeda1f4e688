import type { RunTask, TaskOptions } from '../analyze/runTask.ts';
import { WorkerBridge, type Spawn } from './bridge.ts';
import type { Tasks } from './tasks.ts';

type Bridge = WorkerBridge<{ run(name: string, input: unknown): Promise<unknown> }>;

/** Runs named tasks on a fixed number of workers, first come first served. */
export class TaskPool {
  readonly #all: Bridge[];
  readonly #idle: Bridge[];
  readonly #waiting: ((bridge: Bridge) => void)[] = [];

  constructor(spawn: Spawn, size: number) {
    this.#all = Array.from({ length: size }, () => new WorkerBridge(spawn));
    this.#idle = [...this.#all];
  }

  readonly run = (async (name: string, input: unknown, options: TaskOptions = {}) => {
    const bridge = await this.#acquire(options);
    try {
      return await bridge.call((remote) => remote.run(name, input), options.signal);
    } finally {
      const next = this.#waiting.shift();
      if (next) next(bridge);
      else this.#idle.push(bridge);
    }
  }) as RunTask<Tasks>;

  dispose(): void {
    for (const bridge of this.#all) bridge.terminate();
  }

  #acquire({ signal, urgent }: TaskOptions): Promise<Bridge> {
    signal?.throwIfAborted();
    const idle = this.#idle.pop();
    if (idle) return Promise.resolve(idle);
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.#waiting.splice(this.#waiting.indexOf(take), 1);
        reject(signal?.reason);
      };
      const take = (bridge: Bridge): void => {
        signal?.removeEventListener('abort', leave);
        resolve(bridge);
      };
      signal?.addEventListener('abort', leave, { once: true });
      if (urgent) this.#waiting.unshift(take);
      else this.#waiting.push(take);
    });
  }
}
