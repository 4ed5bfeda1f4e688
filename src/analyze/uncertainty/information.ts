import { evaluate } from '../../evaluate/evaluate.ts';
import { singleScenario, type Problem } from '../../model/problem.ts';
import { startClock } from '../../solve/clock.ts';
import type { Plan, Solved } from '../../solve/types.ts';
import { timeLimitOf, chunks, inParallel, type AnalysisOptions } from '../analysis.ts';
import { difference, optimumOf, type Bracket, type Difference } from '../figures/difference.ts';
import { meanOver, meanOverAll, weightyScenarios } from '../figures/scenarioMeans.ts';
import type { RunTask } from '../runTask.ts';
import { solveVariant, type Variant } from '../variants/solveVariant.ts';

/** Long enough for a good plan; short, so that an estimate comes early. */
const FIRST_ROUND_SECONDS = 0.15;

export interface OwnOptimum extends Plan {
  bound: number | null;
  proven: boolean;
}

/** The best plan of each scenario alone. */
export interface OwnOptima {
  /** By scenario. Scenarios without weight are left out. */
  plans: Map<number, OwnOptimum>;
  /** Their mean total. Its best guess lets the scenarios solved so far stand in for the rest. */
  mean: Bracket;
  proven: boolean;
}

export async function solveEach(variants: Variant[]): Promise<(OwnOptimum | null)[]> {
  const plans = [];
  for (const variant of variants) {
    const { strategy, value, bound, status } = await solveVariant(variant);
    plans.push(strategy && { strategy, value, bound, proven: status === 'optimal' });
  }
  return plans;
}

/** `plan` is any plan that fits all scenarios. */
export async function ownOptima(
  runTask: RunTask<{ solveEach: typeof solveEach }>,
  problem: Problem,
  plan: Plan,
  options: AnalysisOptions<OwnOptima> = {},
): Promise<OwnOptima> {
  const clock = startClock({ timeLimit: timeLimitOf(options, 15) });
  const { totals, value } = evaluate(problem, plan.strategy);
  const scenarios = weightyScenarios(problem);
  const plans = new Map<number, OwnOptimum>();
  const unproven = (): number[] => scenarios.filter((scenario) => !plans.get(scenario)?.proven);
  const result = (): OwnOptima => ({
    plans: new Map(plans),
    mean: {
      value: value + meanOver(problem, plans, (own, scenario) => own.value - totals[scenario]),
      low: meanOverAll(problem, (scenario) => plans.get(scenario)?.value ?? totals[scenario]),
      high: meanOverAll(problem, (scenario) => plans.get(scenario)?.bound ?? Infinity),
    },
    proven: unproven().length === 0,
  });
  const solve = async (block: number[], timeLimit: number): Promise<void> => {
    const variants = block.map((scenario) => ({
      problem: singleScenario(problem, scenario),
      warmStart: (plans.get(scenario) ?? plan).strategy,
      timeLimit,
    }));
    const solved = await runTask('solveEach', variants, { signal: options.signal });
    block.forEach((scenario, at) => {
      const shared = {
        strategy: plan.strategy,
        value: totals[scenario],
        bound: null,
        proven: false,
      };
      plans.set(scenario, solved[at] ?? shared);
    });
    options.onProgress?.(
      result(),
      1 - (unproven().length + scenarios.length - plans.size) / (2 * scenarios.length),
    );
  };

  const blocks = chunks(scenarios, Math.min(8, Math.ceil(scenarios.length / 50)));
  await inParallel(blocks, clock, options, (block, fairShare) =>
    solve(block, Math.max(0.02, Math.min(FIRST_ROUND_SECONDS, fairShare / block.length))),
  );
  // A proof starts afresh, so a few long tries do more than many short ones.
  await inParallel(unproven(), clock, options, (scenario, fairShare) =>
    solve(
      [scenario],
      Math.min(clock.secondsLeft(), Math.max(2 * fairShare, 3 * FIRST_ROUND_SECONDS)),
    ),
  );
  return result();
}

/** EVPI: what knowing the true scenario would add, as a share of the best shared plan's total. */
export function valueOfInformation(optima: OwnOptima, best: Solved): Difference {
  return difference(optima.mean, optimumOf(best), best.value);
}
