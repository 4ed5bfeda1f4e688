import type { Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { induceBackward } from '../../solve/backwardInduction.ts';
import { isBetter } from '../isBetter.ts';

export interface Worths {
  /** By period (all T) and state: what one person earns from then on. */
  values: number[][];
  /** By decision period, state and action: the same with that care now and the best care after. */
  actionValues: number[][][];
  strategy: Strategy;
  total: number;
}

/** Backward induction laid out, for one scenario without discounting, rules or a capacity. */
export function worthTable(problem: Problem): Worths {
  const actionValues = range(problem.decisionCount).map((): number[][] => []);
  const total = induceBackward(problem, 0, (period, state, regular, special) => {
    actionValues[period][state] = [regular, special];
    return Math.max(regular, special);
  });
  const perCell = (pick: (regular: number, special: number) => number): number[][] =>
    actionValues.map((row) => row.map(([regular, special]) => pick(regular, special)));
  const strategy = perCell((regular, special) => Number(isBetter(special, regular)));
  return {
    values: [...perCell(Math.max), [...problem.finalRewards]],
    actionValues,
    strategy,
    total,
  };
}
