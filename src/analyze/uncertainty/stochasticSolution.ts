import type { Problem } from '../../model/problem.ts';
import { startClock } from '../../solve/clock.ts';
import type { Plan, Solved } from '../../solve/types.ts';
import { timeLimitOf, inParallel, type AnalysisOptions } from '../analysis.ts';
import { difference, exactly, optimumOf, type Difference } from '../figures/difference.ts';
import { meanOver, meanOverAll } from '../figures/scenarioMeans.ts';
import type { RunTask } from '../runTask.ts';
import type { Nearest, nearestFeasible } from '../nearest/nearestFeasible.ts';
import type { OwnOptima } from './information.ts';

const FIRST_ROUND_SECONDS = 0.3;

/** Each scenario's own best plan, changed as little as possible to fit every scenario. */
export interface NearestPlans {
  byScenario: Map<number, Nearest>;
  /** Every search ran to its end. */
  exhausted: boolean;
  /** The scenarios whose own plan is proven, and whose search ran to its end. */
  settled: Set<number>;
}

/** `fallback` is any plan that fits all scenarios. */
export async function nearestPlans(
  runTask: RunTask<{ nearestFeasible: typeof nearestFeasible }>,
  problem: Problem,
  { optima, fallback }: { optima: OwnOptima; fallback: Plan },
  options: AnalysisOptions<NearestPlans> = {},
): Promise<NearestPlans> {
  const clock = startClock({ timeLimit: timeLimitOf(options, 15) });
  // Scenarios with the same own optimum share one search.
  const groups = new Map<string, number[]>();
  for (const [scenario, { strategy }] of optima.plans) {
    const key = strategy.flat().join('');
    groups.set(key, [...(groups.get(key) ?? []), scenario]);
  }
  const byScenario = new Map<number, Nearest>();
  const unproven = (): number[][] =>
    [...groups.values()].filter(([scenario]) => !byScenario.get(scenario)?.proven);
  const result = (): NearestPlans => ({
    byScenario: new Map(byScenario),
    exhausted: unproven().length === 0,
    settled: new Set(
      [...byScenario.keys()].filter(
        (at) => byScenario.get(at)?.proven && optima.plans.get(at)?.proven,
      ),
    ),
  });
  const search = async (group: number[], timeLimit: number): Promise<void> => {
    const target = (optima.plans.get(group[0]) ?? fallback).strategy;
    const input = { problem, target, fallback, timeLimit };
    const nearest = await runTask('nearestFeasible', input, { signal: options.signal });
    const earlier = byScenario.get(group[0]);
    if (!earlier || nearest.distance <= earlier.distance) {
      for (const scenario of group) byScenario.set(scenario, nearest);
    }
    options.onProgress?.(result(), 1 - unproven().length / groups.size);
  };

  await inParallel(unproven(), clock, options, (group, fairShare) =>
    search(group, Math.min(FIRST_ROUND_SECONDS, 0.8 * fairShare)),
  );
  await inParallel(unproven(), clock, options, (group, fairShare) =>
    search(group, Math.min(clock.secondsLeft(), Math.max(2 * fairShare, FIRST_ROUND_SECONDS))),
  );
  return result();
}

export interface StochasticValue {
  /** With the most valuable of each scenario's nearest strategies. */
  low: Difference;
  /** With the least valuable. */
  high: Difference;
}

/** EVSS: the mean over scenarios of the loss, as a share of what that scenario's plan earns. */
export function valueOfStochasticSolution(
  problem: Problem,
  nearest: NearestPlans,
  best: Solved,
): StochasticValue {
  const { byScenario, settled } = nearest;
  const end = (tie: 'mostValuable' | 'leastValuable'): Difference => {
    const losses = new Map(
      [...byScenario].map(
        ([
          scenario,
          {
            [tie]: { value },
          },
        ]) => [scenario, difference(optimumOf(best), exactly(value), value)],
      ),
    );
    const percent = meanOver(problem, losses, (loss) => loss.percent ?? NaN);
    // Of a scenario that is not settled, all that is known is that it loses no less than nothing.
    const known = (scenario: number): Difference | undefined =>
      settled.has(scenario) ? losses.get(scenario) : undefined;
    const low = meanOverAll(problem, (scenario) => known(scenario)?.low ?? 0);
    const high = meanOverAll(problem, (scenario) => known(scenario)?.high ?? Infinity);
    const absolute = meanOver(problem, losses, (loss) => loss.absolute);
    return {
      absolute,
      percent: Number.isNaN(percent) ? null : percent,
      low,
      high,
      proven: low === high,
    };
  };
  return { low: end('mostValuable'), high: end('leastValuable') };
}
