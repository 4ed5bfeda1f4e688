import type { ExpertRule, Quantity } from '../../model/types.ts';
import { range, sum } from '../../model/vectors.ts';
import type { RunTask } from '../runTask.ts';
import type { expertTasks } from './expertTasks.ts';
import type { RuleFault } from './polytope.ts';
import type { StateNames } from './quantities.ts';
import { workPerDraw } from './walk.ts';

export interface RunningMean {
  draws: number;
  /** Per quantity. */
  mean: number[];
}

export interface Estimate extends RunningMean {
  quantities: Quantity[];
  /** Per quantity: two standard errors of the mean, or 0 where the rules fix the value. */
  margins: number[];
  history: RunningMean[];
  forcedEqual: number[];
}

const LEGS = 40;
const MOST_DRAWS = 50_000;
/** Operations in the whole walk, which takes fewer draws on a large model. */
const MOST_WORK = 3e8;

function pooled(legs: RunningMean[]): RunningMean {
  const draws = sum(legs.map((leg) => leg.draws));
  const mean = legs[0].mean.map(
    (_, at) => sum(legs.map((leg) => leg.draws * leg.mean[at])) / draws,
  );
  return { draws, mean };
}

/** By batch means, since successive draws are correlated. */
function marginOf(legs: RunningMean[], all: RunningMean, at: number): number {
  const spread = sum(legs.map(({ draws, mean }) => draws * (mean[at] - all.mean[at]) ** 2));
  return 2 * Math.sqrt(spread / (legs.length - 1) / all.draws);
}

/** The paper's Algorithm 2: the mean of uniform draws from all estimates that meet the rules. */
export async function sampleRules(
  { states, absorbingState }: StateNames,
  rules: readonly ExpertRule[],
  runTask: RunTask<typeof expertTasks>,
  report?: (partial: Estimate, progress: number) => void,
): Promise<Estimate | RuleFault> {
  const polytope = await runTask('expertPolytope', { states, absorbingState, rules });
  if ('fault' in polytope) return polytope;
  const { quantities, scales, forcedEqual, directions, start } = polytope;
  const free = new Set(directions.flat().map(([column]) => column));
  const total = Math.min(MOST_DRAWS, MOST_WORK / workPerDraw(polytope));
  const warmUp = { polytope, from: start, draws: Math.ceil(total / 20), seed: LEGS };
  let from = (await runTask('expertWalk', warmUp)).to;
  const legs: RunningMean[] = [];
  const history: RunningMean[] = [];

  for (let seed = 0; ; seed++) {
    // Legs grow, so that the first means show how far a few draws can stray.
    const goal = Math.round(total * ((seed + 1) / LEGS) ** 2);
    const draws = Math.max(1, goal - (history.at(-1)?.draws ?? 0));
    const { to, mean } = await runTask('expertWalk', { polytope, from, draws, seed });
    from = to;
    legs.push({ draws, mean: mean.map((value, at) => value * scales[at]) });
    const all = pooled(legs);
    history.push(all);
    if (legs.length < 2) continue;
    const margins = range(quantities.length).map((at) =>
      free.has(at) ? marginOf(legs, all, at) : 0,
    );
    const estimate = { ...all, quantities, margins, history: [...history], forcedEqual };
    if (legs.length === LEGS) return estimate;
    report?.(estimate, all.draws / total);
  }
}
