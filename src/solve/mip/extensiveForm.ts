import { InputError } from '../../model/inputError.ts';
import { capacityLimit, FREE, rowOf, type Problem } from '../../model/problem.ts';
import { range, sum } from '../../model/vectors.ts';
import { addColumn, addRow, emptyProgram, type LinearProgram, type Term } from './linearProgram.ts';
import { headcounts, mostPeople, type Headcount } from './occupancyBounds.ts';
import { strategyColumn } from './strategyColumns.ts';

export interface FormulationOptions {
  /** The paper's first valid inequality: in every period, everyone is somewhere. Default: off. */
  conservation?: boolean;
  /** The paper's second: the capacity constraints, summed over the periods. Default: off. */
  totalCapacity?: boolean;
  /** Links by the most people that a state can hold, where the paper has everyone. Default: on. */
  tightLinking?: boolean;
}

/** What the names mean, for the head of an exported file. */
export const NAME_LEGEND = [
  'pi_t_i = 1: state i gets special care in period t',
  'X_w_t_i_a: share of all people in state i under care a (0 regular, 1 special), in period t of scenario w',
  'Y_w_i: share in state i in the last period',
  'Z_w_t: share absorbed by period t',
  'Scenarios, periods and states count from 1',
];

/** Building more takes a tab past its memory. */
const MOST_BUILT_COEFFICIENTS = 4_000_000;

/** Added to a tight link. HiGHS cuts off true optima when a link is within its tolerance of binding. */
const LINK_MARGIN = 1e-4;

/** One scenario's occupancy measures, as column indices. */
interface Occupancies {
  scenario: number;
  /** By decision period, action and state. */
  X: number[][][];
  Y: number[];
  /** By period. Nobody is absorbed in the first, so it has no column. */
  Z: (number | undefined)[];
}

/** The paper's N, by which occupancies are shares: everyone who takes part, arrivals included. */
function peopleInAll({ initial, arrivals, decisionCount }: Problem): number {
  return sum(initial) + decisionCount * sum(arrivals) || 1;
}

/** Throws an InputError if the plain form has more than about `limit` nonzero coefficients. */
export function checkFormSize(problem: Problem, limit: number, purpose: string): void {
  const { scenarioCount, stateCount, decisionCount } = problem;
  let moves = 0;
  for (const probability of problem.transitions) if (probability > 0) moves++;
  const coefficients = decisionCount * (moves + scenarioCount * (7 * stateCount + 2));
  if (coefficients <= limit) return;
  const [found, most] = [coefficients, limit].map((count) => count.toLocaleString('en-US'));
  throw new InputError(
    `This model is too large ${purpose}: its MIP has ${found} coefficients and the limit is ` +
      `${most}. Use fewer scenarios or periods, or the default solver.`,
  );
}

function label(stem: string, ...indices: number[]): string {
  return [stem, ...indices.map((index) => index + 1)].join('_');
}

function termsFor(columns: (number | undefined)[], coefficient: number): Term[] {
  return columns.flatMap((column): Term[] => (column === undefined ? [] : [[column, coefficient]]));
}

function addStrategy(program: LinearProgram, problem: Problem): void {
  for (let period = 0; period < problem.decisionCount; period++) {
    for (let state = 0; state < problem.stateCount; state++) {
      const forced = problem.forced[period * problem.stateCount + state];
      const [lower, upper] = forced === FREE ? [0, 1] : [forced, forced];
      const cell = addColumn(program, label('pi', period, state), { lower, upper, integer: true });
      if (!problem.neverWithdraw || period === 0) continue;
      const terms: Term[] = [[cell, 1], ...termsFor([cell - problem.stateCount], -1)];
      addRow(program, label('keep', period, state), terms, '>=', 0);
    }
  }
}

function addOccupancies(program: LinearProgram, problem: Problem, scenario: number): Occupancies {
  const { stateCount, decisionCount } = problem;
  const weight = peopleInAll(problem) * problem.weights[scenario];
  const add = (name: string, period: number, reward: number): number =>
    addColumn(program, name, { cost: weight * problem.discount ** period * reward });
  const X = range(decisionCount).map((period) =>
    range(2).map((action) =>
      range(stateCount).map((state) => {
        const reward = problem.rewards[rowOf(problem, scenario, action, state)];
        return add(`${label('X', scenario, period, state)}_${action}`, period, reward);
      }),
    ),
  );
  const Y = range(stateCount).map((state) => {
    const reward = problem.finalRewards[scenario * stateCount + state];
    return add(label('Y', scenario, state), decisionCount, reward);
  });
  const Z = range(decisionCount + 1).map((period) =>
    period === 0 ? undefined : add(label('Z', scenario, period), period, problem.absorbingReward),
  );
  return { scenario, X, Y, Z };
}

