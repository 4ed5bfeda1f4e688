import { createCells } from '../../model/flow.ts';
import type { Problem } from '../../model/problem.ts';
import { sum } from '../../model/vectors.ts';
import type { Demand } from '../ceiling/periodLp.ts';
import { periodsOf, type Span } from './spells.ts';
import type { Survey } from './survey.ts';

function countBits(bits: number): number {
  return bits === 0 ? 0 : (bits & 1) + countBits(bits >> 1);
}

/**
 * The span's typical period. A group's gains are those of the periods in which the rules leave it
 * most choice. `byHeads` weighs each scenario and period by the group's size in it.
 */
export function meanDemand(problem: Problem, survey: Survey, span: Span, byHeads = false): Demand {
  const { stateCount } = problem;
  const { first, end } = span;
  const periods = periodsOf(span);
  const people = new Float64Array(stateCount);
  const allowed = new Uint8Array(stateCount);
  const worth = createCells(problem);
  for (let state = 0; state < stateCount; state++) {
    for (let period = first; period < end; period++) {
      const bits = problem.allowed[period * stateCount + state];
      if (bits !== allowed[state] && countBits(bits) > countBits(allowed[state]))
        allowed[state] = bits;
    }
    const open = periods.filter(
      (period) => problem.allowed[period * stateCount + state] === allowed[state],
    );
    let heads = 0;
    for (const period of open) heads += survey.people[period][state];
    people[state] = heads / open.length;
    const [table, total] =
      byHeads && heads > 0 ? [survey.groupGains, heads] : [survey.gains, open.length];
    for (let cell = state; cell < worth.length; cell += stateCount) {
      for (const period of open) worth[cell] += table[period][cell] / total;
    }
  }
  const capacity = Float64Array.from(
    problem.capacity,
    (profile) => sum(profile.subarray(first, end)) / (end - first),
  );
  return { people, worth, allowed, capacity };
}
