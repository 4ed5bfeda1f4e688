import type { RunTask, TaskOptions } from '../analyze/runTask.ts';
import { WorkerBridge, type Spawn } from './bridge.ts';
import { share } from './sharing.ts';
import type { Tasks } from './tasks.ts';

type Bridge = WorkerBridge<{ run(name: string, input: unknown): Promise<unknown> }>;

/** A new worker takes longer than this to start and to be sent its problem again. */
const LAST_CHANCE_MS = 100;

/** Runs named tasks on a fixed number of workers, first come first served. */
export class TaskPool {
  readonly #all: Bridge[];
  readonly #idle: Bridge[];
  readonly #waiting: ((bridge: Bridge) => void)[] = [];

  constructor(spawn: Spawn, size: number) {
    this.#all = Array.from({ length: size }, () => new WorkerBridge(spawn));
    this.#idle = [...this.#all];
  }

  /** An abort rejects at once, and terminates the worker unless the task is about to end. */
  readonly run = (async (name: string, input: unknown, options: TaskOptions = {}) => {
    const { signal } = options;
    const bridge = await this.#acquire(options);
    for (const field of ['problem', 'model']) share(Reflect.get(Object(input), field));
    return new Promise<unknown>((resolve, reject) => {
      let lastChance: ReturnType<typeof setTimeout> | undefined;
      const abandon = (): void => {
        reject(signal?.reason);
        lastChance = setTimeout(() => bridge.terminate(), LAST_CHANCE_MS);
      };
      signal?.addEventListener('abort', abandon);
      const task = signal?.aborted
        ? Promise.reject(signal.reason)
        : bridge.call((remote) => remote.run(name, input));
      task
        .finally(() => {
          clearTimeout(lastChance);
          signal?.removeEventListener('abort', abandon);
          this.#release(bridge);
        })
        .then(resolve, reject);
    });
  }) as RunTask<Tasks>;

  releaseIdle(): void {
    for (const bridge of this.#idle) bridge.terminate();
  }

  dispose(): void {
    for (const bridge of this.#all) bridge.terminate();
  }

  #release(bridge: Bridge): void {
    const next = this.#waiting.shift();
    if (next) next(bridge);
    else this.#idle.push(bridge);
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
