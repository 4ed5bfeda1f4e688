import type { Problem } from '../../model/problem.ts';
import type { PriorityList } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { PeriodLp } from '../ceiling/periodLp.ts';
import { meanDemand } from './meanDemand.ts';
import { packLines } from './packedLines.ts';
import { Surveyor } from './survey.ts';

/** Means over the scenarios, discounted to the start, with all later periods following the list. */
export interface ListWorth {
  /**
   * By decision period, then by care × S + state: what one person adds to the value by having that
   * care rather than the first. It counts the places that they later take from others or leave them.
   */
  gains: Float64Array[];
  /** By resource, then by decision period: what one more unit would add. */
  prices: Float64Array[];
}

/** Why a list has its order, or why it should not. It takes about two evaluations. */
export function listWorth(problem: Problem, list: PriorityList): ListWorth {
  const packed = list.map((lines, period) => packLines(problem, period, lines));
  const survey = new Surveyor(problem).survey({ list: packed, fine: 0 });
  const lp = new PeriodLp(problem);
  const byPeriod = survey.prices.map((prices, first) => {
    if (problem.resourceCount < 2) return prices;
    // More of one resource changes the best mix of cares, which the list's own quotas would not follow.
    lp.solve(meanDemand(problem, survey, { first, end: first + 1 }));
    return lp.prices.slice();
  });
  return {
    gains: survey.gains,
    prices: range(problem.resourceCount).map((resource) =>
      Float64Array.from(byPeriod, (own) => own[resource]),
    ),
  };
}
