import { evaluate } from '../../evaluate/evaluate.ts';
import { compileProblem, type Problem } from '../../model/problem.ts';
import { scenariosOf, withScenarios } from '../../model/scenarios.ts';
import type { Costs, Model, Strategy } from '../../model/types.ts';
import { filled, sum } from '../../model/vectors.ts';
import { isBetter } from '../../solve/tolerance.ts';

/** What a strategy comes to, as weighted means over the scenarios. */
export interface Outcome {
  strategy: Strategy;
  value: number;
  fits: boolean;
  keepsRules: boolean;
  /** People in the absorbing state by the last period. */
  absorbed: number;
  /** People in special care, per decision period. */
  served: number;
  /** Capacity left unused, per decision period. */
  idle: number;
  cost: number | null;
}

/** The same cohort earning its costs, counted as the rewards are and discounted at their own rate. */
function costProblem(model: Model, costs: Costs): Problem {
  const scenarios = scenariosOf(model).map(({ regular, special, weight }) => ({
    regular: { ...regular, rewards: costs.regular },
    special: { ...special, rewards: costs.special },
    finalRewards: filled(model.states.length, 0),
    weight,
  }));
  const settings = { ...model, absorbingReward: 0, discountRate: costs.discountRate };
  return compileProblem(withScenarios(settings, scenarios));
}

export function outcomeOf(model: Model, problem: Problem, strategy: Strategy): Outcome {
  const { value, people, capacityUse, breaches } = evaluate(problem, strategy);
  const { decisionCount, stateCount, capacity } = problem;
  const served = strategy.map((policy, period) =>
    sum(policy.map((share, state) => share * people[period][state])),
  );
  const idle = capacityUse.map(({ mean }, period) => Math.max(0, capacity[period] - mean));
  return {
    strategy,
    value,
    fits: capacityUse.every((use) => use.scenariosOver === 0),
    keepsRules: breaches.length === 0,
    absorbed: people[decisionCount][stateCount],
    served: sum(served) / decisionCount,
    idle: sum(idle) / decisionCount,
    cost: model.costs ? evaluate(costProblem(model, model.costs), strategy).value : null,
  };
}

/** The extra cost per unit gained over `baseline`. Null without costs or without a gain. */
export function costPerGain(outcome: Outcome, baseline: Outcome): number | null {
  const gain = outcome.value - baseline.value;
  if (outcome.cost === null || baseline.cost === null) return null;
  return isBetter(outcome.value, baseline.value) ? (outcome.cost - baseline.cost) / gain : null;
}
