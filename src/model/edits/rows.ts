import { normalized, sum } from '../vectors.ts';
import { replaced, without } from './lists.ts';

/** The row with `column` set to what the others leave of 1. It is negative if they exceed 1. */
export function withRemainder(row: readonly number[], column: number): number[] {
  const rest = Number((1 - sum(without(row, column))).toFixed(12));
  return replaced(row, column, rest === 0 ? 0 : rest);
}

const FITTING_ROUNDS = 500;
const FITTING_TOLERANCE = 1e-13;

export function weightedMean(rows: number[][], weights: number[]): number[] {
  return rows[0].map((_, to) => rows.reduce((total, row, at) => total + weights[at] * row[to], 0));
}

/** Iterative proportional fitting. It fails where the rows' zeros put the target out of reach. */
function fit(start: number[][], weights: number[], target: number[]): number[][] | undefined {
  let rows = start;
  for (let round = 0; round < FITTING_ROUNDS; round++) {
    const mean = weightedMean(rows, weights);
    const fits = mean.every((p, to) => Math.abs(p - target[to]) <= FITTING_TOLERANCE);
    if (fits && round > 0) return rows;
    const factors = mean.map((p, to) => (p > 0 ? target[to] / p : 0));
    rows = rows.map((row) => {
      const scaled = row.map((p, to) => (mean[to] > 0 ? p * factors[to] : target[to]));
      return sum(scaled) > 0 ? normalized(scaled) : target;
    });
  }
  return undefined;
}

/** Moves one row of every scenario so that their weighted mean is `row`, and keeps their spread. */
export function shiftRows(rows: number[][], weights: number[], row: number[]): number[][] {
  const target = normalized(row);
  const halfway = (): number[][] => rows.map((old) => old.map((p, to) => (p + target[to]) / 2));
  return fit(rows, weights, target) ?? fit(halfway(), weights, target) ?? rows.map(() => target);
}
