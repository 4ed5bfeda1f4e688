import type { Problem } from '../../model/problem.ts';
import type { PriorityList } from '../../model/types.ts';
import { sum } from '../../model/vectors.ts';
import { listWorth } from '../../solve/list/listWorth.ts';
import { extraUse, stepIn, stretchAround } from './lines.ts';

/** What moving one more person by a line adds to the value, and takes of each resource. */
export interface LineGain {
  gain: number;
  use: number[];
}

interface ListInPeriod {
  problem: Problem;
  list: PriorityList;
  period: number;
}

/** For one period's lines, averaged over the periods that share them, as the solver ranks them. */
export function lineGains({ problem, list, period }: ListInPeriod): LineGain[] {
  const { gains } = listWorth(problem, list);
  const periods = stretchAround(list, period);
  return list[period].map((line) => ({
    gain: sum(periods.map((at) => stepIn(gains[at], problem, at, line))) / periods.length,
    use: extraUse(problem, period, line),
  }));
}