function addForwardEquations(program: LinearProgram, problem: Problem, own: Occupancies): void {
  const { scenario, X, Y, Z } = own;
  const { stateCount, decisionCount, transitions } = problem;
  const everyone = peopleInAll(problem);
  const inflow = (period: number, to: number): Term[] =>
    (X[period - 1] ?? []).flatMap((columns, action) =>
      columns.map((column, from): Term => {
        const row = rowOf(problem, scenario, action, from);
        return [column, -transitions[row * (stateCount + 1) + to]];
      }),
    );
  for (let period = 0; period <= decisionCount; period++) {
    const joining = period === 0 ? problem.initial : problem.arrivals;
    for (let state = 0; state < stateCount; state++) {
      const here = X[period]?.map((columns) => columns[state]) ?? [Y[state]];
      const terms = [...termsFor(here, 1), ...inflow(period, state)];
      addRow(
        program,
        label('flow', scenario, period, state),
        terms,
        '=',
        joining[state] / everyone,
      );
    }
    if (period === 0) continue;
    const growth = [...termsFor([Z[period]], 1), ...termsFor([Z[period - 1]], -1)];
    const terms = [...growth, ...inflow(period, stateCount)];
    addRow(program, label('absorb', scenario, period), terms, '=', 0);
  }
}

/** Scaled so that the largest coefficient is 1, which keeps a solver's tolerance meaningful. */
function addCapacities(program: LinearProgram, problem: Problem, own: Occupancies): void {
  const heaviest = Math.max(...problem.resourceUse);
  if (heaviest === 0) return;
  own.X.forEach(([, special], period) => {
    const terms = special.map((column, at): Term => [column, problem.resourceUse[at] / heaviest]);
    const limit = problem.capacity[period] / heaviest / peopleInAll(problem);
    addRow(program, label('capacity', own.scenario, period), terms, '<=', limit);
  });
}

function addLinks(
  program: LinearProgram,
  problem: Problem,
  { scenario, X }: Occupancies,
  mostIn: (period: number, state: number, action: number) => number,
): void {
  const everyone = peopleInAll(problem);
  X.forEach(([regular, special], period) => {
    for (let state = 0; state < problem.stateCount; state++) {
      const cell = strategyColumn(problem, period, state);
      const [off, on] = range(2).map((action) => mostIn(period, state, action) / everyone);
      const onlyIfSpecial: Term[] = [[special[state], 1], ...termsFor([cell], -on)];
      const onlyIfRegular: Term[] = [[regular[state], 1], ...termsFor([cell], off)];
      addRow(program, label('special', scenario, period, state), onlyIfSpecial, '<=', 0);
      addRow(program, label('regular', scenario, period, state), onlyIfRegular, '<=', off);
    }
  });
}

function addConservation(
  program: LinearProgram,
  problem: Problem,
  { scenario, X, Y, Z }: Occupancies,
  counts: Headcount[],
): void {
  const everyone = peopleInAll(problem);
  counts.forEach(({ least, most }, period) => {
    const terms = termsFor([...(X[period]?.flat() ?? Y), Z[period]], 1);
    const exact = least === most;
    addRow(
      program,
      label('everyone', scenario, period),
      terms,
      exact ? '=' : '<=',
      most / everyone,
    );
    if (!exact)
      addRow(program, label('nobody_lost', scenario, period), terms, '>=', least / everyone);
  });
}

/** Whatever of the cohort the capacity cannot serve is in regular care or absorbed. */
function addTotalCapacity(
  program: LinearProgram,
  problem: Problem,
  { scenario, X, Z }: Occupancies,
  counts: Headcount[],
): void {
  const heaviest = Math.max(...problem.resourceUse);
  if (heaviest === 0) return;
  const terms = X.flatMap(([regular, special], period) => [
    ...termsFor([...regular, Z[period]], 1),
    ...special.map((column, state): Term => [column, 1 - problem.resourceUse[state] / heaviest]),
  ]);
  const unserved = X.map((_, t) => counts[t].least - problem.capacity[t] / heaviest);
  const share = sum(unserved) / peopleInAll(problem);
  addRow(program, label('total_capacity', scenario), terms, '>=', share);
}

/** The paper's MIP-MMDP. Its objective is the strategy's value. Throws an InputError if too large. */
export function extensiveForm(problem: Problem, options: FormulationOptions = {}): LinearProgram {
  const { conservation = false, totalCapacity = false, tightLinking = true } = options;
  checkFormSize(problem, MOST_BUILT_COEFFICIENTS, 'to write out');
  const program = emptyProgram();
  addStrategy(program, problem);
  for (let scenario = 0; scenario < problem.scenarioCount; scenario++) {
    const own = addOccupancies(program, problem, scenario);
    const counts = headcounts(problem, scenario);
    const most = tightLinking ? mostPeople(problem, scenario) : undefined;
    addForwardEquations(program, problem, own);
    addCapacities(program, problem, own);
    addLinks(program, problem, own, (period, state, action) => {
      if (!most) return counts[period].most;
      const served = capacityLimit(problem.capacity[period]) / problem.resourceUse[state];
      const tight = Math.min(most[period][state], action === 1 ? served : Infinity);
      return tight + LINK_MARGIN * peopleInAll(problem);
    });
    if (conservation) addConservation(program, problem, own, counts);
    if (totalCapacity) addTotalCapacity(program, problem, own, counts);
  }
  return program;
}
