import { evaluate } from '../evaluate/evaluate.ts';
import type { Problem } from '../model/problem.ts';
import { range } from '../model/vectors.ts';
import type { Plan } from '../solve/types.ts';

/** Every feasible strategy, in the order of `compareStrategies`. */
export function feasiblePlans(problem: Problem): Plan[] {
  const { stateCount, decisionCount } = problem;
  const cells = stateCount * decisionCount;
  return range(2 ** cells).flatMap((bits) => {
    const strategy = range(decisionCount).map((period) =>
      range(stateCount).map((state) => (bits >> (cells - 1 - period * stateCount - state)) & 1),
    );
    const { value, feasible } = evaluate(problem, strategy);
    return feasible ? [{ strategy, value }] : [];
  });
}

/** The optimum by full enumeration; of equally good ones, the first. */
export function enumerateOptimum(problem: Problem): Plan | undefined {
  const plans = feasiblePlans(problem);
  const best = plans.reduce((most, plan) => Math.max(most, plan.value), -Infinity);
  return plans.find((plan) => plan.value >= best - 1e-11 * Math.abs(best));
}
