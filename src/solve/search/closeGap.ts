import { periodName } from '../noFit.ts';
import { isBetter } from '../tolerance.ts';
import type { BeamRounds } from './beamRounds.ts';
import type { Crew } from './crew.ts';
import { GapSchedule } from './gapSchedule.ts';
import { runPass } from './proofPass.ts';

/** With no plan there is nothing to prune by, so this searches for any plan at all. */
export async function searchForAnyPlan(crew: Crew, beams: BeamRounds): Promise<void> {
  const { standing, clock } = crew;
  const pass = await runPass(crew, -Infinity, beams, () => clock.isUp() || !!standing.plan);
  if (!pass.isComplete || standing.plan) return;
  standing.noFit =
    'Whatever is done earlier, the care that the rules force overruns the capacity ' +
    `in some scenario by ${periodName(crew.problem, pass.deepest)}.`;
}

/** Passes with ever lower targets. Each one that finishes certifies its target as a bound. */
export async function closeGap(crew: Crew, beams: BeamRounds): Promise<void> {
  const { standing, clock } = crew;
  const schedule = new GapSchedule();
  const proofSeconds = (): number => clock.seconds() - beams.seconds;
  let certified = standing.bound;
  while (standing.plan && !standing.isProven && !clock.isUp()) {
    const start = proofSeconds();
    const target = schedule.nextTarget(certified, standing.plan.value);
    const isTooLong = (): boolean => !beams.isRunning && proofSeconds() > start + schedule.patience;
    const pass = await runPass(crew, target, beams, () => clock.isUp() || isTooLong());
    if (!pass.isComplete) schedule.gaveUp();
    else if (target <= standing.plan.value) {
      standing.isProven = !isBetter(pass.doubt, standing.plan.value);
      return standing.tighten(standing.isProven ? undefined : pass.doubt);
    } else {
      certified = target;
      standing.tighten(Math.max(target, pass.doubt));
      standing.announce();
      schedule.finished(pass.nodes, proofSeconds() - start);
    }
  }
}
