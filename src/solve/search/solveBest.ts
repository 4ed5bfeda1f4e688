import { chainTables } from '../../model/chain.ts';
import { sum } from '../../model/vectors.ts';
import { isStrategyFor, type Problem } from '../../model/problem.ts';
import { cellCount, pricingWork } from '../size.ts';
import { startClock, type Clock } from '../clock.ts';
import { withJobs, type LaneOptions } from '../lane.ts';
import { padpRefusal, solvePadp } from '../padp/solvePadp.ts';
import type { Solution, SolveOptions } from '../types.ts';
import { BeamRounds } from './beamRounds.ts';
import type { Checkpoint } from './checkpoint.ts';
import { runErrands, runOnEach, type Crew } from './crew.ts';
import { Standing } from '../standing.ts';

export interface BestOptions extends SolveOptions, LaneOptions {
  /** False stops at a good plan and the first bound. */
  prove?: boolean;
  /** A bound that an earlier run proved for this same problem. No looser one is reported. */
  provenBound?: number;
  /** Hears where a run had got to, if it ends with a plan and without a proof. */
  onCheckpoint?: (checkpoint: Checkpoint) => void;
  /** Goes on from there. It must be from this same problem. */
  resume?: Checkpoint;
}

/** Whatever the time limit: without a first plan, a bound and PADP's plan there is no answer. */
const LEAST_SECONDS_FOR_AN_ANSWER = 2;
/** Whatever the time limit, since beams this quick are cheaper than a worse plan. */
const LEAST_SECONDS_FOR_BEAMS = 0.25;
const SLOW_PRICING_WORK = 1e7;
/** For all searchers together. The page and its other workers take about as much again. */
const MOST_BYTES = 300e6;

/** Every searcher holds the whole problem, so a large one gets fewer of them. */
function searcherCount(problem: Problem, laneCount: number): number {
  const bytes =
    28 * cellCount(problem) +
    2.5 * sum(chainTables(problem.chain).map((table) => table.byteLength)) +
    36e6;
  return Math.max(1, Math.min(laneCount, Math.floor(MOST_BYTES / bytes)));
}

/** Returns the beams for the later stages, or nothing if it is proven that no strategy fits. */
async function findFirstPlan(
  crew: Crew,
  { warmStart, resume }: BestOptions,
): Promise<BeamRounds | undefined> {
  const { problem, standing, searchers } = crew;
  const [searcher] = searchers;
  if (!resume && pricingWork(problem) > SLOW_PRICING_WORK) {
    // The prices take a while, and one step from the least care already has most of the gain.
    await runErrands(crew, [
      { kind: 'beam', outlook: 'incumbent', width: 1, incumbent: undefined },
    ]);
    standing.announce();
  }
  if (!standing.plan) standing.offer(await searcher('leastCare'));
  if (!standing.plan) standing.noFit = await searcher('explainNoFit');
  if (standing.noFit) return undefined;
  crew.rootBound = (await runOnEach(crew, { kind: 'prices' }))?.bound ?? Infinity;
  const [work, contested] = await Promise.all([searcher('beamWork'), searcher('contestedPeriods')]);
  const beams = new BeamRounds(crew, work, contested, resume?.beamStages);
  if (resume) standing.offer(await searcher('score', resume.plan.strategy));
  else await beams.firstPlan();
  if (warmStart && isStrategyFor(problem, warmStart))
    standing.offer(await searcher('score', warmStart));
  standing.announce();
  return beams;
}

async function matchPadp(crew: Crew, options: LaneOptions, clock: Clock): Promise<void> {
  const { problem, standing, searchers } = crew;
  if (padpRefusal(problem) || clock.isUp()) return;
  const { strategy } = await solvePadp(problem, options, clock);
  if (strategy) standing.offer(await searchers[0]('score', strategy));
  standing.announce();
}

async function improvePlan(
  crew: Crew,
  beams: BeamRounds,
  options: LaneOptions,
  padpClock: Clock,
): Promise<void> {
  // PADP is a beam with a node per policy, and takes its turn by that width.
  const isPadpNarrow = crew.problem.careCount ** crew.problem.stateCount <= 128;
  await beams.widen();
  if (isPadpNarrow) await matchPadp(crew, options, padpClock);
  await beams.widen();
  await beams.widen();
  if (!isPadpNarrow) await matchPadp(crew, options, padpClock);
}

/** A first plan at once, better ones from guided beams, then a branch and bound up to a proof. */
export async function solveBest(problem: Problem, options: BestOptions = {}): Promise<Solution> {
  const { prove = true, lanes } = options;
  const clock = startClock(options);

  const standing = new Standing('best', clock, (solution) => {
    if (solution.strategy) options.onProgress?.(solution);
  });
  standing.tighten(options.provenBound);
  standing.tighten(options.resume?.bound);
  const count = searcherCount(problem, lanes?.length ?? 1);

  await withJobs('searcher', problem, count, options, async (searchers) => {
    const lasting = (seconds: number): Clock =>
      startClock({ signal: options.signal, timeLimit: Math.max(clock.secondsLeft(), seconds) });
    const answerClock = lasting(LEAST_SECONDS_FOR_AN_ANSWER);
    const crew: Crew = { problem, searchers, standing, clock: answerClock, rootBound: Infinity };
    const beamClock = lasting(LEAST_SECONDS_FOR_BEAMS);
    const beams = await findFirstPlan(crew, options);
    if (!beams) return;
    crew.clock = beamClock;
    if (!options.resume) await improvePlan(crew, beams, options, answerClock);
    if (!prove) return;

    crew.clock = clock;
    const { GapCloser, searchForAnyPlan } = await import('./closeGap.ts');
    if (!standing.plan) await searchForAnyPlan(crew, beams);
    if (!standing.plan || clock.isUp()) return;
    const closer = new GapCloser(crew, beams, options.resume);
    await closer.run(options);
    if (!standing.isProven) options.onCheckpoint?.(closer.checkpoint);
  });
  return standing.solution();
}
