import type { Job } from '../lane.ts';
import type { Plan } from '../types.ts';
import type { BeamRounds } from './beamRounds.ts';
import type { Crew } from './crew.ts';
import type { Prefix } from './proof.ts';
import type { ProofReport, Searcher } from './searcher.ts';

export interface PassResult {
  /** The whole tree was searched, so no strategy exceeds both the target and the incumbent. */
  isComplete: boolean;
  nodes: number;
  deepest: number;
  /** Rounding left it open whether some strategy is worth up to this. */
  doubt: number;
}

/** One search of the tree, with subtrees and the incumbent shared between slices of work. */
export async function runPass(
  crew: Crew,
  target: number,
  beams: BeamRounds,
  shouldStop: () => boolean,
): Promise<PassResult> {
  const { searchers, standing } = crew;
  const queue: Prefix[] = [new Uint8Array()];
  const waiting: (() => void)[] = [];
  let unfinished = 1;
  let nodes = 0;
  let deepest = 0;
  let doubt = -Infinity;
  let hasFailed = false;
  const isOver = (): boolean => unfinished === 0 || hasFailed || shouldStop();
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
      nodes += report.nodes;
      deepest = Math.max(deepest, report.deepest);
      doubt = Math.max(doubt, report.doubt);
      if (standing.offer(report.improvement)) standing.announce();
      queue.push(...report.spareWork);
      unfinished += report.spareWork.length - Number(report.isFinished);
      wakeAll();
    }
  }

  await Promise.all(
    searchers.map((searcher) =>
      work(searcher)
        .catch((error: unknown) => {
          hasFailed = true;
          throw error;
        })
        .finally(wakeAll),
    ),
  );
  return { isComplete: unfinished === 0, nodes, deepest, doubt };
}
