import { createPeople, type Decide } from '../../model/flow.ts';
import { capacityLimit, isAllowed, type Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { expectedIn } from '../variants/lookBack.ts';
import type { WatchedScenario } from './watchedScenario.ts';

/**
 * One resource's constraint in one period and scenario, as a function of changes to a target.
 * Changing cells in order of time moves the use by exactly Σ people in the cell × `effect`,
 * because everything after each change still follows the target.
 */
export interface CapacityRow {
  period: number;
  scenario: WatchedScenario;
  /** Use beyond the capacity under the target; negative when there is room. */
  excess: number;
  /** By cell × cares + care: the change in use per person in that cell, were it given that care. */
  effect: Float64Array;
  /** By cell: the most that changing it can lower the use, whatever came before. */
  relief: Float64Array;
}

export function capacityRow(
  problem: Problem,
  target: Strategy,
  scenario: WatchedScenario,
  { resource, period }: { resource: number; period: number },
): CapacityRow {
  const { stateCount, careCount } = problem;
  const relief = new Float64Array((period + 1) * stateCount);
  const effect = new Float64Array(relief.length * careCount);
  const followTarget: Decide = (at, loads, usePerPerson) => {
    const most = scenario.mostPeople[at];
    for (let state = 0, cell = at * stateCount; state < stateCount; state++, cell++) {
      usePerPerson[state] = loads[target[at][state] * stateCount + state];
      for (let care = 0; care < careCount; care++) {
        if (!isAllowed(problem, at, state, care)) continue;
        const change = loads[care * stateCount + state] - usePerPerson[state];
        effect[cell * careCount + care] = change;
        relief[cell] = Math.max(relief[cell], -change * most[state]);
      }
    }
  };
  const usePerPerson = createPeople(problem);
  followTarget(period, problem.use[resource], usePerPerson);
  const use = expectedIn(problem, scenario.index, period, usePerPerson, followTarget);
  // The margin keeps rounding from ruling out a strategy that the evaluator accepts.
  const excess = use * (1 - 1e-11) - capacityLimit(problem.capacity[resource][period]);
  return { period, scenario, excess, effect, relief };
}

/** By cell × (changes + 1) + n: the most that n changes after that cell can lower the use. */
export function reliefTable({ relief }: CapacityRow, changes: number): Float64Array {
  const width = changes + 1;
  const table = new Float64Array(relief.length * width);
  for (let cell = relief.length - 2; cell >= 0; cell--) {
    const next = (cell + 1) * width;
    for (let count = 1; count <= changes; count++) {
      const withNext = relief[cell + 1] + table[next + count - 1];
      table[cell * width + count] = Math.max(table[next + count], withNext);
    }
  }
  return table;
}
