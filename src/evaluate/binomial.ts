import { drawDirichletSizes, type Random } from '../model/random.ts';

/** Up to this mean, walking along the distribution is quicker than splitting it. */
const SMALL_MEAN = 60;

/** An exact draw of the successes in `trials`, in time that grows with their logarithm. */
export function drawBinomial(random: Random, trials: number, chance: number): number {
  if (trials === 0 || chance <= 0) return 0;
  if (chance > 0.5) return trials - drawBinomial(random, trials, 1 - chance);
  if (trials * chance > SMALL_MEAN) {
    // The middle one of `trials` uniform draws has a beta distribution, and settles half of them.
    const rank = Math.ceil(trials / 2);
    const [below, above] = drawDirichletSizes(random, [rank, trials + 1 - rank]);
    const middle = below / (below + above);
    return middle > chance
      ? drawBinomial(random, rank - 1, chance / middle)
      : rank + drawBinomial(random, trials - rank, (chance - middle) / (1 - middle));
  }
  const odds = chance / (1 - chance);
  let mass = Math.exp(trials * Math.log1p(-chance));
  let successes = 0;
  for (let left = random() - mass; left > 0 && successes < trials && mass > 0; left -= mass) {
    mass *= (odds * (trials - successes)) / ++successes;
  }
  return successes;
}

/** Rounds each count up or down so that its mean is unchanged, and so is a whole total. */
export function roundAtRandom(random: Random, counts: Iterable<number>): number[] {
  let carried = random();
  return [...counts].map((count) => {
    const whole = Math.floor(count + carried);
    carried += count - whole;
    return whole;
  });
}
