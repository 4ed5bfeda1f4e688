import { evaluatePlan } from '../../evaluate/evaluate.ts';
import { centralNumbers, type PeriodNumbers } from '../../model/numbers.ts';
import type { Problem } from '../../model/problem.ts';
import type { Model, Strategy } from '../../model/types.ts';
import { bestFixedPolicy } from '../capacity/fixedPolicy.ts';
import { servedByNoise } from '../decision/noise.ts';
import { allocate } from './allocation.ts';
import { alternatives } from './alternatives.ts';
import { lineGains } from './lineGains.ts';
import { outcomeOf, type Outcome } from './outcome.ts';
import { ordersOf, type Orders } from './priority.ts';
import type { WhyNotAnswer, WhyNotQuestion } from './whyNot.ts';

export interface FixedOutcome {
  /** Null when no fixed policy was found to fit. */
  found: { strategy: Strategy; outcome: Outcome } | null;
  proven: boolean;
}

export interface FirstEstimates extends PeriodNumbers {
  variesByPeriod: boolean;
}

export const planTasks = {
  allocate,
  alternatives,
  servedByNoise,
  // It brings a solver with it, which the first plan's download can do without.
  whyNot: async (question: WhyNotQuestion): Promise<WhyNotAnswer> =>
    (await import('./whyNot.ts')).whyNot(question),
  lineGains,
  orders: ({ model, problem }: { model: Model; problem: Problem }): Orders =>
    ordersOf(model, problem),
  fixedOutcome: ({ problem }: { problem: Problem }): FixedOutcome => {
    const { plan, proven } = bestFixedPolicy(problem);
    if (!plan) return { found: null, proven };
    const { strategy } = plan;
    const outcome = outcomeOf(problem, evaluatePlan(problem, { kind: 'groups', strategy }));
    return { found: { strategy, outcome }, proven };
  },
  firstEstimates: ({ model }: { model: Model }): FirstEstimates => {
    const { at, variesByPeriod } = centralNumbers(model);
    return { ...at(0), variesByPeriod };
  },
};
