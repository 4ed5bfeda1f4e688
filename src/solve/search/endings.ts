import { slackLeft, type Slack } from '../linked/cooling.ts';
import type { Plan } from '../types.ts';
import { runErrands, type Crew } from './crew.ts';
import { newPass, runPass } from './proofPass.ts';
import { pathOf } from './searchSpace.ts';

/** In nodes, for all endings together. An earlier one takes several times as long, so it needs most of them. */
const MOST_WORK = 90_000;
const MOST_WORK_BEFORE_EARLIER = 36_000;
/** Shares of the slack: where the first ending starts, and the least that a new one must gain. */
const FIRST_SLACK = 0.25;
const LEAST_GAIN = 0.0025;

/**
 * Searches all ways on from the incumbent's node at some period, and then from ever earlier ones.
 * That finds a late sacrifice which is too deep for any beam or detour. It proves nothing of the whole.
 */
export async function searchEndings(crew: Crew, slack: Slack): Promise<void> {
  const { problem, standing, clock } = crew;
  const left = slackLeft(slack);
  const first = left.findLastIndex((rest) => rest > FIRST_SLACK * left[0]) + 1;
  let work = 0;
  let depth = Math.min(first, problem.decisionCount - 1);
  while (depth > 0 && work < MOST_WORK && !clock.isUp()) {
    const plan = standing.plan as Plan;
    const target = plan.value + LEAST_GAIN * left[0];
    const nodes = { depth, count: 1, paths: pathOf(plan.strategy.slice(0, depth)) };
    const pass = newPass(target, [
      { region: { nodes, largeAbove: target }, bound: Infinity, work: 1 },
    ]);
    const isOver = (): boolean =>
      standing.plan !== plan || work + pass.work > MOST_WORK || clock.isUp();
    await runPass(crew, pass, undefined, isOver);
    work += pass.work;
    if (standing.plan === plan) {
      if (work > MOST_WORK_BEFORE_EARLIER) return;
      depth--;
    } else {
      // A beam settles a new plan's last periods far sooner than the search would.
      await runErrands(crew, [{ kind: 'polish', plan: standing.plan as Plan }]);
      standing.announce();
    }
  }
}
