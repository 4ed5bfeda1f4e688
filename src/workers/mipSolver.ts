import { proxy } from 'comlink';
import type { MipOptions } from '../solve/mip/solveMip.ts';
import { nothingFound } from '../solve/standing.ts';
import type { Solution, Solver } from '../solve/types.ts';
import { WorkerBridge, type Spawn } from './bridge.ts';
import type { MipApi } from './mipApi.ts';

/** How long HiGHS may run past its time limit before its worker is terminated. */
const GRACE_SECONDS = 1;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface MipSolver {
  solve: Solver<MipOptions>;
  dispose(): void;
}

/** Runs `solveMip` in a worker. HiGHS hears no message while it runs, so Stop terminates it. */
export function createMipSolver(spawn: Spawn): MipSolver {
  const busy = new Set<WorkerBridge<MipApi>>();
  let idle: WorkerBridge<MipApi> | undefined;

  const solve: Solver<MipOptions> = async (problem, options = {}) => {
    const { signal, onProgress, ...settings } = options;
    const bridge = idle ?? new WorkerBridge<MipApi>(spawn);
    idle = undefined;
    busy.add(bridge);
    let latest: Solution = nothingFound('mip');
    let heardAt: number | undefined;
    let watchdog: ReturnType<typeof setTimeout> | undefined;
    let ended = false;

    const listener = (solution: Solution): void => {
      if (ended) return;
      latest = solution;
      heardAt = performance.now();
      const wait = 1000 * ((settings.timeLimit ?? Infinity) - solution.seconds + GRACE_SECONDS);
      clearTimeout(watchdog);
      if (wait < LONGEST_TIMER_MS) watchdog = setTimeout(() => bridge.terminate(), wait);
      onProgress?.(solution);
    };

    try {
      return await bridge.call<Solution>(
        (api) => api.solve(problem, settings, proxy(listener)),
        signal,
      );
    } catch (error) {
      if (signal?.aborted || (error instanceof Error && error.name === 'AbortError')) {
        const silence = heardAt === undefined ? 0 : (performance.now() - heardAt) / 1000;
        return { ...latest, seconds: latest.seconds + silence };
      }
      // After a fault, such as running out of memory, the WebAssembly instance is unusable.
      bridge.terminate();
      throw error;
    } finally {
      ended = true;
      clearTimeout(watchdog);
      busy.delete(bridge);
      if (idle) bridge.terminate();
      else idle = bridge;
    }
  };

  return { solve, dispose: () => [idle, ...busy].forEach((bridge) => bridge?.terminate()) };
}
