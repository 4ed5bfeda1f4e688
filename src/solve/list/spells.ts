import { areSameLines } from '../../model/priorityList.ts';
import type { Problem } from '../../model/problem.ts';
import type { Line, PriorityList } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';

/** Ranking runs in the calling thread, and this many cells take it some tens of milliseconds. */
const MOST_RANKED_CELLS = 10_000;
const FEWEST_SPANS = 24;

/** Decision periods `first` to `end` − 1. */
export interface Span {
  first: number;
  end: number;
}

/** A run of periods that share one list. */
export interface Spell extends Span {
  lines: Line[];
}

export function periodsOf({ first, end }: Span): number[] {
  return range(end - first).map((at) => first + at);
}

/** The runs of periods from one review to the next. */
export function reviewSpans({ reviews }: Problem): Span[] {
  const firsts = range(reviews.length).filter((period) => reviews[period]);
  return firsts.map((first, at) => ({ first, end: firsts[at + 1] ?? reviews.length }));
}

/** The spans that may each have a list of their own. A long, wide model joins neighbouring reviews. */
export function finestSpans(problem: Problem): Span[] {
  const spans = reviewSpans(problem);
  const most = Math.max(FEWEST_SPANS, MOST_RANKED_CELLS / (problem.stateCount * problem.careCount));
  const size = Math.ceil(spans.length / most);
  return spans
    .filter((_, at) => at % size === 0)
    .map(({ first }, at) => ({
      first,
      end: spans[(at + 1) * size]?.first ?? problem.decisionCount,
    }));
}

export function listOf(spells: Spell[]): PriorityList {
  return spells.flatMap((spell) => periodsOf(spell).map(() => spell.lines));
}

export function spellsOf(list: PriorityList): Spell[] {
  const spells: Spell[] = [];
  list.forEach((lines, period) => {
    const last = spells.at(-1);
    if (last && areSameLines(last.lines, lines)) last.end++;
    else spells.push({ first: period, end: period + 1, lines });
  });
  return spells;
}

/** Of a table by decision period: the sum of one column over the span. */
export function sumOver({ first, end }: Span, table: Float64Array[], column: number): number {
  let total = 0;
  for (let period = first; period < end; period++) total += table[period][column];
  return total;
}
