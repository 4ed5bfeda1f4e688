import { rowOf, type Problem } from '../../model/problem.ts';
import { range, sum } from '../../model/vectors.ts';

export interface Headcount {
  least: number;
  most: number;
}

/**
 * Everyone present or absorbed in each of the T periods. It is a range because a row of
 * probabilities may miss 1 by rounding.
 */
export function headcounts(problem: Problem, scenario: number): Headcount[] {
  const width = problem.stateCount + 1;
  const first = rowOf(problem, scenario, 0, 0);
  const rowSums = range(2 * problem.stateCount).map((row) =>
    sum(problem.transitions.subarray((first + row) * width, (first + row + 1) * width)),
  );
  const inexact = rowSums.filter((total) => Math.abs(total - 1) > 1e-14);
  const [shrink, growth] = [Math.min(1, ...inexact), Math.max(1, ...inexact)];
  const arriving = sum(problem.arrivals);
  const counts = [{ least: sum(problem.initial), most: sum(problem.initial) }];
  for (let period = 0; period < problem.decisionCount; period++) {
    const { least, most } = counts[period];
    counts.push({ least: least * shrink + arriving, most: most * growth + arriving });
  }
  return counts;
}

/** The most people that any strategy can bring into each state, by decision period and state. */
export function mostPeople(problem: Problem, scenario: number): number[][] {
  const { stateCount, transitions } = problem;
  const most = range(problem.decisionCount).map((): number[] => []);
  for (let target = 0; target < stateCount; target++) {
    // The best chance of being in `target` after `period` moves, from each state.
    let chance = range(stateCount).map((state): number => (state === target ? 1 : 0));
    const reaching = (sources: Float64Array, offset = 0): number =>
      chance.reduce((total, value, state) => total + value * sources[offset + state], 0);
    const after = (action: number, state: number): number =>
      reaching(transitions, rowOf(problem, scenario, action, state) * (stateCount + 1));
    let arrived = 0;
    for (const people of most) {
      people.push(reaching(problem.initial) + arrived);
      arrived += reaching(problem.arrivals);
      chance = chance.map((_, state) => Math.max(after(0, state), after(1, state)));
    }
  }
  return most;
}
