import { followCohort } from '../../evaluate/cohort.ts';
import { evaluate } from '../../evaluate/evaluate.ts';
import type { Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { strategyColumn } from './strategyColumns.ts';

/** Σ value · column ≥ `least`. */
export interface Cut {
  indices: number[];
  values: number[];
  least: number;
}

/**
 * A row that forbids the strategy. If it overruns, the row forbids every strategy that reaches the
 * first overrun in the same way and serves at least the same states there.
 */
export function cutOff(problem: Problem, strategy: Strategy): Cut {
  const evaluation = evaluate(problem, strategy);
  const overrun = evaluation.capacityUse.findIndex((use) => use.scenariosOver > 0);
  const scenario = evaluation.capacityUse[overrun]?.limitingScenario ?? 0;
  const { people } = followCohort(problem, scenario, strategy);
  const matters = (period: number, state: number): boolean => {
    if (overrun < 0) return true;
    if (people[period * (problem.stateCount + 1) + state] === 0) return false;
    return period < overrun || (period === overrun && strategy[period][state] === 1);
  };
  const cut: Cut = { indices: [], values: [], least: 1 };
  strategy.forEach((policy, period) => {
    policy.forEach((action, state) => {
      if (!matters(period, state)) return;
      cut.indices.push(strategyColumn(problem, period, state));
      cut.values.push(action === 1 ? -1 : 1);
      cut.least -= action;
    });
  });
  return cut;
}
