import type { Job } from '../lane.ts';
import type { Plan } from '../types.ts';
import type { BeamRounds } from './beamRounds.ts';
import type { Crew } from './crew.ts';
import type { Prefix } from './proof.ts';
import type { ProofReport, Searcher } from './searcher.ts';

/** One search of the tree. Once it has no subtrees left, no strategy exceeds its target, the incumbent and its doubt. */
export interface Pass {
  target: number;
  subtrees: Prefix[];
  /** Rounding left it open whether some strategy is worth up to this. */
  doubt: number;
  nodes: number;
  seconds: number;
  /** The latest period that any feasible prefix has reached. */
  deepest: number;
}

export function newPass(target: number): Pass {
  return {
    target,
    subtrees: [new Uint8Array()],
    doubt: -Infinity,
    nodes: 0,
    seconds: 0,
    deepest: 0,
  };
}

/** Goes on with a pass. The workers share subtrees and the incumbent between slices of work. */
export async function runPass(
  crew: Crew,
  pass: Pass,
  beams: BeamRounds,
  shouldStop: () => boolean,
): Promise<void> {
  const { searchers, standing } = crew;
  const { target, subtrees: queue } = pass;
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
      const prefix: Prefix | undefined = isBusy ? undefined : queue.shift();
      if (!isBusy && !prefix) {
        await new Promise<void>((wake) => waiting.push(wake));
        continue;
      }
      const incumbent = known === standing.plan ? undefined : (known = standing.plan);
      const wantsWork = queue.length < searchers.length - 1;
      const report: ProofReport = await searcher('prove', { prefix, target, incumbent, wantsWork });
      isBusy = !report.isFinished;
      pass.nodes += report.nodes;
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
