import { isAllowed, startingCare, type Problem } from '../../model/problem.ts';
import type { Line } from '../../model/types.ts';

/** What stopped a line, unless it was the resource of that index. */
export const SERVED_ALL = -1;
export const AT_QUOTA = -2;
export const NOT_REACHED = -3;

/** One period's lines as flat arrays, for passes that run by the million. */
export interface PackedLines {
  /** By state: the cell, care × S + state, in which its people start. */
  starts: Int32Array;
  /** By line: the cells that it moves people between. They are the same if the rules forbid it. */
  sources: Int32Array;
  targets: Int32Array;
  quotas: Float64Array;
  /** By line × resources + resource: what moving one person takes. */
  extra: Float64Array;
}

export function packLines(problem: Problem, period: number, lines: readonly Line[]): PackedLines {
  const { stateCount, resourceCount, use } = problem;
  const starts = new Int32Array(stateCount);
  for (let state = 0; state < stateCount; state++) {
    starts[state] = startingCare(problem, period, state) * stateCount + state;
  }
  const sources = new Int32Array(lines.length);
  const targets = new Int32Array(lines.length);
  const quotas = new Float64Array(lines.length);
  const extra = new Float64Array(lines.length * resourceCount);
  for (let at = 0; at < lines.length; at++) {
    const { state, care, from, most = Infinity } = lines[at];
    sources[at] = from === undefined ? starts[state] : from * stateCount + state;
    targets[at] = isAllowed(problem, period, state, care) ? care * stateCount + state : sources[at];
    quotas[at] = most;
    for (let resource = 0; resource < resourceCount; resource++) {
      extra[at * resourceCount + resource] =
        use[resource][targets[at]] - use[resource][sources[at]];
    }
  }
  return { starts, sources, targets, quotas, extra };
}

/**
 * The evaluator's pass down a list. `left` holds what the starting cares leave of each resource, and
 * afterwards what the list leaves. Fills `served` by cell, and `stops` by line.
 */
export function goDown(
  { starts, sources, targets, quotas, extra }: PackedLines,
  people: Float64Array,
  left: Float64Array,
  served: Float64Array,
  stops: Int8Array,
): void {
  const resources = left.length;
  for (let cell = 0; cell < served.length; cell++) served[cell] = 0;
  for (let state = 0; state < starts.length; state++) served[starts[state]] = people[state];
  for (let line = 0, at = 0; line < sources.length; line++, at += resources) {
    let moved = served[sources[line]];
    let stop = SERVED_ALL;
    if (quotas[line] < moved) {
      moved = quotas[line];
      stop = AT_QUOTA;
    }
    for (let resource = 0; resource < resources; resource++) {
      const each = extra[at + resource];
      if (each <= 0 || moved * each < left[resource]) continue;
      moved = left[resource] / each;
      stop = moved > 0 ? resource : NOT_REACHED;
      if (stop === NOT_REACHED) break;
    }
    stops[line] = stop;
    if (stop === NOT_REACHED) continue;
    served[sources[line]] -= moved;
    served[targets[line]] += moved;
    for (let resource = 0; resource < resources; resource++)
      left[resource] -= moved * extra[at + resource];
    if (stop >= 0) left[stop] = 0;
  }
}

/**
 * The chain rule, back up the list. `worth` by cell and `prices` by resource hold what one more
 * would add after the list, and afterwards what one more would add before it. Adds to `slopes`, by
 * line, `weight` times what one more person of quota would add.
 */
export function goBackUp(
  { sources, targets, extra }: PackedLines,
  stops: Int8Array,
  worth: Float64Array,
  prices: Float64Array,
  slopes: Float64Array,
  weight: number,
): void {
  const resources = prices.length;
  for (let line = sources.length - 1; line >= 0; line--) {
    const stop = stops[line];
    if (stop === NOT_REACHED) continue;
    let gain = worth[targets[line]] - worth[sources[line]];
    for (let resource = 0; resource < resources; resource++) {
      gain -= prices[resource] * extra[line * resources + resource];
    }
    if (stop === SERVED_ALL) worth[sources[line]] += gain;
    else if (stop === AT_QUOTA) slopes[line] += weight * gain;
    else prices[stop] += gain / extra[line * resources + stop];
  }
}
