import { faultOf, termAt, type Calculator } from '../formula/calculator.ts';
import { restOf } from '../inheritance.ts';
import { LIMITS, printedNumber, ROW_SUM_TOLERANCE, withoutRoundingError } from '../limits.ts';
import { ModelError, quoted, type Path } from '../place.ts';
import type { Estimates, Model, Value, ValueMatrix, Values } from '../types.ts';
import { range } from '../vectors.ts';
import { chancesPerScenario, type Shape } from './shape.ts';

/** One scenario's numbers as the model states them, before any counting convention. */
export interface ScenarioNumbers {
  /** By stage, care and move. The last two are empty where the model has none. */
  chances: Float64Array;
  moveRewards: Float64Array;
  moveCosts: Float64Array;
  /** By stage, care and state. Costs are empty where the model has none. */
  rewards: Float64Array;
  costs: Float64Array;
  finalRewards: Float64Array;
  /** By decision period, if they vary, and by state. */
  arrivals: Float64Array;
}

export const NUMBER_TABLES = [
  'chances',
  'moveRewards',
  'moveCosts',
  'rewards',
  'costs',
  'finalRewards',
  'arrivals',
] as const;

export function createNumbers(shape: Shape): ScenarioNumbers {
  const { stateCount, careCount, stagePeriods, stageOf } = shape;
  const perMove = chancesPerScenario(shape);
  const perState = stagePeriods.length * careCount * stateCount;
  return {
    chances: new Float64Array(perMove),
    moveRewards: new Float64Array(shape.hasMoveRewards ? perMove : 0),
    moveCosts: new Float64Array(shape.hasMoveCosts ? perMove : 0),
    rewards: new Float64Array(perState),
    costs: new Float64Array(shape.hasCosts ? perState : 0),
    finalRewards: new Float64Array(stateCount),
    arrivals: new Float64Array((shape.arrivalsByPeriod ? stageOf.length : 1) * stateCount),
  };
}

/** A row that cannot be, or fewer arrivals than none. A recipe replaces the draw that led to it. */
export class ImpossibleError extends ModelError {}

/** Works out whole estimates into numbers, and checks them. Throws a ModelError. */
export class NumberReader {
  readonly #model: Model;
  readonly #shape: Shape;
  readonly #calculator: Calculator;
  readonly #scenario: number | undefined;

  /** The calculator holds the inputs of `scenario`, which only messages use. */
  constructor(model: Model, shape: Shape, calculator: Calculator, scenario: number | undefined) {
    this.#model = model;
    this.#shape = shape;
    this.#calculator = calculator;
    this.#scenario = scenario;
  }

  read(estimates: Estimates, numbers: ScenarioNumbers): void {
    const { stateCount, careCount, stagePeriods, stageOf, arrivalsByPeriod } = this.#shape;
    estimates.cares.forEach((given, care) => {
      for (let state = 0; state < stateCount; state++) {
        this.#readRow(given.transitions[state] ?? [], care, state, numbers.chances);
      }
      for (const field of ['rewards', 'costs'] as const) {
        const table = numbers[field].subarray(care * stateCount);
        const path = ['estimates', 'cares', care, field];
        if (table.length === 0) continue;
        this.#readStates(given[field], stagePeriods, table, careCount * stateCount, path);
      }
      for (const field of ['moveRewards', 'moveCosts'] as const) {
        if (numbers[field].length > 0) this.#readMoves(given[field], care, numbers[field], field);
      }
    });
    const last = stageOf.length;
    const finalPath = ['estimates', 'finalRewards'];
    this.#readStates(estimates.finalRewards, [last], numbers.finalRewards, 0, finalPath);
    const joining = range(arrivalsByPeriod ? last : 1).map((period) => period + 1);
    const path = ['estimates', 'arrivals'];
    this.#readStates(estimates.arrivals, joining, numbers.arrivals, stateCount, path);
    const negative = numbers.arrivals.findIndex((people) => people < 0);
    if (negative < 0) return;
    const reason = `cannot be negative (found ${printedNumber(numbers.arrivals[negative])})`;
    const period = joining[Math.floor(negative / stateCount)];
    throw this.#impossible([...path, negative % stateCount], reason, period);
  }

