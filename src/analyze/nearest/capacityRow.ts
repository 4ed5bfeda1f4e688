import { capacityLimit, FREE, type Problem } from '../../model/problem.ts';
import type { WatchedScenario } from './watchedScenario.ts';

/**
 * The capacity constraint of one period in one scenario, as a function of changes to a target.
 * Changing cells in order of time moves the use by exactly Σ people in the cell × `effect`,
 * because everything after each change still follows the target.
 */
export interface CapacityRow {
  period: number;
  scenario: WatchedScenario;
  /** Use beyond the capacity under the target; negative when there is room. */
  excess: number;
  /** By cell: the change in use per person in that cell, were it changed. */
  effect: Float64Array;
  /** By cell: the most that changing it can lower the use, whatever came before. */
  relief: Float64Array;
}

export function capacityRow(
  problem: Problem,
  target: Uint8Array,
  scenario: WatchedScenario,
  period: number,
): CapacityRow {
  const { stateCount, resourceUse } = problem;
  const effect = new Float64Array((period + 1) * stateCount);
  const relief = new Float64Array(effect.length);
  let use = 0;
  let usePerPerson = new Float64Array(stateCount);
  for (let at = period; at >= 0; at--) {
    const later = usePerPerson;
    const most = scenario.mostPeople(at);
    const loadUnder = (action: number, state: number): number =>
      at === period ? action * resourceUse[state] : scenario.expected(action, state, later);
    usePerPerson = later.map((_, state) => loadUnder(target[at * stateCount + state], state));
    for (let state = 0; state < stateCount; state++) {
      const cell = at * stateCount + state;
      effect[cell] = loadUnder(1 - target[cell], state) - usePerPerson[state];
      if (problem.forced[cell] === FREE) relief[cell] = most[state] * Math.max(0, -effect[cell]);
      use += (at === 0 ? problem.initial : problem.arrivals)[state] * usePerPerson[state];
    }
  }
  // The margin keeps rounding from ruling out a strategy that the evaluator accepts.
  const excess = use * (1 - 1e-11) - capacityLimit(problem.capacity[period]);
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
