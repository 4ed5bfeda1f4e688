import { singleScenario, strategyUnderRules, type Problem } from '../model/problem.ts';
import type { Strategy } from '../model/types.ts';
import { range, sum } from '../model/vectors.ts';
import type { Plan } from '../solve/types.ts';
import { enumerateOptimum, feasiblePlans } from './enumerate.ts';

/** The values of the plans that differ from `target` in the fewest cells. */
export function enumerateNearest(
  plans: Plan[],
  target: Strategy,
): { distance: number; values: number[] } {
  const cells = target.flat();
  const distances = plans.map(({ strategy }) =>
    sum(strategy.flat().map((care, cell) => Number(care !== cells[cell]))),
  );
  const distance = Math.min(...distances);
  return {
    distance,
    values: plans.filter((_, at) => distances[at] === distance).map((plan) => plan.value),
  };
}

/** Every choice of one care per state, under the rules. */
export function fixedStrategies(problem: Problem): Strategy[] {
  const { careCount, stateCount } = problem;
  return range(careCount ** stateCount).map((code) =>
    strategyUnderRules(problem, (_, state) => Math.floor(code / careCount ** state) % careCount),
  );
}

type Figures = Record<
  'evpi' | 'evssLow' | 'evssHigh' | 'flexibility',
  { absolute: number; percent: number }
>;

/** The paper's definitions applied to a list of every strategy. NaN stands for undefined. */
export function enumerateFigures(problem: Problem): Figures {
  const plans = feasiblePlans(problem);
  const best = Math.max(...plans.map((plan) => plan.value));
  const scenarios = range(problem.scenarioCount).filter((at) => problem.weights[at] > 0);
  const mean = (values: number[]): number =>
    sum(values.map((value, at) => problem.weights[scenarios[at]] * value));
  const percent = (amount: number, of: number): number => (of > 0 ? (100 * amount) / of : NaN);
  const own = scenarios.flatMap((at) => enumerateOptimum(singleScenario(problem, at)) ?? []);
  const evss = (pick: (...values: number[]) => number): Figures['evpi'] => {
    const earned = own.map(({ strategy }) => pick(...enumerateNearest(plans, strategy).values));
    return {
      absolute: best - mean(earned),
      percent: mean(earned.map((f) => percent(best - f, f))),
    };
  };
  const fixedValues = fixedStrategies(problem)
    .map(String)
    .flatMap((fixed) => plans.find(({ strategy }) => String(strategy) === fixed)?.value ?? []);
  const fixed = fixedValues.length > 0 ? Math.max(...fixedValues) : NaN;
  const evpi = mean(own.map((plan) => plan.value)) - best;
  return {
    evpi: { absolute: evpi, percent: percent(evpi, best) },
    evssLow: evss(Math.max),
    evssHigh: evss(Math.min),
    flexibility: { absolute: best - fixed, percent: percent(best - fixed, fixed) },
  };
}
