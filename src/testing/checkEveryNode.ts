import type { Problem } from '../model/problem.ts';
import { Kernel } from '../solve/kernel/kernel.ts';
import { ExactPath } from '../solve/search/exactPath.ts';
import { extentOf } from '../solve/search/extent.ts';
import { Rounding } from '../solve/search/rounding.ts';
import { pathOf, SearchSpace } from '../solve/search/searchSpace.ts';
import { Valuation, type PortableValuation } from '../solve/search/valuation.ts';
import type { Plan } from '../solve/types.ts';

export function finish<Result>(work: Generator<void, Result>): Result {
  let progress = work.next();
  while (!progress.done) progress = work.next();
  return progress.value;
}

/**
 * Throws unless each node on a plan's path, from `depth` on, scores at least that plan's value.
 * Returns the nodes that it checked.
 */
export async function checkEveryNode(
  problem: Problem,
  bounding: PortableValuation,
  plans: Plan[],
  label: string,
  depth = 0,
): Promise<number> {
  const kernel = await Kernel.acquire(true);
  const space = new SearchSpace(kernel, problem);
  const valuation = new Valuation(space);
  valuation.load(bounding);
  const rounding = finish(Rounding.of(valuation, extentOf(problem)));
  const path = new ExactPath(valuation);
  path.adopt(valuation);
  let nodes = 0;
  for (const { strategy, value } of plans) {
    // The search leaves out a care that only takes up capacity.
    if (pathOf(strategy).some((care, cell) => !((space.allowed[cell] >> care) & 1))) continue;
    const scores = path.follow(strategy).subarray(depth);
    const least = value - rounding.margin(value) - 1e-13 * Math.abs(value);
    if (!scores.every((score) => score >= least))
      throw new Error(`${label}: ${scores.join()} for ${value}`);
    nodes += scores.length;
  }
  kernel.release();
  return nodes;
}
