import type { Problem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import { startClock, type Clock } from '../clock.ts';
import { ScenarioPricer } from './pricedCeiling.ts';
import { solveScenarioLp } from './scenarioLp.ts';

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

async function ceilingOf(
  problem: Problem,
  pricer: ScenarioPricer,
  scenario: number,
  clock: Clock,
): Promise<ScenarioCeiling | undefined> {
  if (clock.isUp()) return undefined;
  const { bound, prices, isExact } = pricer.search(scenario, 'ceiling');
  const priced = { total: bound, prices };
  if (isExact) return priced;
  const lp = await solveScenarioLp(problem, scenario, clock);
  if (lp === 'no-fit') return { total: NaN, prices };
  if (lp === 'unsolved') return clock.isUp() ? undefined : priced;
  const total = pricer.boundAt(scenario, lp.prices);
  return total < bound ? { total, prices: lp.prices } : priced;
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
      const ceiling = await ceilingOf(variants[at], pricer, scenario, clock);
      if (!ceiling) return finished;
      row.push(ceiling);
    }
    finished.push(row);
  }
  return finished;
}
