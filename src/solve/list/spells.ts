import { areSameLines } from '../../model/priorityList.ts';
import type { Problem } from '../../model/problem.ts';
import type { Line, PriorityList } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';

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
