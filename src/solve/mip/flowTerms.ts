import { chancesAt, movesOf } from '../../model/flow.ts';
import type { Problem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import type { Term } from './linearProgram.ts';

/**
 * By destination, the absorbing state last: those who move there in this decision period, negated
 * for the left side of a flow row. `columns` holds the people served, by care and state.
 */
export function inflowTerms(
  problem: Problem,
  scenario: number,
  period: number,
  columns: number[][],
): Term[][] {
  const { count, source, target } = movesOf(problem);
  const chances = chancesAt(problem, scenario, period);
  const terms = range(problem.stateCount + 1).map((): Term[] => []);
  columns.forEach((byState, care) => {
    for (let move = 0; move < count; move++) {
      terms[target[move]].push([byState[source[move]], -chances[care * count + move]]);
    }
  });
  return terms;
}
