import { range, sum } from '../../model/vectors.ts';
import { isBetter } from '../../solve/tolerance.ts';

/** One plan against another, scenario by scenario. */
export interface Lead {
  byScenario: Float64Array;
  mean: number;
  /** The weight of the scenarios in which it is ahead, and behind. The rest are ties. */
  ahead: number;
  behind: number;
}

export function leadOver(totals: Float64Array, others: Float64Array, weights: Float64Array): Lead {
  const byScenario = totals.map((total, at) =>
    isBetter(total, others[at]) || isBetter(others[at], total) ? total - others[at] : 0,
  );
  const weightWith = (sign: number): number =>
    sum(range(totals.length).map((at) => (Math.sign(byScenario[at]) === sign ? weights[at] : 0)));
  const mean = sum(byScenario.map((lead, at) => lead * weights[at]));
  return { byScenario, mean, ahead: weightWith(1), behind: weightWith(-1) };
}
