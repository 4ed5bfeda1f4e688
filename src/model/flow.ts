/**
 * The one reader of a problem's chain. Three kinds of vector recur:
 * - people, or their worth, by state with the absorbing state last: S + 1 numbers;
 * - cells, such as the people served: by care × S + state;
 * - chances: by care × the count of moves + move.
 */
import type { Moves } from './chain.ts';
import type { Problem } from './problem.ts';

export function movesOf({ chain }: Problem): Moves {
  return chain.moves;
}

export function hasCosts({ chain }: Problem): boolean {
  return chain.costs.length > 0;
}

export function hasArrivals({ chain }: Problem): boolean {
  return chain.arrivals.some((people) => people > 0);
}

export function arrivalsVary({ chain }: Problem): boolean {
  return chain.arrivalsByPeriod;
}

export function createPeople({ stateCount }: Problem): Float64Array {
  return new Float64Array(stateCount + 1);
}

export function createCells({ careCount, stateCount }: Problem): Float64Array {
  return new Float64Array(careCount * stateCount);
}

/** Counts the blocks before this one, in a table by scenario and stage. */
function blockOf({ chain, stageOf }: Problem, scenario: number, period: number): number {
  return scenario * chain.stageCount + stageOf[period];
}

function view(table: Float64Array, block: number, size: number): Float64Array {
  return table.subarray(block * size, (block + 1) * size);
}

function arrivalBlock(
  { chain, elapsed, decisionCount }: Problem,
  scenario: number,
  period: number,
): number {
  if (!chain.arrivalsByPeriod) return scenario;
  return scenario * (elapsed + decisionCount) + elapsed + period;
}

/** A view, for those that pack or list the chances. Do not write to it. */
export function chancesAt(problem: Problem, scenario: number, period: number): Float64Array {
  const { chances, moves } = problem.chain;
  return view(chances, blockOf(problem, scenario, period), problem.careCount * moves.count);
}

/** A view by state of those who join after this decision period, at the start of the next. */
export function arrivalsAfter(problem: Problem, scenario: number, period: number): Float64Array {
  return view(problem.chain.arrivals, arrivalBlock(problem, scenario, period), problem.stateCount);
}

/** A view of one person's reward in each cell, before discounting. */
export function rewardsAt(problem: Problem, scenario: number, period: number): Float64Array {
  const size = problem.careCount * problem.stateCount;
  return view(problem.chain.rewards, blockOf(problem, scenario, period), size);
}

/** Like `rewardsAt`, and empty in a model without costs. */
export function costsAt(problem: Problem, scenario: number, period: number): Float64Array {
  const size = problem.careCount * problem.stateCount;
  return view(problem.chain.costs, blockOf(problem, scenario, period), size);
}

function totalOver(
  problem: Problem,
  table: Float64Array,
  scenario: number,
  period: number,
  served: Float64Array,
): number {
  const first = blockOf(problem, scenario, period) * served.length;
  let total = 0;
  for (let cell = 0; cell < served.length; cell++) total += served[cell] * table[first + cell];
  return total;
}

/** What the people served earn in one period, before discounting. */
export function rewardOf(
  problem: Problem,
  scenario: number,
  period: number,
  served: Float64Array,
): number {
  return totalOver(problem, problem.chain.rewards, scenario, period, served);
}

/** What the people served cost in one period, before discounting. */
export function costOf(
  problem: Problem,
  scenario: number,
  period: number,
  served: Float64Array,
): number {
  return hasCosts(problem) ? totalOver(problem, problem.chain.costs, scenario, period, served) : 0;
}

export function useOf({ use }: Problem, resource: number, served: Float64Array): number {
  const perPerson = use[resource];
  let total = 0;
  for (let cell = 0; cell < served.length; cell++) total += served[cell] * perPerson[cell];
  return total;
}

/** Fills `cells` with what one person adds to the value in this period: discounted, less costs. */
export function earningsAt(
  problem: Problem,
  scenario: number,
  period: number,
  cells: Float64Array,
): Float64Array {
  const { rewards, costs } = problem.chain;
  const size = problem.careCount * problem.stateCount;
  const first = blockOf(problem, scenario, period) * size;
  const discount = problem.discounts[period];
  const charge = costs.length > 0 ? problem.costWeight * problem.costDiscounts[period] : 0;
  for (let cell = 0; cell < size; cell++) cells[cell] = discount * rewards[first + cell];
  if (charge > 0)
    for (let cell = 0; cell < size; cell++) cells[cell] -= charge * costs[first + cell];
  return cells;
}

