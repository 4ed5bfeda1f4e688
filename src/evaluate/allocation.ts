import { serveGroups, useOf } from '../model/flow.ts';
import { isAllowed, startingCare, type Problem } from '../model/problem.ts';
import type { CarePlan, Coverage, Line } from '../model/types.ts';
import { range } from '../model/vectors.ts';

/** A plan that a user could run, or fixed shares of each group, which only analyses use. */
export type AnyPlan = CarePlan | { kind: 'coverage'; coverage: Coverage };

/** What one pass down a list did, line by line. */
export interface LineTrace {
  /** The people who had the line's `from` care when its turn came; 0 if the rules forbid it. */
  waiting: Float64Array;
  moved: Float64Array;
  /** The resource that ran out on this line, or −1 if it served all that it wanted to. */
  shortOf: Int8Array;
}

export function createTrace(lineCount: number): LineTrace {
  return {
    waiting: new Float64Array(lineCount),
    moved: new Float64Array(lineCount),
    shortOf: new Int8Array(lineCount),
  };
}

export interface ListOptions {
  /** Each line moves a whole number of people. */
  whole?: boolean;
  trace?: LineTrace;
}

/** By resource. A pass makes no array, since an evaluation has one for each scenario and period. */
const left: number[] = [];

/** Goes down one period's list, and fills `served`, by care × S + state. */
export function serveList(
  problem: Problem,
  period: number,
  lines: readonly Line[],
  people: ArrayLike<number>,
  served: Float64Array,
  { whole = false, trace }: ListOptions = {},
): Float64Array {
  const { stateCount, resourceCount, use, capacity } = problem;
  for (let cell = 0; cell < served.length; cell++) served[cell] = 0;
  for (let state = 0; state < stateCount; state++) {
    served[startingCare(problem, period, state) * stateCount + state] = people[state];
  }
  for (let resource = 0; resource < resourceCount; resource++)
    left[resource] = capacity[resource][period] - useOf(problem, resource, served);
  for (let at = 0; at < lines.length; at++) {
    const { state, care, from = startingCare(problem, period, state), most = Infinity } = lines[at];
    const source = from * stateCount + state;
    const target = care * stateCount + state;
    const waiting = care !== from && isAllowed(problem, period, state, care) ? served[source] : 0;
    let moved = Math.min(waiting, most);
    let shortOf = -1;
    for (let resource = 0; resource < resourceCount; resource++) {
      const extra = use[resource][target] - use[resource][source];
      if (extra <= 0 || moved * extra <= Math.max(0, left[resource])) continue;
      moved = Math.max(0, left[resource]) / extra;
      shortOf = resource;
    }
    // 0.3 hours hold three visits of 0.1, though the quotient falls just short.
    if (whole) moved = Math.min(waiting, Math.floor(moved * (1 + 1e-12)));
    served[source] -= moved;
    served[target] += moved;
    for (let resource = 0; resource < resourceCount; resource++) {
      left[resource] -= moved * (use[resource][target] - use[resource][source]);
    }
    if (!trace) continue;
    trace.waiting[at] = waiting;
    trace.moved[at] = moved;
    trace.shortOf[at] = shortOf;
  }
  return served;
}

/** Fills `served` with the care that the plan gives these people in this period. */
export function serve(
  problem: Problem,
  plan: AnyPlan,
  period: number,
  people: ArrayLike<number>,
  served: Float64Array,
  options?: ListOptions,
): Float64Array {
  if (plan.kind === 'groups') return serveGroups(plan.strategy[period], people, served);
  if (plan.kind === 'list')
    return serveList(problem, period, plan.list[period], people, served, options);
  let cell = 0;
  for (const shares of plan.coverage[period])
    for (let state = 0; state < shares.length; state++)
      served[cell++] = shares[state] * people[state];
  return served;
}

/** Cells as rows: by care, then by state. */
export function byCare({ careCount, stateCount }: Problem, cells: Float64Array): number[][] {
  const states = range(stateCount);
  return range(careCount).map((care) => states.map((state) => cells[care * stateCount + state]));
}
