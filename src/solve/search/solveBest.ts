import type { Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { startClock, type Clock } from '../clock.ts';
import { withJobs, type LaneOptions } from '../lane.ts';
import { padpRefusal, solvePadp } from '../padp/solvePadp.ts';
import type { Solution, SolveOptions } from '../types.ts';
import { BeamRounds } from './beamRounds.ts';
import { runOnEach, type Crew } from './crew.ts';
import { GapSchedule } from './gapSchedule.ts';
import { runPass } from './proofPass.ts';
import { Standing } from './standing.ts';

export interface BestOptions extends SolveOptions, LaneOptions {
  /** False stops at a good plan and the first bound. */
  prove?: boolean;
  /** A bound that an earlier run proved for this same problem. The proof goes on from there. */
  provenBound?: number;
}

/** A shorter time limit would return less than PADP's plan and save nothing worth having. */
const LEAST_SECONDS = 0.25;
const MOST_BYTES = 400e6;
/** Wider beams run while they cost no more than this share of the proof so far. */
const BEAM_SHARE = 0.25;

/** Every searcher holds the whole problem, so a large one gets fewer of them. */
function searcherCount(problem: Problem, laneCount: number): number {
  const cells = problem.scenarioCount * problem.stateCount * problem.decisionCount;
  const bytes = 42 * cells + 2.5 * problem.transitions.byteLength + 48e6;
  return Math.max(1, Math.min(laneCount, Math.floor(MOST_BYTES / bytes)));
}

function hasShapeOf(problem: Problem, strategy: Strategy): boolean {
  const isPolicy = (policy: number[]): boolean =>
    policy.length === problem.stateCount && policy.every((action) => action === 0 || action === 1);
  return strategy.length === problem.decisionCount && strategy.every(isPolicy);
}

async function findFirstPlan(crew: Crew, beams: BeamRounds, warmStart?: Strategy): Promise<void> {
  const { problem, standing, searchers } = crew;
  const [searcher] = searchers;
  standing.offer(await searcher('leastCare'));
  if (!standing.plan) standing.noFit = await searcher('explainNoFit');
  if (standing.noFit) return;
  await runOnEach(crew, { kind: 'prices' });
  await beams.firstPlan();
  if (warmStart && hasShapeOf(problem, warmStart))
    standing.offer(await searcher('score', warmStart));
  standing.announce();
}

async function matchPadp(crew: Crew, options: LaneOptions, clock: Clock): Promise<void> {
  const { problem, standing, searchers } = crew;
  if (padpRefusal(problem) || crew.isUp()) return;
  const { strategy } = await solvePadp(problem, options, clock);
  if (strategy) standing.offer(await searchers[0]('score', strategy));
  standing.announce();
}

/** With no plan there is nothing to prune by, so this searches for any plan at all. */
async function searchForAnyPlan(crew: Crew): Promise<void> {
  const { standing } = crew;
  await runOnEach(crew, { kind: 'bounds', around: undefined });
  const pass = await runPass(crew, -Infinity, () => crew.isUp() || standing.plan !== undefined);
  if (!pass.isComplete || standing.plan) return;
  standing.noFit =
    'No plan fits: whatever is done earlier, the care that the rules force overruns the capacity ' +
    `in some scenario by period ${pass.deepest + 1}.`;
}

async function closeGap(crew: Crew, beams: BeamRounds): Promise<void> {
  const { standing } = crew;
  const schedule = new GapSchedule();
  let nodes = 0;
  await runOnEach(crew, { kind: 'bounds', around: standing.plan?.strategy });
  while (standing.plan && !crew.isUp()) {
    const target = schedule.nextTarget(standing.bound, standing.plan.value);
    const pass = await runPass(crew, target, crew.isUp);
    if (!pass.isComplete) return;
    standing.isProven = target <= standing.plan.value;
    if (standing.isProven) return;
    standing.tighten(target);
    standing.announce();
    schedule.record(pass.nodes);
    nodes += pass.nodes;
    while (beams.nextCost <= BEAM_SHARE * nodes && !crew.isUp()) await beams.widen();
  }
}

/** A first plan at once, better ones from guided beams, then a branch and bound up to a proof. */
export async function solveBest(problem: Problem, options: BestOptions = {}): Promise<Solution> {
  const { prove = true, timeLimit = Infinity, lanes } = options;
  const clock = startClock({ ...options, timeLimit: Math.max(timeLimit, LEAST_SECONDS) });
  const standing = new Standing(problem, clock, options.onProgress);
  standing.tighten(options.provenBound);
  const copies = Array.from({ length: searcherCount(problem, lanes?.length ?? 1) }, () => problem);

  await withJobs('searcher', copies, options, async (searchers) => {
    const crew: Crew = { problem, searchers, standing, isUp: clock.isUp };
    const beams = new BeamRounds(crew, await searchers[0]('moveCount'));
    await findFirstPlan(crew, beams, options.warmStart);
    if (standing.noFit) return;
    await beams.widen();
    await matchPadp(crew, options, clock);
    await beams.widen();
    await beams.widen();
    if (!prove) return;
    crew.isUp = () => clock.isUp() || clock.seconds() >= timeLimit;
    if (!standing.plan) {
      await searchForAnyPlan(crew);
      await beams.widen();
    }
    if (standing.plan) await closeGap(crew, beams);
  });
  return standing.solution();
}
