import type { Problem } from '../../model/problem.ts';
import { startClock } from '../../solve/clock.ts';
import type { Plan, Solved } from '../../solve/types.ts';
import { timeLimitOf, difference, inParallel, meanOver } from '../analysis.ts';
import type { AnalysisOptions, Difference, RunAnalysisTask } from '../analysis.ts';
import type { Nearest } from '../nearest/nearestFeasible.ts';
import type { OwnOptima } from './information.ts';

const FIRST_ROUND_SECONDS = 0.3;

/** Each scenario's own best plan, changed as little as possible to fit every scenario. */
export interface NearestPlans {
  byScenario: Map<number, Nearest>;
  /** Every search ran to its end. */
  exhausted: boolean;
  /** So did the solves that gave the targets. */
  proven: boolean;
}

/** `fallback` is any plan that fits all scenarios. */
export async function nearestPlans(
  runTask: RunAnalysisTask,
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
    proven: optima.proven && unproven().length === 0,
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
  const { byScenario } = nearest;
  const proven = nearest.proven && best.status === 'optimal';
  const end = (tie: 'mostValuable' | 'leastValuable'): Difference => {
    const loss = (ties: Nearest): Difference =>
      difference(best.value, ties[tie].value, ties[tie].value, proven);
    const percent = meanOver(problem, byScenario, (ties) => loss(ties).percent ?? NaN);
    const absolute = meanOver(problem, byScenario, (ties) => loss(ties).absolute);
    return { absolute, percent: Number.isNaN(percent) ? null : percent, proven };
  };
  return { low: end('mostValuable'), high: end('leastValuable') };
}
