// Backward induction in every scenario at once, in double precision.

import { byteAt, Period } from './period';
import { addProduct, addScaled, fill } from './rows';
import { larger, Vector, VECTOR_BYTES } from './vector';

/** Fills `table` with what one person earns, given what a reward, a cost and an exit count for. */
export function earn(period: Period, table: usize, reward: f64, cost: f64, exit: f64): void {
  const bytes = period.row(0, period.stateCount * period.careCount);
  fill(table, 0, bytes);
  if (reward !== 0) addScaled(table, reward, period.rewards, bytes);
  if (cost !== 0) addScaled(table, cost, period.costs, bytes);
  if (exit !== 0) addScaled(table, exit, period.exits, bytes);
}

/** Adds to `table` the expected `later` worth of one person after this period's move. */
export function addExpected(period: Period, later: usize, table: usize): void {
  for (let state = 0, move = 0; state < period.stateCount; state++) {
    const worth = period.row(later, state);
    for (const end = period.firstMoveInto(state + 1); move < end; move++) {
      for (let care = 0; care < period.careCount; care++) {
        const sum = period.row(table, period.cell(period.sourceOf(move), care));
        addProduct(sum, period.chanceRow(move, care), worth, period.rowBytes);
      }
    }
  }
}

/** Takes the price of what each cell uses off `table`. `prices` has a row per resource. */
export function charge(period: Period, prices: usize, table: usize): void {
  for (let resource = 0; resource < period.resourceCount; resource++) {
    for (let cell = 0; cell < period.stateCount * period.careCount; cell++) {
      const use = period.useOf(resource, cell);
      if (use === 0) continue;
      addScaled(period.row(table, cell), -use, period.row(prices, resource), period.rowBytes);
    }
  }
}

/** Sets each state's `worth` to its best cell of `table`, among `cares`: a byte of bits per state. */
export function takeBest(period: Period, table: usize, cares: usize, worth: usize): void {
  for (let state = 0; state < period.stateCount; state++) {
    const best = period.row(worth, state);
    let known: usize = 0;
    for (let rest = byteAt(cares, state); rest !== 0; rest &= rest - 1, known = best) {
      const row = period.row(table, period.cell(state, ctz(rest)));
      if (known === 0) known = row;
      for (let at: usize = 0; at < period.rowBytes; at += VECTOR_BYTES) {
        store<Vector>(best + at, larger<f64>(load<Vector>(known + at), load<Vector>(row + at)));
      }
    }
  }
}

/** Takes each state's `worth` off its cells in `table`, which leaves their gains. */
export function subtractWorth(period: Period, worth: usize, table: usize): void {
  for (let cell = 0; cell < period.stateCount * period.careCount; cell++) {
    addScaled(
      period.row(table, cell),
      -1,
      period.row(worth, cell / period.careCount),
      period.rowBytes,
    );
  }
}

/** Adds to the row `sum` what `people` are worth in each scenario. */
export function addWorth(period: Period, people: usize, worth: usize, sum: usize): void {
  for (let state = 0; state < period.stateCount; state++) {
    addProduct(sum, period.row(people, state), period.row(worth, state), period.rowBytes);
  }
}

/** `addWorth` for those who join after this period. */
export function addArrivalsWorth(period: Period, later: usize, sum: usize): void {
  if (period.arrivalStride !== 0) addWorth(period, period.arrivals, later, sum);
}
