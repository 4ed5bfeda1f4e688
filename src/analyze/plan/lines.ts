import type { Evaluation, LineOutcomes } from '../../evaluate/evaluate.ts';
import { startingCare, type Problem } from '../../model/problem.ts';
import type { Line, PriorityList } from '../../model/types.ts';
import { range, sum } from '../../model/vectors.ts';
import { periodsOf, spellsOf } from '../../solve/list/spells.ts';

/** The runs of periods that share their lines. */
export function stretchesOf(list: PriorityList): number[][] {
  return spellsOf(list).map(periodsOf);
}

export function stretchAround(list: PriorityList, period: number): number[] {
  return stretchesOf(list).find((periods) => periods.includes(period)) ?? [];
}

/** The list with these lines throughout the stretch that holds `period`. */
export function withLines(list: PriorityList, period: number, lines: Line[]): PriorityList {
  const periods = new Set(stretchAround(list, period));
  return list.map((own, at) => (periods.has(at) ? lines : own));
}

/** A list that was made before an edit, cut or stretched to the problem as it is now. */
export function fittedList(problem: Problem, list: PriorityList): PriorityList {
  const { stateCount, careCount, decisionCount, reviews } = problem;
  const exists = ({ state, care, from = 0 }: Line): boolean =>
    state < stateCount && care < careCount && from < careCount;
  let lines: Line[] = [];
  return range(decisionCount).map((period) => {
    const own = list[period];
    if (own && reviews[period]) lines = own.every(exists) ? own : own.filter(exists);
    return lines;
  });
}

function fromCare(problem: Problem, period: number, line: Line): number {
  return line.from ?? startingCare(problem, period, line.state);
}

/** What a line's step changes in a table by care and state. */
export function stepIn(cells: Float64Array, problem: Problem, period: number, line: Line): number {
  const at = (care: number): number => cells[care * problem.stateCount + line.state];
  return at(line.care) - at(fromCare(problem, period, line));
}

/** By resource: what moving one person takes. */
export function extraUse(problem: Problem, period: number, line: Line): number[] {
  return problem.use.map((cells) => stepIn(cells, problem, period, line));
}

export interface RunOut {
  resource: number;
  /** The line on which it does. */
  line: number;
  /** The chance that it has by then. */
  chance: number;
}

/** For each resource that ever runs out in a period: the first line where it more likely than not has, or else is likeliest to. */
export function runOuts({ shortOf }: LineOutcomes): RunOut[] {
  return shortOf
    .flatMap((chances, resource) => {
      const enough = Math.min(0.5, Math.max(...chances)) - 1e-9;
      const line = chances.findIndex((chance) => chance >= enough);
      return enough > 0 ? { resource, line, chance: chances[line] } : [];
    })
    .sort((a, b) => a.line - b.line);
}

/** The first stretch's lines that serve anybody to speak of in it, in order. */
export function leadingLines(list: PriorityList, { lines }: Evaluation): Line[] {
  const periods = stretchAround(list, 0);
  const allMoved = lines.map(({ moved }) => sum(moved));
  // With very few places, a sliver of a group may be all whom the list serves.
  const isUsed = (at: number, period: number): boolean =>
    lines[period].moved[at] >
    Math.min(0.01 * lines[period].waiting[at], 0.1 * allMoved[period] + 1e-9);
  return list[0].filter((_, at) => periods.some((period) => isUsed(at, period)));
}

/** Of these periods, the first in which the list serves anybody, or else the first. */
export function firstBusy(periods: readonly number[], { lines }: Evaluation): number {
  return periods.find((period) => lines[period].moved.some((count) => count > 0)) ?? periods[0];
}