/** What one absorbed person adds to the value in this period, which may be the last of all T. */
export function absorbedEarning(problem: Problem, period: number): number {
  return problem.discounts[period] * problem.absorbingReward;
}

/** Fills `worth` with what one person adds to the value in period T. */
export function finalWorth(problem: Problem, scenario: number, worth: Float64Array): Float64Array {
  const { stateCount, decisionCount, chain } = problem;
  const discount = problem.discounts[decisionCount];
  for (let state = 0; state < stateCount; state++) {
    worth[state] = discount * chain.finalRewards[scenario * stateCount + state];
  }
  worth[stateCount] = absorbedEarning(problem, decisionCount);
  return worth;
}

/** Fills `served` for a policy that gives each whole group one care. */
export function serveGroups(
  policy: ArrayLike<number>,
  people: ArrayLike<number>,
  served: Float64Array,
): Float64Array {
  for (let cell = 0; cell < served.length; cell++) served[cell] = 0;
  for (let state = 0; state < policy.length; state++) {
    served[policy[state] * policy.length + state] = people[state];
  }
  return served;
}

/**
 * The forward step. Overwrites `people` with the next period's: those served after their moves, and
 * the arrivals. The absorbed accumulate.
 */
export function moveOn(
  problem: Problem,
  scenario: number,
  period: number,
  served: Float64Array,
  people: Float64Array,
): void {
  const { stateCount, careCount } = problem;
  const { chances, moves, arrivals } = problem.chain;
  const { first, target } = moves;
  const joining = arrivalBlock(problem, scenario, period) * stateCount;
  for (let state = 0; state < stateCount; state++) people[state] = arrivals[joining + state];
  let row = blockOf(problem, scenario, period) * careCount * moves.count;
  for (let care = 0, cell = 0; care < careCount; care++, row += moves.count) {
    for (let state = 0; state < stateCount; state++, cell++) {
      const count = served[cell];
      if (count === 0) continue;
      for (let move = first[state], end = first[state + 1]; move < end; move++) {
        people[target[move]] += count * chances[row + move];
      }
    }
  }
}

/** Adds to each of `cells` the expected `later` worth of one person after this period's move. */
export function addExpected(
  problem: Problem,
  scenario: number,
  period: number,
  later: Float64Array,
  cells: Float64Array,
): Float64Array {
  const { stateCount, careCount } = problem;
  const { chances, moves } = problem.chain;
  const { first, target } = moves;
  let row = blockOf(problem, scenario, period) * careCount * moves.count;
  for (let care = 0, cell = 0; care < careCount; care++, row += moves.count) {
    for (let state = 0; state < stateCount; state++, cell++) {
      let worth = cells[cell];
      for (let move = first[state], end = first[state + 1]; move < end; move++) {
        worth += chances[row + move] * later[target[move]];
      }
      cells[cell] = worth;
    }
  }
  return cells;
}

/** The backward step. Fills `cells` with one person's earnings now and expected `later` worth. */
export function backUp(
  problem: Problem,
  scenario: number,
  period: number,
  later: Float64Array,
  cells: Float64Array,
): Float64Array {
  return addExpected(
    problem,
    scenario,
    period,
    later,
    earningsAt(problem, scenario, period, cells),
  );
}

/** The `later` worth of those who join after this decision period. */
export function arrivalsWorth(
  problem: Problem,
  scenario: number,
  period: number,
  later: Float64Array,
): number {
  const { stateCount, chain } = problem;
  const joining = arrivalBlock(problem, scenario, period) * stateCount;
  let worth = 0;
  for (let state = 0; state < stateCount; state++)
    worth += chain.arrivals[joining + state] * later[state];
  return worth;
}

/** Sets each state's `worth` in this period from the `cells` that `backUp` gave. */
export type Decide = (period: number, cells: Float64Array, worth: Float64Array) => void;

/** Backward induction in one scenario. Returns the cohort's total, arrivals included. */
export function induceBackward(problem: Problem, scenario: number, decide: Decide): number {
  const { stateCount, decisionCount, initial } = problem;
  const worth = finalWorth(problem, scenario, createPeople(problem));
  const cells = createCells(problem);
  let total = 0;
  for (let period = decisionCount - 1; period >= 0; period--) {
    total += arrivalsWorth(problem, scenario, period, worth);
    decide(period, backUp(problem, scenario, period, worth, cells), worth);
    worth[stateCount] += absorbedEarning(problem, period);
  }
  return initial.reduce((value, people, state) => value + people * worth[state], total);
}
