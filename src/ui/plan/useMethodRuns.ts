import type { MipOptions } from '../../solve/mip/solveMip.ts';
import { nothingFound } from '../../solve/standing.ts';
import type { Method, Solution } from '../../solve/types.ts';
import { currentPlan, scheduler } from '../../store/result.ts';
import { useAnalysis, type Analysis } from '../../store/useAnalysis.ts';
import { engine } from '../../workers/browserEngine.ts';

export interface SolverSettings extends Required<
  Pick<MipOptions, 'timeLimit' | 'conservation' | 'totalCapacity' | 'tightLinking'>
> {
  /** Whether the MIP starts from the plan on display. The other methods always start cold. */
  warmStart: boolean;
}

export interface MethodRun {
  method: Method;
  analysis: Analysis<unknown>;
  /** The latest of this run, for the model as it is now. */
  solution: Solution | undefined;
  waiting: boolean;
}

/** Solvers report only when something improves, but the time shown should keep running. */
const TICK_MS = 500;

function useMethodRun(method: Method, settings: SolverSettings, earlier: MethodRun[]): MethodRun {
  const waiting = earlier.some(({ analysis }) => analysis.status === 'running');
  const analysis = useAnalysis<Solution>(
    `solve ${method}`,
    async ({ model, problem, signal, report }) => {
      // The page's own proof would take the workers and spoil the timing.
      scheduler.stop();
      const { timeLimit } = settings;
      const known = settings.warmStart ? currentPlan('groups') : undefined;
      const warmStart = known?.kind === 'groups' ? known.strategy : undefined;
      const options = method === 'mip' ? { ...settings, warmStart } : { timeLimit };
      let latest: Solution = { ...nothingFound(method), reason: '' };
      let heardAt = performance.now();
      const tick = setInterval(
        () => report({ ...latest, seconds: latest.seconds + (performance.now() - heardAt) / 1000 }),
        TICK_MS,
      );
      const onProgress = (solution: Solution): void => {
        heardAt = performance.now();
        report((latest = solution));
      };
      report(latest);
      try {
        const solution = await engine.solve(method, problem, { ...options, signal, onProgress });
        scheduler.offer(model, solution);
        return solution;
      } finally {
        clearInterval(tick);
      }
    },
    { auto: false, enabled: !waiting },
  );
  const isOutdated =
    analysis.stale || analysis.status === 'failed' || (waiting && analysis.status === 'running');
  return { method, analysis, waiting, solution: isOutdated ? undefined : analysis.result };
}

/** The three methods, each started on request. They take turns, so that their times compare. */
export function useMethodRuns(settings: SolverSettings): MethodRun[] {
  const best = useMethodRun('best', settings, []);
  const padp = useMethodRun('padp', settings, [best]);
  const mip = useMethodRun('mip', settings, [best, padp]);
  return [best, padp, mip];
}
