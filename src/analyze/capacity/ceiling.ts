import { evaluate } from '../../evaluate/evaluate.ts';
import type { Problem } from '../../model/problem.ts';
import { ScenarioPricer, type PricedBound } from '../../solve/ceiling/pricedCeiling.ts';
import { scenarioCeilings, type CeilingRequest } from '../../solve/ceiling/scenarioCeilings.ts';
import { startClock } from '../../solve/clock.ts';
import type { Plan } from '../../solve/types.ts';
import { chunks, inParallel, timeLimitOf, type AnalysisOptions } from '../analysis.ts';
import { exactly, type Bracket } from '../figures/difference.ts';
import { meanOver, meanOverAll, weightyScenarios } from '../figures/scenarioMeans.ts';
import type { RunTask } from '../runTask.ts';

/** Cells × capacity levels in one task. */
const TASK_SIZE = 12_000;

type Capacities = Problem['capacity'];

/** Per finished scenario and set of capacities, the best total with any shares; NaN where nothing fits. */
export async function ceilingTotals(input: CeilingRequest): Promise<number[][]> {
  return (await scenarioCeilings(input)).map((ceilings) => ceilings.map(({ total }) => total));
}

/** A bound on the ceiling. Once the time is up, each scenario borrows the last prices: any will do. */
export function pricedTotal({
  problem,
  timeLimit,
}: {
  problem: Problem;
  timeLimit: number;
}): number {
  const clock = startClock({ timeLimit });
  const pricer = new ScenarioPricer(problem);
  let last: PricedBound | undefined;
  return meanOverAll(problem, (scenario) =>
    last && clock.isUp()
      ? pricer.boundAt(scenario, last.prices)
      : (last = pricer.search(scenario)).bound,
  );
}

export type CeilingTasks = { ceilingTotals: typeof ceilingTotals; pricedTotal: typeof pricedTotal };

/** Each scenario's ceiling under each of `profiles`, for as many scenarios as there is time for. */
export async function ceilingsByScenario(
  runTask: RunTask<CeilingTasks>,
  problem: Problem,
  profiles: Capacities[],
  options: AnalysisOptions<undefined> = {},
): Promise<{ totals: Map<number, number[]>; isWhole: boolean }> {
  const clock = startClock({ timeLimit: timeLimitOf(options, 20) });
  const scenarios = weightyScenarios(problem);
  const totals = new Map<number, number[]>();
  const size =
    problem.careCount * problem.stateCount * problem.decisionCount * (profiles.length + 3);
  await inParallel(
    chunks(scenarios, Math.ceil(TASK_SIZE / size)),
    clock,
    options,
    async (block) => {
      const input = {
        problem,
        scenarios: block,
        profiles,
        timeLimit: Math.max(clock.secondsLeft(), 1),
      };
      const solved = await runTask('ceilingTotals', input, { signal: options.signal });
      solved.forEach((row, at) => totals.set(block[at], row));
      options.onProgress?.(undefined, totals.size / scenarios.length);
    },
  );
  return { totals, isWhole: totals.size === scenarios.length };
}

/**
 * The paper's randomized bound, in which each scenario chooses its own shares. Until all are solved
 * it lies between what `plan` earns in the others and the bound that capacity prices give.
 */
export async function ceilingOf(
  runTask: RunTask<CeilingTasks>,
  problem: Problem,
  plan: Plan,
  options: AnalysisOptions<undefined> = {},
): Promise<Bracket> {
  const { totals, isWhole } = await ceilingsByScenario(
    runTask,
    problem,
    [problem.capacity],
    options,
  );
  if (isWhole) return exactly(meanOver(problem, totals, ([total]) => total));
  const earned = evaluate(problem, plan.strategy).totals;
  const low = meanOverAll(problem, (scenario) => totals.get(scenario)?.[0] ?? earned[scenario]);
  const timeLimit = Math.max(1, timeLimitOf(options, 20) / 4);
  const high = await runTask('pricedTotal', { problem, timeLimit }, { signal: options.signal });
  return { value: high, low, high };
}
