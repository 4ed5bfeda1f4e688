import type { Problem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import { startClock } from '../clock.ts';
import { loadHighs } from '../mip/highs.ts';
import { MOST_SWEEPS, ScenarioPricer } from './pricedCeiling.ts';
import { lpPrices } from './scenarioLp.ts';

export interface CeilingRequest {
  problem: Problem;
  /** All of them when absent. */
  scenarios?: number[];
  /** Capacities to try in place of the problem's own. */
  profiles?: Problem['capacity'][];
  /** In seconds. */
  timeLimit?: number;
}

export interface ScenarioCeiling {
  /** The most that any shares earn in this scenario. NaN if none fit. */
  total: number;
  /** By resource, then by decision period: what one more unit would add. */
  prices: Float64Array[];
}

/**
 * The paper's randomized bound, by scenario and then by profile, for the scenarios that it finishes
 * in time. HiGHS is loaded only if the search for prices leaves one open. Even then the total is
 * worked out from its prices, so that its tolerances cannot make a bound untrue.
 */
export async function scenarioCeilings(request: CeilingRequest): Promise<ScenarioCeiling[][]> {
  const {
    problem,
    scenarios = range(problem.scenarioCount),
    profiles = [problem.capacity],
  } = request;
  const clock = startClock(request);
  const variants = profiles.map((capacity) => ({ ...problem, capacity }));
  const pricers = variants.map((variant) => new ScenarioPricer(variant));
  const finished: ScenarioCeiling[][] = [];
  for (const scenario of scenarios) {
    const row: ScenarioCeiling[] = [];
    for (const [at, pricer] of pricers.entries()) {
      if (clock.isUp()) return finished;
      const found = pricer.search(scenario, MOST_SWEEPS);
      const prices = found.isExact
        ? found.prices
        : lpPrices(await loadHighs(), variants[at], scenario, clock);
      if (prices === 'unsolved' && clock.isUp()) return finished;
      if (prices === 'no-fit') row.push({ total: NaN, prices: found.prices });
      else {
        const total =
          prices === 'unsolved' || found.isExact ? Infinity : pricer.boundAt(scenario, prices);
        row.push(
          prices !== 'unsolved' && total < found.bound
            ? { total, prices }
            : { total: found.bound, prices: found.prices },
        );
      }
    }
    finished.push(row);
  }
  return finished;
}
