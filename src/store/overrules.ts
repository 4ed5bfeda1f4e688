import { forceCells, type Cell, type ForcedCell } from '../model/edits/rules.ts';
import { isAllowed, type Problem } from '../model/problem.ts';
import { caresBetweenReviews, nextChoice, reviewSpan } from '../model/reviews.ts';
import type { PriorityList, Strategy } from '../model/types.ts';
import { edit } from './workspace.ts';

function isSameCell(a: Cell, b: Cell): boolean {
  return a.period === b.period && a.state === b.state;
}

/** The rules leave one care only. */
export function isRuled(problem: Problem, { period, state }: Cell): boolean {
  const bits = problem.allowed[period * problem.stateCount + state];
  return (bits & (bits - 1)) === 0;
}

/** Those that a shorter horizon or a rule does not hide. */
export function overrulesInForce(problem: Problem, overrules: readonly ForcedCell[]): ForcedCell[] {
  return overrules.filter(
    (cell) =>
      cell.period < problem.decisionCount &&
      cell.state < problem.stateCount &&
      isAllowed(problem, cell.period, cell.state, cell.care) &&
      !isRuled(problem, cell),
  );
}

export function withOverrules(strategy: Strategy, overrules: readonly ForcedCell[]): Strategy {
  const overruled = strategy.map((policy) => [...policy]);
  for (const { period, state, care } of overrules) overruled[period][state] = care;
  return overruled;
}

/**
 * Steps a cell, and the others up to the next review, to the next care that it may have, and returns
 * that. Coming back to the care of `best` ends the overrule.
 */
export function stepOverrule(problem: Problem, best: Strategy, { period, state }: Cell): number {
  let care = best[period][state];
  edit(({ overrules }) => {
    const own = overrules.find((cell) => isSameCell(cell, { period, state }));
    care = nextChoice(caresBetweenReviews(problem, { period, state }), own?.care ?? care);
    const span = reviewSpan(problem, period);
    const others = overrules.filter((cell) => cell.state !== state || !span.includes(cell.period));
    const added =
      care === best[period][state] ? [] : span.map((at) => ({ period: at, state, care }));
    return { overrules: [...others, ...added] };
  });
  return care;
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

/** Shows the user's list in place of the solver's. Undefined goes back to the solver's. */
export function setOwnList(ownList: PriorityList | undefined): void {
  edit(() => ({ ownList }));
}
