import { byteAt, Period } from './period';
import { addProduct } from './rows';
import { add, multiply, splat, total, Vector, VECTOR_BYTES } from './vector';

/** Each call site passes constant `moves` and `weighs`, and so gets a loop of its own. */
class Inflow {
  @inline static peopleRow(period: Period, move: i32, people: usize): usize {
    return period.row(people, period.sourceOf(move));
  }

  @inline static chanceRow(period: Period, move: i32, policy: usize): usize {
    return period.chanceRow(move, byteAt(policy, period.sourceOf(move)));
  }

  /** Row `target` becomes row `start` plus up to four moves, and may be weighed by two table rows. */
  @inline static gather(
    moves: i32,
    weighs: bool,
    period: Period,
    move: i32,
    people: usize,
    policy: usize,
    start: usize,
    target: usize,
    table: usize,
    gains: usize,
  ): void {
    const rowBytes = period.rowBytes;
    const people0 = moves > 0 ? Inflow.peopleRow(period, move, people) : 0;
    const people1 = moves > 1 ? Inflow.peopleRow(period, move + 1, people) : 0;
    const people2 = moves > 2 ? Inflow.peopleRow(period, move + 2, people) : 0;
    const people3 = moves > 3 ? Inflow.peopleRow(period, move + 3, people) : 0;
    const chances0 = moves > 0 ? Inflow.chanceRow(period, move, policy) : 0;
    const chances1 = moves > 1 ? Inflow.chanceRow(period, move + 1, policy) : 0;
    const chances2 = moves > 2 ? Inflow.chanceRow(period, move + 2, policy) : 0;
    const chances3 = moves > 3 ? Inflow.chanceRow(period, move + 3, policy) : 0;
    const nextTable = table + rowBytes;
    let gain = splat<f64>(0);
    let nextGain = gain;

    for (let at: usize = 0; at < rowBytes; at += 2 * VECTOR_BYTES) {
      let near = load<Vector>(start + at);
      let far = load<Vector>(start + at, VECTOR_BYTES);
      if (moves > 0) {
        near = add<f64>(near, Inflow.near(people0 + at, chances0 + at));
        far = add<f64>(far, Inflow.far(people0 + at, chances0 + at));
      }
      if (moves > 1) {
        near = add<f64>(near, Inflow.near(people1 + at, chances1 + at));
        far = add<f64>(far, Inflow.far(people1 + at, chances1 + at));
      }
      if (moves > 2) {
        near = add<f64>(near, Inflow.near(people2 + at, chances2 + at));
        far = add<f64>(far, Inflow.far(people2 + at, chances2 + at));
      }
      if (moves > 3) {
        near = add<f64>(near, Inflow.near(people3 + at, chances3 + at));
        far = add<f64>(far, Inflow.far(people3 + at, chances3 + at));
      }
      if (moves >= 0) {
        store<Vector>(target + at, near);
        store<Vector>(target + at, far, VECTOR_BYTES);
      }
      if (weighs) {
        gain = add<f64>(gain, Inflow.weigh(near, far, table + at));
        nextGain = add<f64>(nextGain, Inflow.weigh(near, far, nextTable + at));
      }
    }
    if (weighs) {
      store<f64>(gains, total<f64>(gain));
      store<f64>(gains, total<f64>(nextGain), 8);
    }
  }

  @inline static near(left: usize, right: usize): Vector {
    return multiply<f64>(load<Vector>(left), load<Vector>(right));
  }

  @inline static far(left: usize, right: usize): Vector {
    return multiply<f64>(load<Vector>(left, VECTOR_BYTES), load<Vector>(right, VECTOR_BYTES));
  }

  @inline static weigh(near: Vector, far: Vector, row: usize): Vector {
    return add<f64>(
      multiply<f64>(near, load<Vector>(row)),
      multiply<f64>(far, load<Vector>(row, VECTOR_BYTES)),
    );
  }
}

/** In place of a count of moves: the row is only weighed. */
const STAYS = -1;

/** Weighs one state's people by its cares from `firstCare` on, in pairs that may overlap. */
function weighCares(period: Period, firstCare: i32, row: usize, table: usize, gains: usize): void {
  for (let next = firstCare; next < period.careCount; next += 2) {
    const care = min(next, period.careCount - 2);
    const gain = gains + ((care as usize) << 3);
    Inflow.gather(STAYS, true, period, 0, 0, 0, row, row, period.row(table, care), gain);
  }
}

/**
 * Moves `people` through `period` under `policy`, into `next`. In the same pass it weighs `next` by
 * `table` into `gains`, an f64 per cell.
 */
export function advance(
  period: Period,
  people: usize,
  policy: usize,
  next: usize,
  table: usize,
  gains: usize,
): void {
  for (let state = 0; state < period.stateCount; state++) {
    let move = period.firstMoveInto(state);
    const end = period.firstMoveInto(state + 1);
    let start = period.arrivalRow(state);
    for (; end - move > 4; move += 4, start = next) {
      Inflow.gather(4, false, period, move, people, policy, start, next, table, gains);
    }
    if (end - move === 4) {
      Inflow.gather(4, true, period, move, people, policy, start, next, table, gains);
    } else if (end - move === 3) {
      Inflow.gather(3, true, period, move, people, policy, start, next, table, gains);
    } else if (end - move === 2) {
      Inflow.gather(2, true, period, move, people, policy, start, next, table, gains);
    } else if (end - move === 1) {
      Inflow.gather(1, true, period, move, people, policy, start, next, table, gains);
    } else {
      Inflow.gather(0, true, period, move, people, policy, start, next, table, gains);
    }
    if (period.careCount > 2) weighCares(period, 2, next, table, gains);
    next += period.rowBytes;
    table = period.row(table, period.careCount);
    gains += (period.careCount as usize) << 3;
  }
}

/** The weighing half of `advance`, for people who stay where they are. */
export function weigh(period: Period, people: usize, table: usize, gains: usize): void {
  for (let state = 0; state < period.stateCount; state++) {
    const cell = period.cell(state, 0);
    weighCares(
      period,
      0,
      period.row(people, state),
      period.row(table, cell),
      gains + ((cell as usize) << 3),
    );
  }
}

/** The people after `period`, from a table of those `served`, who may be parts of groups. */
export function moveServed(period: Period, served: usize, next: usize): void {
  for (let state = 0, move = 0; state < period.stateCount; state++) {
    const target = period.row(next, state);
    memory.copy(target, period.arrivalRow(state), period.rowBytes);
    for (const end = period.firstMoveInto(state + 1); move < end; move++) {
      for (let care = 0; care < period.careCount; care++) {
        const from = period.row(served, period.cell(period.sourceOf(move), care));
        addProduct(target, from, period.chanceRow(move, care), period.rowBytes);
      }
    }
  }
}
