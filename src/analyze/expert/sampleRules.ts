import type { ExpertRule, Quantity } from '../../model/types.ts';
import { range, sum } from '../../model/vectors.ts';
import type { RunTask } from '../runTask.ts';
import type { expertTasks } from './expertTasks.ts';
import type { RuleFault } from './polytope.ts';
import type { StateNames } from './quantities.ts';
import { workPerDraw, type walk } from './walk.ts';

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

/** The user has asked for this, while other analyses start by themselves. */
const URGENT = { urgent: true };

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
  { states, absorbingState, cares }: StateNames,
  rules: readonly ExpertRule[],
  runTask: RunTask<typeof expertTasks>,
  report?: (partial: Estimate, progress: number) => void,
): Promise<Estimate | RuleFault> {
  const polytope = await runTask(
    'expertPolytope',
    { states, absorbingState, cares, rules },
    URGENT,
  );
  if ('fault' in polytope) return polytope;
  const { quantities, scales, forcedEqual, directions, start } = polytope;
  const free = new Set(directions.flat().map(([column]) => column));
  const total = Math.min(MOST_DRAWS, MOST_WORK / workPerDraw(polytope));
  // Legs grow, so that the first means show how far a few draws can stray.
  const drawsIn = (leg: number): number =>
    Math.max(1, Math.round((total * (2 * leg + 1)) / LEGS ** 2));
  const setOff = async (
    seed: number,
    draws: number,
    from: number[],
  ): Promise<ReturnType<typeof walk>> =>
    runTask('expertWalk', { polytope, from, draws, seed }, URGENT);

  // Two walks take turns. One of them is always waiting, so a busy pool keeps a worker for them.
  const walks = range(2).map((at) => setOff(LEGS + at, Math.ceil(total / 20), start));
  for (const leg of range(LEGS)) {
    walks.push(walks[leg].then(({ to }) => setOff(leg, drawsIn(leg), to)));
  }
  // A stop rejects them all, and the loop below hears of only the first.
  void Promise.allSettled(walks);
  const legs: RunningMean[] = [];
  const history: RunningMean[] = [];

  for (let leg = 0; ; leg++) {
    const { mean } = await walks[leg + 2];
    legs.push({ draws: drawsIn(leg), mean: mean.map((value, at) => value * scales[at]) });
    const all = pooled(legs);
    history.push(all);
    if (legs.length < 2) continue;
    const margins = quantities.map((_, at) => (free.has(at) ? marginOf(legs, all, at) : 0));
    const estimate = { ...all, quantities, margins, history: [...history], forcedEqual };
    if (legs.length === LEGS) return estimate;
    report?.(estimate, all.draws / total);
  }
}
