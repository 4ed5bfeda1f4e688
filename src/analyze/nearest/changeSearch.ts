import { evaluate } from '../../evaluate/evaluate.ts';
import { FREE, type Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import type { Clock } from '../../solve/clock.ts';
import { capacityRow, reliefTable, type CapacityRow } from './capacityRow.ts';
import { withCandidate, type Ties } from './ties.ts';
import { WatchedScenario } from './watchedScenario.ts';

/** Bounds the work of one evaluation on a long horizon that overflows throughout. */
const NEW_ROWS_AT_ONCE = 24;

interface WatchedRow extends CapacityRow {
  reliefAfter: Float64Array;
  /** By the number of changes made so far. */
  excessAfter: Float64Array;
}

/**
 * Finds every feasible strategy within a number of changes of a target, depth first, changing
 * cells in order of time. It watches only the capacity rows that it has seen broken; the evaluator
 * checks each strategy that passes them, and names the rows to add.
 */
export class ChangeSearch {
  ties: Ties | null = null;
  readonly #problem: Problem;
  readonly #clock: Clock;
  readonly #target: Uint8Array;
  readonly #cells: Uint8Array;
  readonly #changed: number[] = [];
  readonly #scenarios = new Map<number, WatchedScenario>();
  readonly #rowKeys = new Set<number>();
  #rows: WatchedRow[] = [];
  #budget = 0;
  #visits = 0;
  #outOfTime = false;

  constructor(problem: Problem, target: Strategy, clock: Clock) {
    this.#problem = problem;
    this.#clock = clock;
    this.#target = Uint8Array.from(target.flat());
    this.#cells = this.#target.slice();
  }

  /** Whether it tried every strategy within `changes` of the target in time. */
  exhaust(changes: number): boolean {
    this.#budget = changes;
    this.#rows = this.#rows.map((row) => this.#watch(row));
    this.#visit();
    return !this.#outOfTime;
  }

  #visit(): void {
    const { stateCount, decisionCount, forced } = this.#problem;
    const depth = this.#changed.length;
    let broken = this.#firstWithdrawal();
    for (const row of this.#rows) {
      if (row.period < broken && row.excessAfter[depth] > 0) broken = row.period;
    }
    if (broken === decisionCount) broken = this.#evaluate();
    if (broken === decisionCount || depth === this.#budget) return;
    if (++this.#visits % 64 === 0) this.#outOfTime = this.#clock.isUp();

    // No later change could mend the first broken period.
    const end = (broken + 1) * stateCount;
    for (let cell = (this.#changed.at(-1) ?? -1) + 1; cell < end && !this.#outOfTime; cell++) {
      const period = Math.floor(cell / stateCount);
      if (forced[cell] !== FREE || !this.#mayLeadToFit(cell, period)) continue;
      this.#changed.push(cell);
      this.#flip(cell, period);
      this.#visit();
      this.#flip(cell, period);
      this.#changed.pop();
    }
  }

  /** Works out each row's excess after this change, and whether the changes left can clear it. */
  #mayLeadToFit(cell: number, period: number): boolean {
    const rows = this.#rows;
    const depth = this.#changed.length;
    const reliefAt = cell * (this.#budget + 1) + this.#budget - depth - 1;
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index];
      let excess = row.excessAfter[depth];
      if (row.period >= period) {
        excess += row.scenario.peopleThrough(period, this.#cells)[cell] * row.effect[cell];
        if (excess > row.reliefAfter[reliefAt]) {
          // A row that rules out one change tends to rule out the next, so it moves forward.
          rows[index] = rows[index >> 1];
          rows[index >> 1] = row;
          return false;
        }
      }
      row.excessAfter[depth + 1] = excess;
    }
    return true;
  }

  #flip(cell: number, period: number): void {
    this.#cells[cell] ^= 1;
    for (const scenario of this.#scenarios.values()) scenario.forgetAfter(period);
  }

  /** The target withdraws nothing, so only a cell next to a change can. */
  #firstWithdrawal(): number {
    const { stateCount, decisionCount, neverWithdraw } = this.#problem;
    let first = decisionCount;
    if (!neverWithdraw) return first;
    for (const changed of this.#changed) {
      const cell = this.#cells[changed] === 1 ? changed + stateCount : changed;
      if (this.#cells[cell] === 0 && this.#cells[cell - stateCount] === 1) {
        first = Math.min(first, Math.floor(cell / stateCount));
      }
    }
    return first;
  }

  /** Records the current strategy if it fits. Returns its first broken period, or T − 1. */
  #evaluate(): number {
    const { stateCount, decisionCount } = this.#problem;
    const strategy = range(decisionCount).map((period) => [
      ...this.#cells.subarray(period * stateCount, (period + 1) * stateCount),
    ]);
    const { value, feasible, capacityUse } = evaluate(this.#problem, strategy);
    if (feasible) this.ties = withCandidate(this.ties, { strategy, value }, this.#changed.length);
    const broken = range(decisionCount).filter((period) => capacityUse[period].scenariosOver > 0);
    for (const period of broken.slice(0, NEW_ROWS_AT_ONCE)) {
      if (!this.#clock.isUp()) this.#addRow(period, capacityUse[period].limitingScenario);
    }
    this.#outOfTime = this.#changed.length > 0 && this.#clock.isUp();
    return broken[0] ?? decisionCount;
  }

  #addRow(period: number, index: number): void {
    const key = index * this.#problem.decisionCount + period;
    if (this.#rowKeys.has(key)) return;
    this.#rowKeys.add(key);
    const scenario = this.#scenarios.get(index) ?? new WatchedScenario(this.#problem, index);
    this.#scenarios.set(index, scenario);
    this.#rows.push(this.#watch(capacityRow(this.#problem, this.#target, scenario, period)));
  }

  #watch(row: CapacityRow): WatchedRow {
    const people = row.scenario.peopleThrough(row.period, this.#cells);
    const excessAfter = new Float64Array(this.#budget + 1);
    excessAfter[0] = row.excess;
    this.#changed.forEach((cell, depth) => {
      excessAfter[depth + 1] = excessAfter[depth] + people[cell] * (row.effect[cell] ?? 0);
    });
    const { period, scenario, excess, effect, relief } = row;
    const reliefAfter = reliefTable(row, this.#budget);
    return { period, scenario, excess, effect, relief, reliefAfter, excessAfter };
  }
}
