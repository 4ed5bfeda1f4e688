import type { LaneOptions } from '../lane.ts';
import { link, linkWork } from '../linked/link.ts';
import { periodName } from '../noFit.ts';
import { isBetter } from '../tolerance.ts';
import type { Plan } from '../types.ts';
import type { BeamRounds } from './beamRounds.ts';
import type { Checkpoint } from './checkpoint.ts';
import { runOnEach, type Crew } from './crew.ts';
import { GapSchedule } from './gapSchedule.ts';
import { newPass, runPass } from './proofPass.ts';

const T = ((globalThis as any).TUNE ?? {}) as Record<string, number>;
/** The plain proof gets this long for each multiplication that the linked bound would take. */
const PLAIN_SECONDS_PER_WORK = T.plain ?? 2e-11;
const LEAST_PLAIN_SECONDS = 0.02;
const MOST_WAIT_SECONDS = 1;

/** With no plan there is nothing to prune by, so this searches for any plan at all. */
export async function searchForAnyPlan(crew: Crew, beams: BeamRounds): Promise<void> {
  const { standing, clock } = crew;
  const pass = newPass(-Infinity);
  await runPass(crew, pass, beams, () => clock.isUp() || !!standing.plan);
  if (pass.subtrees.length > 0 || standing.plan) return;
  standing.noFit =
    'Whatever is done earlier, the care that the rules force overruns the capacity ' +
    `in some scenario by ${periodName(crew.problem, pass.deepest)}.`;
}

/**
 * Passes with ever lower targets. Each one that finishes certifies its target as a bound. If they do
 * not close the gap quickly, the linked bound takes the priced one's place. Returns where it got to.
 */
export async function closeGap(
  crew: Crew,
  beams: BeamRounds,
  options: LaneOptions,
  from?: Checkpoint,
): Promise<Checkpoint> {
  const { problem, searchers, standing, clock } = crew;
  const best = (): Plan => standing.plan as Plan;
  const proofSeconds = (): number => clock.seconds() - beams.seconds;
  const linkSeconds =
    PLAIN_SECONDS_PER_WORK * linkWork(problem, await searchers[0]('contestedPeriods'));
  const linkAt = proofSeconds() + Math.max(LEAST_PLAIN_SECONDS, linkSeconds);
  let linked = from?.linked;
  let schedule = new GapSchedule(from?.pace);
  let pass = from?.pass && { ...from.pass, subtrees: [...from.pass.subtrees] };
  // Not the standing bound, since the cheap passes down to that are what teaches the schedule.
  let certified = from?.target ?? crew.rootBound;
  const isLinkDue = (): boolean =>
    linked === undefined && !beams.isRunning && proofSeconds() > linkAt;
  if (linked) await runOnEach(crew, { kind: 'adopt', valuation: linked });

  while (!clock.isUp()) {
    if (isLinkDue()) {
      const valuation = await link(problem, best().strategy, { ...options, isOver: clock.isUp });
      const bound = valuation && (await runOnEach(crew, { kind: 'adopt', valuation }))?.bound;
      if (clock.isUp()) break;
      linked = bound === undefined ? null : valuation;
      if (T.log)
        console.log(
          '  linked',
          clock.seconds().toFixed(2),
          (100 * (bound! / best().value - 1)).toFixed(2),
        );
      standing.announce();
      if (bound === undefined) continue;
      [certified, schedule, pass] = [bound, new GapSchedule(), undefined];
    }
    pass ??= newPass(schedule.nextTarget(certified, best().value, clock.secondsLeft()));
    const start = proofSeconds() - pass.seconds;
    const isTooLong = (): boolean =>
      !beams.isRunning && proofSeconds() > start + schedule.pace.patience;
    // The later stages search by the bound, so they wait for a linked one that is on its way.
    const stages = linked === undefined && linkSeconds < MOST_WAIT_SECONDS ? undefined : beams;
    await runPass(crew, pass, stages, () => clock.isUp() || isTooLong() || isLinkDue());
    pass.seconds = proofSeconds() - start;
    if (T.log)
      console.log(
        '  pass',
        clock.seconds().toFixed(2),
        (100 * (pass.target / best().value - 1)).toFixed(2),
        pass.nodes,
        pass.seconds.toFixed(2),
        pass.subtrees.length,
        best().value,
      );
    if (pass.subtrees.length > 0) {
      if (!isTooLong()) continue;
      schedule.gaveUp();
    } else if (pass.target <= best().value) {
      standing.isProven = !isBetter(pass.doubt, best().value);
      if (!standing.isProven) standing.tighten(pass.doubt);
      break;
    } else {
      certified = pass.target;
      standing.tighten(Math.max(pass.target, pass.doubt));
      standing.announce();
      schedule.finished(pass.nodes, pass.seconds);
    }
    pass = undefined;
  }
  return {
    plan: best(),
    bound: standing.bound,
    target: certified,
    linked,
    beamStages: beams.stagesDone,
    pace: schedule.pace,
    pass,
  };
}
