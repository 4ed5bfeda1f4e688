import { arrivalsAfter, arrivalsVary, chancesAt, movesOf } from '../../model/flow.ts';
import type { Problem } from '../../model/problem.ts';
import { range, sum } from '../../model/vectors.ts';

/** How large a problem's sums can get. */
export interface Extent {
  /** For each of the T periods: no scenario holds more people, under any plan. */
  mostPeople: number[];
  /** Per decision period: no more join after it, in any scenario. */
  mostJoining: number[];
  /** Roundings in moving people through one period, or in taking an expectation over it. */
  roundings: number;
}

/** The largest share of any group that is still there after this period. */
function mostStaying(problem: Problem, period: number): number {
  const { first, target, count } = movesOf(problem);
  let most = 0;
  for (let scenario = 0; scenario < problem.scenarioCount; scenario++) {
    const chances = chancesAt(problem, scenario, period);
    for (let row = 0; row < chances.length; row += count) {
      for (let state = 0; state < problem.stateCount; state++) {
        let staying = 0;
        for (let move = first[state]; move < first[state + 1]; move++) {
          if (target[move] < problem.stateCount) staying += chances[row + move];
        }
        if (staying > most) most = staying;
      }
    }
  }
  return most;
}

export function extentOf(problem: Problem): Extent {
  const { source, target } = movesOf(problem);
  const degrees = new Int32Array(2 * problem.stateCount);
  source.forEach((from, move) => {
    degrees[from]++;
    if (target[move] < problem.stateCount) degrees[problem.stateCount + target[move]]++;
  });
  const mostPeople = [sum(problem.initial)];
  const staying: number[] = [];
  const mostJoining: number[] = [];
  let joining = 0;
  problem.stageOf.forEach((stage, period) => {
    staying[stage] ??= mostStaying(problem, period);
    if (period === 0 || arrivalsVary(problem)) {
      joining = Math.max(
        ...range(problem.scenarioCount).map((at) => sum(arrivalsAfter(problem, at, period))),
      );
    }
    mostJoining.push(joining);
    mostPeople.push(mostPeople[period] * staying[stage] + joining);
  });
  return { mostPeople, mostJoining, roundings: Math.max(...degrees) + 3 };
}
