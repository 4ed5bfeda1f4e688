import type { Problem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import { firstOverrun, type Cohorts } from './cohorts.ts';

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
  const overrun = firstOverrun(problem, period, cohorts, { policy });
  if (!overrun) return policy;
  const [use, people] = [problem.use[overrun.resource], cohorts[overrun.scenario]];
  const cuts = policy.flatMap((given, state) => {
    const useWith = (care: number): number => people[state] * use[care * policy.length + state];
    const lower = choices[state].filter((care) => care < given);
    return lower.map((care) => ({ state, care, freed: useWith(given) - useWith(care) }));
  });
  const [cut] = cuts.filter(({ freed }) => freed > 0).sort((a, b) => b.freed - a.freed);
  return cut ? trimmed(problem, period, cohorts, policy.with(cut.state, cut.care), choices) : null;
}
