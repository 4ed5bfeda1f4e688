import { createCells } from '../../model/flow.ts';
import { isAllowed, startingCare, type Problem } from '../../model/problem.ts';
import { sum } from '../../model/vectors.ts';
import type { Demand } from '../ceiling/periodLp.ts';
import { sumOver, type Span } from './spells.ts';
import type { Survey } from './survey.ts';

/**
 * The span's typical period. A care is worth its mean gain over the starting care, in the periods
 * when a line could give it. `byHeads` weighs each scenario and period by the group's size in it.
 */
export function meanDemand(
  problem: Problem,
  survey: Pick<Survey, 'people' | 'gains' | 'groupGains'>,
  span: Span,
  byHeads = false,
): Demand {
  const { stateCount, careCount } = problem;
  const { first, end } = span;
  const people = new Float64Array(stateCount);
  const allowed = new Uint8Array(stateCount);
  const worth = createCells(problem);
  for (let state = 0; state < stateCount; state++) {
    people[state] = sumOver(span, survey.people, state) / (end - first);
    const isWeighed = byHeads && people[state] > 0;
    const gains = isWeighed ? survey.groupGains : survey.gains;
    for (let care = 0, cell = state; care < careCount; care++, cell += stateCount) {
      let weight = 0;
      for (let period = first; period < end; period++) {
        if (!isAllowed(problem, period, state, care)) continue;
        allowed[state] |= 1 << care;
        const start = startingCare(problem, period, state) * stateCount + state;
        if (cell === start) continue;
        worth[cell] += gains[period][cell] - gains[period][start];
        weight += isWeighed ? survey.people[period][state] : 1;
      }
      worth[cell] /= weight || 1;
    }
  }
  const capacity = Float64Array.from(
    problem.capacity,
    (profile) => sum(profile.subarray(first, end)) / (end - first),
  );
  return { people, worth, allowed, capacity };
}
