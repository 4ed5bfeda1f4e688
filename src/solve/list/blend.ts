import { createTrace, serveList } from '../../evaluate/allocation.ts';
import { createCells } from '../../model/flow.ts';
import type { Problem } from '../../model/problem.ts';
import type { Line } from '../../model/types.ts';
import { lineKey, withoutRepeats } from './lines.ts';
import { periodsOf, type Spell } from './spells.ts';
import type { Survey } from './survey.ts';

/** By `lineKey`: the most that the lines move in any of the spell's periods, at the mean head counts. */
function movedBy(problem: Problem, { people }: Survey, spell: Spell): Map<number, number> {
  const trace = createTrace(spell.lines.length);
  const most = new Map<number, number>();
  for (const period of periodsOf(spell)) {
    serveList(problem, period, spell.lines, people[period], createCells(problem), { trace });
    const moved = new Map<number, number>();
    spell.lines.forEach((line, at) =>
      moved.set(lineKey(line), (moved.get(lineKey(line)) ?? 0) + trace.moved[at]),
    );
    for (const [key, count] of moved) most.set(key, Math.max(count, most.get(key) ?? 0));
  }
  return most;
}

/**
 * A list that goes only `share` of the way from the spell's lines to `rival`, by quotas. It is for a
 * change that pays until it crowds a later period, or makes the rules overrun there.
 */
export function blended(
  problem: Problem,
  survey: Survey,
  spell: Spell,
  rival: Line[],
  share: number,
): Line[] {
  const before = movedBy(problem, survey, spell);
  const after = movedBy(problem, survey, { ...spell, lines: rival });
  const seen = new Set<number>();
  const partly = [...rival, ...spell.lines].flatMap((line) => {
    const key = lineKey(line);
    if (seen.has(key)) return [];
    seen.add(key);
    const [from, to] = [before.get(key) ?? 0, after.get(key) ?? 0];
    const isKept = after.has(key) && to <= from && line.most === undefined;
    const most = from + share * (to - from);
    return isKept ? line : most > 0 ? { ...line, most } : [];
  });
  const isOpen = (line: Line): boolean => line.most === undefined && after.has(lineKey(line));
  return withoutRepeats([...partly, ...spell.lines.filter(isOpen)]);
}
