import { filled } from '../../model/vectors.ts';
import { isBetter } from '../../solve/tolerance.ts';

export interface ByScenario {
  rewards: Float64Array;
  costs: Float64Array;
}

/** Per option, the weight of the scenarios in which it has the most net benefit. Ties share it. */
export function chanceOfBestValue(
  options: ByScenario[],
  weights: Float64Array,
  willingnessToPay: number,
): number[] {
  const chances = filled(options.length, 0);
  weights.forEach((weight, scenario) => {
    const benefits = options.map(
      ({ rewards, costs }) => willingnessToPay * rewards[scenario] - costs[scenario],
    );
    const most = Math.max(...benefits);
    const best = benefits.flatMap((benefit, at) => (isBetter(most, benefit) ? [] : at));
    for (const at of best) chances[at] += weight / best.length;
  });
  return chances;
}
