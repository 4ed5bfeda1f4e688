import { score } from '../../evaluate/score.ts';
import { allowedCares, type Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import type { Clock } from '../clock.ts';
import { periodsOf, reviewSpans } from '../list/spells.ts';
import type { Plan } from '../types.ts';

/** A state's care from a period on. */
interface Enrolment {
  care: number;
  start: number;
}

/** The least care, no lower than each state's enrolment, that the rules and the reviews allow. */
function careFrom(problem: Problem, enrolments: Enrolment[]): Strategy {
  const strategy: Strategy = [];
  for (const span of reviewSpans(problem)) {
    const periods = periodsOf(span);
    const policy = enrolments.map(({ care, start }, state) => {
      const choices = periods
        .map((period) => allowedCares(problem, period, state))
        .reduce((common, own) => common.filter((choice) => own.includes(choice)));
      const kept = problem.neverWithdraw ? (strategy.at(-1)?.[state] ?? 0) : 0;
      const least = Math.max(kept, span.first >= start ? care : 0);
      return choices.find((choice) => choice >= least) ?? choices.at(-1) ?? 0;
    });
    strategy.push(...periods.map(() => [...policy]));
  }
  return strategy;
}

/**
 * Something to return if HiGHS finds nothing in time. It starts from the least care that the rules
 * allow, and enrols each state from the earliest quarter of the horizon at which that fits and pays.
 */
export function firstPlan(problem: Problem, clock: Clock): Plan | undefined {
  let enrolments = range(problem.stateCount).map((): Enrolment => ({ care: 0, start: Infinity }));
  let best: Plan | undefined;
  const attempt = (candidate: Enrolment[]): void => {
    const strategy = careFrom(problem, candidate);
    const { value, feasible } = score(problem, { kind: 'groups', strategy });
    if (!feasible || (best && value <= best.value)) return;
    best = { strategy, value };
    enrolments = candidate;
  };
  attempt(enrolments);
  for (const quarter of range(4)) {
    const start = Math.floor((quarter * problem.decisionCount) / 4);
    for (let care = 1; care < problem.careCount; care++) {
      for (let state = 0; state < problem.stateCount && !clock.isUp(); state++) {
        if (enrolments[state].start >= start) attempt(enrolments.with(state, { care, start }));
      }
    }
  }
  return best;
}
