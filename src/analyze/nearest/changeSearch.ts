import { evaluate } from '../../evaluate/evaluate.ts';
import { score } from '../../evaluate/score.ts';
import type { Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import type { Clock } from '../../solve/clock.ts';
import { isBetter } from '../../solve/tolerance.ts';
import { capacityRow, reliefTable, type CapacityRow } from './capacityRow.ts';
import { withCandidate, type Ties } from './ties.ts';
import { TieValues } from './tieValues.ts';
import { WatchedScenario } from './watchedScenario.ts';

/** Bounds the work of one evaluation on a long horizon that overflows throughout. */
const NEW_ROWS_AT_ONCE = 24;

interface WatchedRow extends CapacityRow {
  reliefAfter: Float64Array;
  /** By the number of changes made so far. */
  excessAfter: Float64Array;
}

/**
 * Finds the best and the worst feasible strategy within a number of changes of a target, depth first, changing
 * cells in order of time. It watches only the capacity rows that it has seen broken; the evaluator
 * checks each strategy that passes them, unless its value is between two ties', and names the rows
 * to add.
 */
export class ChangeSearch {
  ties: Ties | null = null;
  readonly #problem: Problem;
  readonly #clock: Clock;
  readonly #target: Strategy;
  /** The current strategy, by period × S + state, and the same memory by period. */
  readonly #cells: Uint8Array;
  readonly #policies: Uint8Array[];
  readonly #changed: number[] = [];
  readonly #scenarios = new Map<number, WatchedScenario>();
  readonly #rowKeys = new Set<string>();
  #rows: WatchedRow[] = [];
  #values: TieValues | undefined;
  #budget = 0;
  #visits = 0;
  #outOfTime = false;

  constructor(problem: Problem, target: Strategy, clock: Clock) {
    this.#problem = problem;
    this.#clock = clock;
    this.#target = target;
    this.#cells = Uint8Array.from(target.flat());
    this.#policies = target.map(({ length }, at) =>
      this.#cells.subarray(at * length, (at + 1) * length),
    );
  }

  /** Whether it tried every strategy within `changes` of the target in time. */
  exhaust(changes: number): boolean {
    this.#budget = changes;
    this.#rows = this.#rows.map((row) => this.#watch(row));
    this.#visit();
    return !this.#outOfTime;
  }

  #visit(): void {
    const { stateCount, careCount, allowed } = this.#problem;
    const depth = this.#changed.length;
    // No change from `end` on could mend the first fault.
    let end = this.#firstBreach() + 1;
    for (const row of this.#rows) {
      if (row.excessAfter[depth] > 0) end = Math.min(end, (row.period + 1) * stateCount);
    }
    if (end === Infinity && this.#isBetweenTies()) return;
    if (end === Infinity) end = (this.#evaluate() + 1) * stateCount;
    if (end === Infinity || depth === this.#budget) return;
    if (++this.#visits % 64 === 0) this.#outOfTime = this.#clock.isUp();

    for (let cell = (this.#changed.at(-1) ?? -1) + 1; cell < end && !this.#outOfTime; cell++) {
      const period = Math.floor(cell / stateCount);
      const kept = this.#cells[cell];
      const others = allowed[cell] & ~(1 << kept);
      for (let care = 0; care < careCount; care++) {
        if (((others >> care) & 1) === 0 || !this.#mayLeadToFit(cell, period, care)) continue;
        if (!this.#mayFollow(cell, care)) continue;
        this.#changed.push(cell);
        this.#give(cell, period, care);
        this.#visit();
        this.#give(cell, period, kept);
        this.#changed.pop();
      }
    }
  }

  /** Works out each row's excess after this change, and whether the changes left can clear it. */
  #mayLeadToFit(cell: number, period: number, care: number): boolean {
    const rows = this.#rows;
    const depth = this.#changed.length;
    const state = cell - period * this.#problem.stateCount;
    const effectAt = cell * this.#problem.careCount + care;
    const reliefAt = cell * (this.#budget + 1) + this.#budget - depth - 1;
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index];
      let excess = row.excessAfter[depth];
      if (row.period >= period) {
        excess += row.scenario.peopleIn(period, this.#policies)[state] * row.effect[effectAt];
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

  #give(cell: number, period: number, care: number): void {
    this.#cells[cell] = care;
    for (const scenario of this.#scenarios.values()) scenario.forgetAfter(period);
    this.#values?.forgetAfter(period);
  }

  /** Then it is neither of their ends, whether or not it fits. Most strategies that pass are. */
  #isBetweenTies(): boolean {
    const { ties } = this;
    if (ties?.distance !== this.#changed.length || ties.leastValuable === ties.mostValuable)
      return false;
    if (!TieValues.isAffordable(this.#problem) || this.#clock.isUp()) return false;
    this.#values ??= new TieValues(this.#problem, this.#target);
    const value = this.#values.valueOf(this.#policies, this.#changed);
    return isBetter(value, ties.leastValuable.value) && isBetter(ties.mostValuable.value, value);
  }

  /** Whether `neverWithdraw` and the reviews let this care follow the period before. */
  #mayFollow(cell: number, care: number): boolean {
    const { stateCount, neverWithdraw, reviews } = this.#problem;
    if (cell < stateCount || cell >= this.#cells.length) return true;
    const before = this.#cells[cell - stateCount];
    if (!reviews[Math.floor(cell / stateCount)]) return care === before;
    return !neverWithdraw || care >= before;
  }

  /** The target has no breach, and a change is never one itself, so only the cell after it can be. */
  #firstBreach(): number {
    for (const changed of this.#changed) {
      const cell = changed + this.#problem.stateCount;
      if (!this.#mayFollow(cell, this.#cells[cell])) return cell;
    }
    return Infinity;
  }

  /** Records the current strategy if it fits. Returns its first broken period, or infinity. */
  #evaluate(): number {
    const strategy = this.#policies.map((policy) => [...policy]);
    // Once one fits, most that get this far do, and they need no summary of their use.
    const quick = this.ties && score(this.#problem, { kind: 'groups', strategy });
    const { value, feasible, use } = quick?.feasible
      ? { ...quick, use: [] }
      : evaluate(this.#problem, strategy);
    if (feasible) this.ties = withCandidate(this.ties, { strategy, value }, this.#changed.length);
    const broken = range(strategy.length).flatMap((period) =>
      use.flatMap(({ [period]: { scenariosOver, limitingScenario } }, resource) =>
        scenariosOver > 0 ? { period, resource, scenario: limitingScenario } : [],
      ),
    );
    for (const place of broken.slice(0, NEW_ROWS_AT_ONCE)) {
      if (!this.#clock.isUp()) this.#addRow(place);
    }
    this.#outOfTime = this.#changed.length > 0 && this.#clock.isUp();
    return broken[0]?.period ?? Infinity;
  }

  #addRow(place: { period: number; resource: number; scenario: number }): void {
    const key = Object.values(place).join();
    if (this.#rowKeys.has(key)) return;
    this.#rowKeys.add(key);
    const scenario =
      this.#scenarios.get(place.scenario) ?? new WatchedScenario(this.#problem, place.scenario);
    this.#scenarios.set(place.scenario, scenario);
    this.#rows.push(this.#watch(capacityRow(this.#problem, this.#target, scenario, place)));
  }

  #watch(row: CapacityRow): WatchedRow {
    const { stateCount, careCount } = this.#problem;
    const excessAfter = new Float64Array(this.#budget + 1);
    excessAfter[0] = row.excess;
    this.#changed.forEach((cell, depth) => {
      const people = row.scenario.peopleIn(Math.floor(cell / stateCount), this.#policies);
      const effect = row.effect[cell * careCount + this.#cells[cell]] ?? 0;
      excessAfter[depth + 1] = excessAfter[depth] + people[cell % stateCount] * effect;
    });
    const { period, scenario, excess, effect, relief } = row;
    const reliefAfter = reliefTable(row, this.#budget);
    return { period, scenario, excess, effect, relief, reliefAfter, excessAfter };
  }
}
