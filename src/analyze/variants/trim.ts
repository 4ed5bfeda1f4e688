import type { Problem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import { firstOverrun, usesOf, type Cohorts } from './cohorts.ts';

/** By state: the cares that it may have in this period, after `previous`. `open` is `impliedRules`. */
export function choicesIn(
  problem: Problem,
  open: Uint8Array,
  period: number,
  previous?: number[],
): number[][] {
  const { stateCount, careCount, reviews, neverWithdraw } = problem;
  return range(stateCount).map((state) => {
    if (previous && !reviews[period]) return [previous[state]];
    const least = previous && neverWithdraw ? previous[state] : 0;
    const bits = open[period * stateCount + state];
    return range(careCount).filter((care) => care >= least && (bits >> care) & 1);
  });
}

/** `wanted` where it is among the choices, and else the first of them. */
export function nearestChoice(wanted: number[], choices: number[][]): number[] {
  return wanted.map((care, state) => (choices[state].includes(care) ? care : choices[state][0]));
}

/** Lowers the care that frees most, again and again, until `policy` fits. Null if it never does. */
export function trimmed(
  problem: Problem,
  period: number,
  cohorts: Cohorts,
  policy: number[],
  choices: number[][],
): number[] | null {
  const { stateCount, use } = problem;
  const lowered = [...policy];
  const freedBy = (state: number, care: number, resource: number): number =>
    use[resource][lowered[state] * stateCount + state] - use[resource][care * stateCount + state];
  const uses = usesOf(problem, cohorts, { policy });
  for (;;) {
    const overrun = firstOverrun(problem, period, uses);
    if (!overrun) return lowered;
    const people = cohorts[overrun.scenario];
    let cut = { state: 0, care: 0, freed: 0 };
    for (let state = 0; state < stateCount; state++) {
      for (const care of choices[state]) {
        const freed =
          care < lowered[state] ? people[state] * freedBy(state, care, overrun.resource) : 0;
        if (freed > cut.freed) cut = { state, care, freed };
      }
    }
    if (cut.freed === 0) return null;
    uses.forEach((row, resource) => {
      const each = freedBy(cut.state, cut.care, resource);
      for (let at = 0; at < row.length; at++) row[at] -= cohorts[at][cut.state] * each;
    });
    lowered[cut.state] = cut.care;
  }
}
