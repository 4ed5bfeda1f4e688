import { range } from '../../model/vectors.ts';
import type { Job } from '../lane.ts';
import { sliceAfter } from '../slices.ts';
import { tieTolerance } from '../tolerance.ts';
import type { Plan } from '../types.ts';
import type { BeamRounds } from './beamRounds.ts';
import type { Crew } from './crew.ts';
import { inFairOrder, sharesOf, wholeTree, type Part } from './parts.ts';
import type { ProofReport } from './prover.ts';
import type { Region } from './region.ts';
import type { Searcher } from './searcher.ts';

const LEAST_TELLING_SHARE = 0.03;

/** What a pass has still to do in one part. */
interface Task {
  /** Its place among the parts. */
  part: number;
  /** Of the pass. Half of it counts as done once it has begun. */
  share: number;
  isBegun?: true;
  /** Its regions that are not finished, and the work so far. */
  regionCount: number;
  work: number;
}

/** One search of the tree. Once it has no regions left, no strategy exceeds its target, the incumbent and its doubt. */
export interface Pass {
  /** It may rise while the pass runs. */
  target: number;
  hasRisen: boolean;
  /** As in `ProofOrder`. */
  rate?: number;
  /** Each gets its new bound once it is finished. */
  parts: Part[];
  /** A share. */
  done: number;
  tasks: Task[];
  /** The last comes first. */
  regions: { region: Region; task: number }[];
  /** Rounding left it open whether some strategy is worth up to this. */
  doubt: number;
  /** As in `ProofReport`. */
  work: number;
  seconds: number;
  /** The latest period that any feasible path has reached. */
  deepest: number;
}

/** It leaves out the parts that have no room above the target, or for a tie with a plan of this `value`. */
export function newPass(target: number, all: Part[] = wholeTree(), value = -Infinity): Pass {
  const parts = inFairOrder(all);
  const floor = Math.max(target, value - 2 * tieTolerance(value));
  const open = range(parts.length).filter((part) => parts[part].bound > floor);
  const shares = sharesOf(open.map((part) => parts[part]));
  return {
    target,
    parts,
    tasks: open.map((part, at) => ({ part, share: shares[at], regionCount: 1, work: 0 })),
    regions: open.map((part, task) => ({ region: parts[part].region, task })).reverse(),
    hasRisen: false,
    done: 0,
    doubt: -Infinity,
    work: 0,
    seconds: 0,
    deepest: 0,
  };
}

/** Running the copy leaves the pass as it is. */
export function copyOf(pass: Pass): Pass {
  const tasks = pass.tasks.map((task) => ({ ...task }));
  return { ...pass, parts: [...pass.parts], tasks, regions: [...pass.regions] };
}

/** Of a part that has not begun, by the pace so far. */
function expectedWorkOf({ work, done }: Pass, { share, isBegun }: Task): number | undefined {
  return isBegun || done < LEAST_TELLING_SHARE ? undefined : (share * work) / done;
}

function book(pass: Pass, at: number, report: ProofReport): void {
  const task = pass.tasks[at];
  pass.work += report.work;
  pass.deepest = Math.max(pass.deepest, report.deepest);
  pass.doubt = Math.max(pass.doubt, report.doubt);
  pass.regions.push(...report.spareWork.map((region) => ({ region, task: at })));
  if (!task.isBegun) pass.done += task.share / 2;
  task.isBegun = true;
  task.work += report.work;
  task.regionCount += report.spareWork.length - Number(report.isFinished);
  if (task.regionCount > 0) return;
  const bound = Math.max(pass.target, pass.doubt);
  pass.parts[task.part] = { ...pass.parts[task.part], bound, work: task.work };
  pass.done += task.share / 2;
}

/** Goes on with a pass. The workers share regions and the incumbent between slices of work. */
export async function runPass(
  crew: Crew,
  pass: Pass,
  beams: BeamRounds | undefined,
  shouldStop: () => boolean,
): Promise<void> {
  const { searchers, standing } = crew;
  const queue = pass.regions;
  const waiting: (() => void)[] = [];
  let unfinished = queue.length;
  let hasEnded = false;
  const isOver = (): boolean => (hasEnded ||= unfinished === 0 || shouldStop());
  const wakeAll = (): void => waiting.splice(0).forEach((wake) => wake());

  async function work(searcher: Job<Searcher>, worker: number): Promise<void> {
    let known: Plan | undefined;
    let task: number | undefined;
    while (!isOver()) {
      if (pass.work > 0 && beams?.isDue) await beams.widen();
      // A worker searches on as soon as its own part of the wider beam is done.
      await crew.errands?.[worker];
      const next = task === undefined ? queue.pop() : undefined;
      task ??= next?.task;
      if (task === undefined) {
        if (!isOver()) await new Promise<void>((wake) => waiting.push(wake));
        continue;
      }
      const incumbent = known === standing.plan ? undefined : (known = standing.plan);
      const { target, rate } = pass;
      const wantsWork = queue.length < searchers.length - 1;
      const milliseconds = wantsWork ? undefined : sliceAfter(crew.clock.seconds());
      const expectedWork = next && expectedWorkOf(pass, pass.tasks[task]);
      const order = {
        region: next?.region,
        expectedWork,
        target,
        rate,
        incumbent,
        wantsWork,
        milliseconds,
      };
      const report = await searcher('prove', order);
      if (standing.offer(report.improvement)) standing.announce();
      book(pass, task, report);
      unfinished += report.spareWork.length - Number(report.isFinished);
      if (report.isFinished) task = undefined;
      wakeAll();
    }
    if (task === undefined) return;
    const [at, left] = [task, await searcher('giveUp')];
    pass.tasks[at].regionCount += left.length - 1;
    queue.push(...left.map((region) => ({ region, task: at })));
  }

  await Promise.all(
    searchers.map((searcher, worker) =>
      work(searcher, worker)
        .catch((error: unknown) => {
          hasEnded = true;
          throw error;
        })
        .finally(wakeAll),
    ),
  );
}
