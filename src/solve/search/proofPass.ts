import type { Job } from '../lane.ts';
import type { Plan } from '../types.ts';
import type { BeamRounds } from './beamRounds.ts';
import type { Crew } from './crew.ts';
import { ROOT } from './nodes.ts';
import type { ProofReport } from './prover.ts';
import type { Region } from './region.ts';
import type { Searcher } from './searcher.ts';

/** One search of the tree. Once it has no regions left, no strategy exceeds its target, the incumbent and its doubt. */
export interface Pass {
  /** It may rise while the pass runs. */
  target: number;
  hasRisen: boolean;
  /** As in `ProofOrder`, and the share that is done. */
  rate?: number;
  done: number;
  regions: Region[];
  /** Rounding left it open whether some strategy is worth up to this. */
  doubt: number;
  /** As in `ProofReport`. */
  work: number;
  seconds: number;
  /** The latest period that any feasible path has reached. */
  deepest: number;
}

export function newPass(target: number): Pass {
  return {
    target,
    regions: [{ nodes: ROOT, share: 1 }],
    hasRisen: false,
    done: 0,
    doubt: -Infinity,
    work: 0,
    seconds: 0,
    deepest: 0,
  };
}

/** Goes on with a pass. The workers share regions and the incumbent between slices of work. */
export async function runPass(
  crew: Crew,
  pass: Pass,
  beams: BeamRounds,
  shouldStop: () => boolean,
): Promise<void> {
  const { searchers, standing } = crew;
  const queue = pass.regions;
  const waiting: (() => void)[] = [];
  let unfinished = queue.length;
  let hasEnded = false;
  const isOver = (): boolean => (hasEnded ||= unfinished === 0 || shouldStop());
  const wakeAll = (): void => waiting.splice(0).forEach((wake) => wake());

  async function work(searcher: Job<Searcher>): Promise<void> {
    let known: Plan | undefined;
    let isBusy = false;
    while (!isOver()) {
      // The other workers search on, between their own parts of the wider beam.
      if (isBusy && beams.isDue) await beams.widen();
      const region: Region | undefined = isBusy ? undefined : queue.pop();
      if (!isBusy && !region) {
        await new Promise<void>((wake) => waiting.push(wake));
        continue;
      }
      const incumbent = known === standing.plan ? undefined : (known = standing.plan);
      const wantsWork = queue.length < searchers.length - 1;
      const order = { region, target: pass.target, rate: pass.rate, incumbent, wantsWork };
      const report: ProofReport = await searcher('prove', order);
      isBusy = !report.isFinished;
      pass.done += report.done;
      pass.work += report.work;
      pass.deepest = Math.max(pass.deepest, report.deepest);
      pass.doubt = Math.max(pass.doubt, report.doubt);
      if (standing.offer(report.improvement)) standing.announce();
      queue.push(...report.spareWork);
      unfinished += report.spareWork.length - Number(report.isFinished);
      wakeAll();
    }
    if (isBusy) queue.push(...(await searcher('giveUp')));
  }

  await Promise.all(
    searchers.map((searcher) =>
      work(searcher)
        .catch((error: unknown) => {
          hasEnded = true;
          throw error;
        })
        .finally(wakeAll),
    ),
  );
}
