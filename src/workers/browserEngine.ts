import type { Spawn, Spawners } from './bridge.ts';
import { createEngine, workerCountFor, type Engine } from './engine.ts';
import { sendingOnce } from './sharing.ts';

export function spawning(create: () => Worker): Spawn {
  return (onCrash) => {
    const worker = create();
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      onCrash(event.message || 'its code did not load');
    });
    return { endpoint: worker, terminate: () => worker.terminate() };
  };
}

/** For a worker that listens through `keepingParts`. */
function sharing(spawn: Spawn): Spawn {
  return (onCrash) => {
    const worker = spawn(onCrash);
    return { ...worker, endpoint: sendingOnce(worker.endpoint) };
  };
}

// Vite finds a worker's entry only in this literal form.
export const browserSpawners: Spawners = {
  lane: sharing(
    spawning(() => new Worker(new URL('./lane.worker.ts', import.meta.url), { type: 'module' })),
  ),
  task: sharing(
    spawning(() => new Worker(new URL('./task.worker.ts', import.meta.url), { type: 'module' })),
  ),
  mip: spawning(() => new Worker(new URL('./mip.worker.ts', import.meta.url), { type: 'module' })),
};

export const engine: Engine = createEngine(
  browserSpawners,
  workerCountFor(navigator.hardwareConcurrency || 2),
);
