import type { Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';

/** The strategy's cells are the first columns. */
export function strategyColumn(problem: Problem, period: number, state: number): number {
  return period * problem.stateCount + state;
}

export function strategyOf(problem: Problem, values: ArrayLike<number>): Strategy {
  return range(problem.decisionCount).map((period) =>
    range(problem.stateCount).map((state) =>
      Number(values[strategyColumn(problem, period, state)] > 0.5),
    ),
  );
}

export function strategyColumns(
  _problem: Problem,
  strategy: Strategy,
): { indices: number[]; values: number[] } {
  const values = strategy.flat();
  return { indices: range(values.length), values };
}
