import { forceCells, type Cell, type ForcedCell } from '../model/edits/rules.ts';
import { FREE, type Problem } from '../model/problem.ts';
import { CARES, type Strategy } from '../model/types.ts';
import { edit } from './workspace.ts';

function isSameCell(a: Cell, b: Cell): boolean {
  return a.period === b.period && a.state === b.state;
}

export function isRuled(problem: Problem, { period, state }: Cell): boolean {
  return problem.forced[period * problem.stateCount + state] !== FREE;
}

/** Those that a shorter horizon or a rule does not hide. */
export function overrulesInForce(problem: Problem, overrules: readonly ForcedCell[]): ForcedCell[] {
  return overrules.filter(
    (cell) =>
      cell.period < problem.decisionCount &&
      cell.state < problem.stateCount &&
      !isRuled(problem, cell),
  );
}

export function withOverrules(strategy: Strategy, overrules: readonly ForcedCell[]): Strategy {
  const overruled = strategy.map((policy) => [...policy]);
  for (const { period, state, care } of overrules) overruled[period][state] = CARES.indexOf(care);
  return overruled;
}

/** Reverses the care shown in a cell. Going back to the care of `best` ends the overrule. */
export function toggleOverrule(best: Strategy, { period, state }: Cell): void {
  edit(({ overrules }) => {
    const own = overrules.find((cell) => isSameCell(cell, { period, state }));
    const others = overrules.filter((cell) => cell !== own);
    const care = CARES[1 - best[period][state]];
    return { overrules: own?.care === care ? others : [...others, { period, state, care }] };
  });
}

export function clearOverrules(): void {
  edit(() => ({ overrules: [] }));
}

/** Turns overrules into rules, so that the solver plans around them. */
export function keepOverrules(cells: readonly ForcedCell[]): void {
  edit(({ model, overrules }) => ({
    model: forceCells(model, cells),
    overrules: overrules.filter((own) => !cells.some((cell) => isSameCell(cell, own))),
  }));
}
