import type { Problem } from '../model/problem.ts';
import { createRandom } from '../model/random.ts';
import { range } from '../model/vectors.ts';

/**
 * The problem with a few rewards between 1e3 and 1e15 in size, beside its own of about 1. Most are
 * penalties that forbid a care or a whole state, and some are prizes.
 */
export function withHugeRewards(problem: Problem, seed: number): Problem {
  const { careCount, stateCount } = problem;
  const random = createRandom(seed, 0xb16);
  const below = (count: number): number => Math.floor(random() * count);
  const rewards = problem.chain.rewards.slice();
  for (let left = 1 + below(3); left > 0; left--) {
    const size = (random() < 0.85 ? -1 : 1) * 10 ** (3 + below(13));
    const state = below(stateCount);
    const cares = random() < 0.2 ? range(careCount) : [below(careCount)];
    for (let first = 0; first < rewards.length; first += careCount * stateCount) {
      for (const care of cares) rewards[first + care * stateCount + state] = size;
    }
  }
  return { ...problem, chain: { ...problem.chain, rewards } };
}
