import type { Evaluation } from '../../evaluate/evaluate.ts';
import { hasCosts } from '../../model/flow.ts';
import type { Problem } from '../../model/problem.ts';
import { sum } from '../../model/vectors.ts';
import { isBetter } from '../../solve/tolerance.ts';

/** What a plan comes to. All but the arrays by scenario are weighted means. */
export interface Outcome extends Pick<
  Evaluation,
  'value' | 'reward' | 'totals' | 'rewards' | 'costs'
> {
  /** Null in a model without costs. */
  cost: number | null;
  fits: boolean;
  keepsRules: boolean;
  /** People in the absorbing state by the last period. */
  absorbed: number;
  /** People on any care but the first, per decision period. */
  served: number;
  /** By resource: what is left unused, per decision period. */
  idle: number[];
}

export function outcomeOf(problem: Problem, evaluation: Evaluation): Outcome {
  const { value, reward, cost, totals, rewards, costs, people, served, use, breaches } = evaluation;
  const { decisionCount, stateCount, capacity } = problem;
  const perPeriod = (amounts: number[]): number => sum(amounts) / decisionCount;
  return {
    value,
    reward,
    totals,
    rewards,
    costs,
    cost: hasCosts(problem) ? cost : null,
    fits: use.flat().every(({ scenariosOver }) => scenariosOver === 0),
    keepsRules: breaches.length === 0,
    absorbed: people[decisionCount][stateCount],
    served: perPeriod(served.map((byCare) => sum(byCare.slice(1).map((own) => sum(own))))),
    idle: use.map((periods, resource) =>
      perPeriod(periods.map(({ mean }, period) => Math.max(0, capacity[resource][period] - mean))),
    ),
  };
}

/** The extra cost per unit of reward over `baseline`. Null without costs or without more reward. */
export function costPerGain(outcome: Outcome, baseline: Outcome): number | null {
  if (outcome.cost === null || baseline.cost === null) return null;
  if (!isBetter(outcome.reward, baseline.reward)) return null;
  return (outcome.cost - baseline.cost) / (outcome.reward - baseline.reward);
}

/** The number of scenarios in which `totals` is the higher. */
export function scenariosAhead(totals: Float64Array, than: Float64Array): number {
  return totals.filter((total, scenario) => isBetter(total, than[scenario])).length;
}
