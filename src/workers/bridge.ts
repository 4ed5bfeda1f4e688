import { wrap, type Endpoint, type Remote } from 'comlink';
import { InputError } from '../model/inputError.ts';

/** A running Web Worker or Node worker thread. */
export interface SpawnedWorker {
  endpoint: Endpoint;
  terminate(): void;
}

/** Starts a worker. It calls `onCrash` if the worker dies or fails to load. */
export type Spawn = (onCrash: (cause: string) => void) => SpawnedWorker;

/** Which worker entry to start. The page and the command line each supply their own. */
export type Spawners = Record<'lane' | 'task' | 'mip', Spawn>;

export class WorkerCrash extends Error {
  override name = 'WorkerCrash';
}

interface Connection<Api> {
  worker: SpawnedWorker;
  remote: Remote<Api>;
  /** Comlink leaves calls pending for ever once their worker is gone, so the bridge rejects them. */
  pending: Set<(reason: unknown) => void>;
}

/** One worker, started on first use and replaced after a crash or a termination. */
export class WorkerBridge<Api> {
  readonly #spawn: Spawn;
  #connection: Connection<Api> | undefined;

  constructor(spawn: Spawn) {
    this.#spawn = spawn;
  }

  /** An abort terminates the worker, which is the only way to interrupt synchronous work. */
  async call<Result>(
    use: (remote: Remote<Api>) => Promise<Result>,
    signal?: AbortSignal,
  ): Promise<Result> {
    signal?.throwIfAborted();
    const { remote, pending } = this.#connect();
    const abort = (): void => this.terminate(signal?.reason);
    signal?.addEventListener('abort', abort);
    let fail: (reason: unknown) => void = () => {};
    try {
      return await new Promise<Result>((resolve, reject) => {
        pending.add((fail = reject));
        use(remote).then(resolve, reject);
      });
    } catch (error) {
      // An error loses its class on the way out of a worker.
      const isInputError = error instanceof Error && error.name === 'InputError';
      throw isInputError ? new InputError(error.message) : error;
    } finally {
      pending.delete(fail);
      signal?.removeEventListener('abort', abort);
    }
  }

  terminate(reason: unknown = new DOMException('The worker was stopped.', 'AbortError')): void {
    const connection = this.#connection;
    this.#connection = undefined;
    connection?.worker.terminate();
    connection?.pending.forEach((reject) => reject(reason));
  }

  #connect(): Connection<Api> {
    if (this.#connection) return this.#connection;
    const worker = this.#spawn((cause) => {
      if (this.#connection?.worker !== worker) return;
      this.terminate(new WorkerCrash(`A background worker crashed and was replaced: ${cause}`));
    });
    return (this.#connection = { worker, remote: wrap<Api>(worker.endpoint), pending: new Set() });
  }
}
