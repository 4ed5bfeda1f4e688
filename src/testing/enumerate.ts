import { score } from '../evaluate/score.ts';
import type { Problem } from '../model/problem.ts';
import { range } from '../model/vectors.ts';
import type { Plan } from '../solve/types.ts';

/** Every feasible strategy, in the order of `compareStrategies`. */
export function feasiblePlans(problem: Problem): Plan[] {
  const { stateCount, careCount, decisionCount } = problem;
  const cells = stateCount * decisionCount;
  const [periods, states] = [range(decisionCount), range(stateCount)];
  return range(careCount ** cells).flatMap((code) => {
    const digit = (cell: number): number =>
      Math.floor(code / careCount ** (cells - 1 - cell)) % careCount;
    const strategy = periods.map((period) =>
      states.map((state) => digit(period * stateCount + state)),
    );
    const { value, feasible } = score(problem, { kind: 'groups', strategy });
    return feasible ? [{ strategy, value }] : [];
  });
}

/** The optimum by full enumeration; of equally good ones, the first. */
export function enumerateOptimum(problem: Problem): Plan | undefined {
  const plans = feasiblePlans(problem);
  const best = plans.reduce((most, plan) => Math.max(most, plan.value), -Infinity);
  return plans.find((plan) => plan.value >= best - 1e-11 * Math.abs(best));
}
