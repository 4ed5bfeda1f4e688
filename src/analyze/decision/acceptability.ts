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

/** A price past which the first option's chance changes little: most of its break-even prices lie below. */
export function settlingPrice([plan, ...others]: ByScenario[]): number {
  const usual = others.map(({ rewards, costs }) => {
    const breakEven = plan.rewards
      .map((reward, at) =>
        isBetter(reward, rewards[at]) ? (plan.costs[at] - costs[at]) / (reward - rewards[at]) : 0,
      )
      .sort();
    return breakEven[Math.floor(0.8 * (breakEven.length - 1))];
  });
  return Math.max(0, ...usual);
}