  #impossible(path: Path, reason: string, period: number | undefined): ModelError {
    return new ImpossibleError(this.#model, path, reason, { period, scenario: this.#scenario });
  }

  /** Writes one cell for each of these periods. Returns the first that is unusable, or −1. */
  #fill(
    value: Value | undefined,
    periods: number[],
    table: Float64Array,
    first: number,
    stride: number,
  ): number {
    const term = typeof value === 'string' ? this.#calculator.term(value) : undefined;
    const constant = typeof value === 'number' ? value : 0;
    for (let at = 0; at < periods.length; at++) {
      const number = term ? termAt(term, periods[at]) : constant;
      if (!(Math.abs(number) <= LIMITS.magnitude)) return periods[at];
      table[first + at * stride] = number;
    }
    return -1;
  }

  #unusable(value: Value | undefined, period: number): string {
    if (typeof value !== 'string') return `must be a number no larger than 1e15 (found ${value})`;
    const term = this.#calculator.term(value);
    const isFault = Number.isNaN(termAt(term, period));
    return `the formula ${quoted(value)} ${isFault ? faultOf(term, period) : 'gives a number beyond 1e15'}`;
  }

  #fault(path: Path, value: Value | undefined, period: number): ModelError {
    const occasion = { period, scenario: this.#scenario };
    return new ModelError(this.#model, path, this.#unusable(value, period), occasion);
  }

  #readStates(
    values: Values,
    periods: number[],
    table: Float64Array,
    stride: number,
    path: Path,
  ): void {
    for (let state = 0; state < this.#shape.stateCount; state++) {
      const failed = this.#fill(values[state], periods, table, state, stride);
      if (failed >= 0) throw this.#fault([...path, state], values[state], failed);
    }
  }

  #readMoves(matrix: ValueMatrix, care: number, table: Float64Array, field: string): void {
    const { moves, careCount, stagePeriods } = this.#shape;
    for (let move = 0; move < moves.count; move++) {
      const [from, to] = [moves.source[move], moves.target[move]];
      const value = matrix[from]?.[to];
      const first = care * moves.count + move;
      const failed = this.#fill(value, stagePeriods, table, first, careCount * moves.count);
      if (failed >= 0)
        throw this.#fault(['estimates', 'cares', care, field, from, to], value, failed);
    }
  }

  #readRow(row: Values, care: number, state: number, chances: Float64Array): void {
    const { moves, careCount, stagePeriods } = this.#shape;
    const [start, end] = [moves.first[state], moves.first[state + 1]];
    const stride = careCount * moves.count;
    const rest = restOf(row, state);
    const fault = (reason: string, period: number, ...to: number[]): ModelError => {
      const isPlain = row.every((value, at) => at === rest || typeof value !== 'string');
      const path = ['estimates', 'cares', care, 'transitions', state, ...to];
      return this.#impossible(path, reason, isPlain ? undefined : period);
    };
    let restMove = -1;
    for (let move = start; move < end; move++) {
      const to = moves.target[move];
      if (to === rest) restMove = move;
      const value = to === rest ? 0 : row[to];
      const failed = this.#fill(value, stagePeriods, chances, care * moves.count + move, stride);
      if (failed >= 0) throw fault(this.#unusable(value, failed), failed, to);
    }
    for (let stage = 0; stage < stagePeriods.length; stage++) {
      const first = stage * stride + care * moves.count;
      let total = 0;
      for (let move = start; move < end; move++) {
        const chance = withoutRoundingError(chances[first + move]);
        if (chance < 0 || chance > 1) {
          const reason = `a chance must lie between 0 and 1 (found ${printedNumber(chance)})`;
          throw fault(reason, stagePeriods[stage], moves.target[move]);
        }
        total += chances[first + move] = chance;
      }
      if ((rest < 0 ? Math.abs(total - 1) : total - 1) > ROW_SUM_TOLERANCE) {
        const limit = rest < 0 ? 'not 1' : 'which is more than 1';
        throw fault(
          `the probabilities sum to ${printedNumber(total)}, ${limit}`,
          stagePeriods[stage],
        );
      }
      if (rest >= 0) chances[first + restMove] = total < 1 - 1e-15 ? 1 - total : 0;
    }
  }
}
