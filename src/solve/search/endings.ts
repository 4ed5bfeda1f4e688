import { slackLeft, type Slack } from '../linked/cooling.ts';
import type { Plan } from '../types.ts';
import type { Crew } from './crew.ts';
import { newPass, runPass } from './proofPass.ts';
import { pathOf } from './searchSpace.ts';

/** In nodes, for all endings together. */
const MOST_WORK = 90_000;
/** The first ending starts where this share of the slack is left. */
const FIRST_SLACK = 0.25;
/** Of the gap: the least that a new ending must gain. */
const LEAST_GAIN = 0.004;

/**
 * Searches all ways on from the incumbent's node at some period, and then from ever earlier ones.
 * That finds a late sacrifice which is too deep for any beam or detour. It proves nothing of the whole.
 */
export async function searchEndings(crew: Crew, slack: Slack, bound: number): Promise<void> {
  const { standing, clock } = crew;
  const plan = (): Plan => standing.plan as Plan;
  const target = (): number => plan().value + LEAST_GAIN * (bound - plan().value);
  const left = slackLeft(slack);
  let work = 0;
  const first = left.findLastIndex((rest) => rest > FIRST_SLACK * left[0]) + 1;
  let depth = Math.min(first, crew.problem.decisionCount - 1);
  for (; depth > 0 && work < MOST_WORK && !clock.isUp(); depth--) {
    const paths = pathOf(plan().strategy.slice(0, depth));
    const region = { nodes: { depth, count: 1, paths }, largeAbove: target() };
    const pass = newPass(target(), [{ region, bound: Infinity, work: 1 }]);
    await runPass(crew, pass, undefined, () => {
      pass.target = target();
      return work + pass.work > MOST_WORK || clock.isUp();
    });
    work += pass.work;
  }
}
