import { WorkerBridge } from './bridge.ts';
import { spawning } from './browserEngine.ts';
import type { importApi } from './importApi.ts';

/** A worker for one set of files. Terminating it forgets them. */
export function createImportBridge(): WorkerBridge<typeof importApi> {
  return new WorkerBridge(
    spawning(() => new Worker(new URL('./import.worker.ts', import.meta.url), { type: 'module' })),
  );
}
