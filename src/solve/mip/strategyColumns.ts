import { allowedCares, type Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { addColumn, addRow, label, termsFor, type LinearProgram } from './linearProgram.ts';

/**
 * The first columns are binaries, one for each cell and each care but the first. A cell with none of
 * them set has the first care.
 */
export function strategyColumn(problem: Problem, period: number, state: number, care = 1): number {
  return (period * problem.stateCount + state) * (problem.careCount - 1) + care - 1;
}

/** A cell's binaries for the cares from `least` on. */
export function cellColumns(problem: Problem, period: number, state: number, least = 1): number[] {
  return range(problem.careCount)
    .slice(least)
    .map((care) => strategyColumn(problem, period, state, care));
}

/** With two cares, a name need not say which. */
export function withCare({ careCount }: Problem, name: string, care: number): string {
  return careCount > 2 ? `${name}_${care}` : name;
}

function addCell(program: LinearProgram, problem: Problem, period: number, state: number): void {
  const allowed = allowedCares(problem, period, state);
  const cares = range(problem.careCount).slice(1);
  const named = (stem: string, care: number): string =>
    withCare(problem, label(stem, period, state), care);
  for (const care of cares) {
    const upper = Number(allowed.includes(care));
    addColumn(program, named('pi', care), {
      lower: allowed.length === 1 ? upper : 0,
      upper,
      integer: true,
    });
  }
  if (cares.length > 1) {
    const terms = termsFor(cellColumns(problem, period, state), 1);
    addRow(program, label('one', period, state), terms, allowed[0] === 0 ? '<=' : '=', 1);
  }
  const isHeld = !problem.reviews[period];
  if (period === 0 || !(isHeld || problem.neverWithdraw)) return;
  for (const care of cares) {
    const terms = [
      ...termsFor(cellColumns(problem, period, state, care), 1),
      ...termsFor(cellColumns(problem, period - 1, state, care), -1),
    ];
    addRow(program, named(isHeld ? 'hold' : 'keep', care), terms, isHeld ? '=' : '>=', 0);
  }
}

/** The binaries, under the rules, the reviews and `neverWithdraw`. */
export function addStrategy(program: LinearProgram, problem: Problem): void {
  for (let period = 0; period < problem.decisionCount; period++) {
    for (let state = 0; state < problem.stateCount; state++)
      addCell(program, problem, period, state);
  }
}

export function strategyOf(problem: Problem, values: ArrayLike<number>): Strategy {
  return range(problem.decisionCount).map((period) =>
    range(problem.stateCount).map(
      (state) =>
        1 + cellColumns(problem, period, state).findIndex((column) => values[column] > 0.5),
    ),
  );
}

export function strategyColumns(
  { careCount }: Problem,
  strategy: Strategy,
): { indices: number[]; values: number[] } {
  const values = strategy
    .flat()
    .flatMap((care) => range(careCount - 1).map((at) => Number(at + 1 === care)));
  return { indices: range(values.length), values };
}
