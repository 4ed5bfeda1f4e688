import { rowOf, type Problem } from '../model/problem.ts';
import { createRandom } from '../model/random.ts';

/**
 * The problem with a few rewards between 1e3 and 1e15 in size, beside its own of about 1. Most are
 * penalties that forbid a care or a whole state, and some are prizes.
 */
export function withHugeRewards(problem: Problem, seed: number): Problem {
  const random = createRandom(seed, 0xb16);
  const below = (count: number): number => Math.floor(random() * count);
  const rewards = problem.rewards.slice();
  for (let left = 1 + below(3); left > 0; left--) {
    const size = (random() < 0.85 ? -1 : 1) * 10 ** (3 + below(13));
    const state = below(problem.stateCount);
    const cares = random() < 0.2 ? [0, 1] : [below(2)];
    for (let scenario = 0; scenario < problem.scenarioCount; scenario++) {
      for (const care of cares) rewards[rowOf(problem, scenario, care, state)] = size;
    }
  }
  return { ...problem, rewards };
}
