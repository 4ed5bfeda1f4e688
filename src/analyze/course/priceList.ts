import { evaluateList } from '../../evaluate/evaluate.ts';
import { range } from '../../model/vectors.ts';
import { REGULAR, SPECIAL, type Clinic } from './clinicTable.ts';
import { cohortSums, type PlanSums } from './cohortSums.ts';
import { behind, minus, named, plus, smallest, valueOf, type Amount, type Sum } from './sum.ts';
import { choose, worthTable } from './worthTable.ts';

/** No care in the course is worth this much, or this little. */
const BEYOND = 32;

/** The price, charged in every period, at which the two kinds of care tie for this patient. */
function indexOf(clinic: Clinic, period: number, state: number): Sum {
  const [table] = clinic.tables;
  const advantageAt = (price: number): Sum => {
    const next = worthTable(clinic, price).values[period + 1];
    const { options } = choose(table, next, `period ${period + 1}`)[state];
    return named(
      `Index of ${table.states[state]} in period ${period + 1}`,
      minus(options[SPECIAL], options[REGULAR]),
      'What special care adds before this period’s place is paid for, when later places cost this very price. So at this price the two kinds of care tie.',
    );
  };
  const tried = (price: number): { price: number; sum: Sum; excess: number } => {
    const sum = advantageAt(price);
    return { price, sum, excess: sum.value - price };
  };
  // The excess falls in straight stretches. Halving finds the right one, and a chord then hits 0.
  let [low, high] = [tried(-BEYOND), tried(BEYOND)];
  for (let isChord = false; ; isChord = !isChord) {
    const share = isChord ? low.excess / (low.excess - high.excess) : 0.5;
    const next = tried(low.price + share * (high.price - low.price));
    if (Math.abs(next.excess) < 1e-11) return next.sum;
    if (next.excess > 0) low = next;
    else high = next;
  }
}

export interface IndexList {
  /** By decision period and state. */
  indices: Sum[][];
  /** By decision period: the groups that gain from a free place, highest index first. */
  order: number[][];
}

export function indexList(clinic: Clinic): IndexList {
  const states = range(clinic.model.states.length);
  const indices = range(clinic.model.periods - 1).map((period) =>
    states.map((state) => indexOf(clinic, period, state)),
  );
  const order = indices.map((row) =>
    states.filter((state) => row[state].value > 1e-9).sort((a, b) => row[b].value - row[a].value),
  );
  return { indices, order };
}

/** The places that patients want in period 1 at this price. */
export function demandAt(
  { tables: [{ start }] }: Clinic,
  { indices }: IndexList,
  price: number,
): Sum {
  return named(
    'Places wanted in period 1',
    plus(...start.map((people, state) => (indices[0][state].value > price + 1e-9 ? people : 0))),
    'The patients of each group for whom special care is worth more than the price.',
  );
}

interface MarginalGroup {
  state: number;
  /** The price at which demand meets the capacity. */
  index: Sum;
  placesLeft: Amount;
}

/** The group that the places run out on in period 1, if they do. */
export function marginalGroup(
  { capacity, tables: [{ start }] }: Clinic,
  { order, indices }: IndexList,
): MarginalGroup | undefined {
  let placesLeft: Amount = capacity;
  for (const state of order[0]) {
    if (start[state] > valueOf(placesLeft)) return { state, index: indices[0][state], placesLeft };
    placesLeft = named(
      'Places left',
      minus(placesLeft, start[state]),
      'After the group with the higher index.',
    );
  }
  return undefined;
}

/** The sums behind the evaluator's total when each period's places go down its list. */
export function listSums(
  { problem, capacity, tables: [table] }: Clinic,
  order: number[][],
): PlanSums {
  const cohort = cohortSums(table, order.length, (period, people) => {
    const served: Amount[] = people.map(() => 0);
    const ahead: Amount[] = [];
    for (const state of order[period]) {
      served[state] = named(
        `${table.states[state]} served in period ${period + 1}`,
        smallest(people[state], minus(capacity, ...ahead)),
        'The whole group, or the places that are left if they are fewer.',
      );
      if (valueOf(served[state]) > 0) ahead.push(served[state]);
    }
    return served;
  });
  const list = order.map((states) => states.map((state) => ({ state, care: SPECIAL })));
  const total = behind(evaluateList(problem, list).value, cohort[order.length].soFar);
  const places = cohort.slice(0, -1).map((period) => period.places);
  return { cohorts: [cohort], totals: [total], total, places };
}

/** The patients left out of each group that a plan serves in part. */
export function splitGroups({ model }: Clinic, { cohorts: [cohort] }: PlanSums): Sum[] {
  return cohort.flatMap(({ served, people }, period) =>
    served.flatMap((count, state) => {
      const left = named(
        `${model.states[state]} passed over in period ${period + 1}`,
        minus(people[state], count),
      );
      return valueOf(count) > 0 && left.value > 1e-9 ? left : [];
    }),
  );
}
