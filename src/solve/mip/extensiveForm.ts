import { byCare } from '../../evaluate/allocation.ts';
import {
  absorbedEarning,
  arrivalsAfter,
  createCells,
  createPeople,
  earningsAt,
  finalWorth,
} from '../../model/flow.ts';
import { capacityLimit, type Problem } from '../../model/problem.ts';
import { range, sum } from '../../model/vectors.ts';
import { inflowTerms } from './flowTerms.ts';
import { checkFormSize } from './formSize.ts';
import { addColumn, addRow, emptyProgram, label, termsFor } from './linearProgram.ts';
import type { LinearProgram, Term } from './linearProgram.ts';
import { headcounts, mostPeople, type Headcount } from './occupancyBounds.ts';
import { addStrategy, cellColumns, strategyColumn, withCare } from './strategyColumns.ts';

export interface FormulationOptions {
  /** The paper's first valid inequality: in every period, everyone is somewhere. Default: off. */
  conservation?: boolean;
  /** The paper's second: the capacity constraints, summed over the periods. Default: off. */
  totalCapacity?: boolean;
  /** Links by the most people that a state can hold, where the paper has everyone. Default: on. */
  tightLinking?: boolean;
}

/** Building more takes a tab past its memory. */
const MOST_BUILT_COEFFICIENTS = 4_000_000;

/** Added to a tight link. HiGHS cuts off true optima when a link is within its tolerance of binding. */
const LINK_MARGIN = 1e-4;

/** One scenario's part of the program, with its occupancy measures as column indices. */
interface Block {
  program: LinearProgram;
  problem: Problem;
  scenario: number;
  /** The paper's N, of which the occupancies are shares. */
  everyone: number;
  /** By decision period, care and state. */
  X: number[][][];
  Y: number[];
  /** By period. Nobody is absorbed in the first, so it has no column. */
  Z: (number | undefined)[];
}

/** The population, and in every period as many arrivals as there ever are. */
export function peopleInAll(problem: Problem): number {
  const { initial, scenarioCount, decisionCount } = problem;
  let arriving = 0;
  for (let scenario = 0; scenario < scenarioCount; scenario++) {
    for (let period = 0; period < decisionCount; period++) {
      arriving = Math.max(arriving, sum(arrivalsAfter(problem, scenario, period)));
    }
  }
  return sum(initial) + decisionCount * arriving || 1;
}

function addOccupancies(
  program: LinearProgram,
  problem: Problem,
  scenario: number,
  everyone: number,
): Block {
  const { stateCount, decisionCount } = problem;
  const weigh = (discount: number): number => everyone * problem.weights[scenario] * discount;
  const weighted = {
    ...problem,
    discounts: problem.discounts.map(weigh),
    costDiscounts: problem.costDiscounts.map(weigh),
  };
  const add = (name: string, cost: number): number => addColumn(program, name, { cost });
  const X = range(decisionCount).map((period) =>
    byCare(problem, earningsAt(weighted, scenario, period, createCells(problem))).map(
      (costs, care) =>
        costs.map((cost, state) => add(`${label('X', scenario, period, state)}_${care}`, cost)),
    ),
  );
  const final = finalWorth(weighted, scenario, createPeople(problem));
  const Y = range(stateCount).map((state) => add(label('Y', scenario, state), final[state]));
  const Z = range(decisionCount + 1).map((period) =>
    period === 0 ? undefined : add(label('Z', scenario, period), absorbedEarning(weighted, period)),
  );
  return { program, problem, scenario, everyone, X, Y, Z };
}

function addForwardEquations({ program, problem, scenario, everyone, X, Y, Z }: Block): void {
  const { stateCount, decisionCount } = problem;
  for (let period = 0; period <= decisionCount; period++) {
    const joining = period === 0 ? problem.initial : arrivalsAfter(problem, scenario, period - 1);
    const inflow = period === 0 ? [] : inflowTerms(problem, scenario, period - 1, X[period - 1]);
    for (let state = 0; state < stateCount; state++) {
      const here = X[period]?.map((columns) => columns[state]) ?? [Y[state]];
      const terms = [...termsFor(here, 1), ...(inflow[state] ?? [])];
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
    addRow(program, label('absorb', scenario, period), [...growth, ...inflow[stateCount]], '=', 0);
  }
}

/** The resources that some care takes, scaled so that the largest use is 1, as tolerances need. */
function scaledResources({
  use,
  capacity,
}: Problem): { indices: number[]; use: number[]; capacity: number[] }[] {
  return use.flatMap((cells, resource) => {
    const heaviest = Math.max(...cells);
    const scaled = (amounts: Float64Array): number[] =>
      Array.from(amounts, (amount) => amount / heaviest);
    const indices = use.length > 1 ? [resource] : [];
    return heaviest > 0
      ? { indices, use: scaled(cells), capacity: scaled(capacity[resource]) }
      : [];
  });
}

function addCapacities({ program, problem, scenario, everyone, X }: Block): void {
  for (const { indices, use, capacity } of scaledResources(problem)) {
    X.forEach((columns, period) => {
      const terms = columns.flat().map((column, cell): Term => [column, use[cell]]);
      addRow(
        program,
        label('capacity', scenario, period, ...indices),
        terms,
        '<=',
        capacity[period] / everyone,
      );
    });
  }
}

type MostIn = (period: number, state: number, care: number) => number;

function tightLinks({ problem, scenario, everyone }: Block): MostIn {
  const most = mostPeople(problem, scenario);
  return (period, state, care) => {
    const served = problem.use.map(
      (cells, resource) =>
        capacityLimit(problem.capacity[resource][period]) /
        cells[care * problem.stateCount + state],
    );
    return Math.min(most[period][state], ...served) + LINK_MARGIN * everyone;
  };
}

function addLinks({ program, problem, scenario, everyone, X }: Block, mostIn: MostIn): void {
  X.forEach((columns, period) => {
    for (let state = 0; state < problem.stateCount; state++) {
      const share = (care: number): number => mostIn(period, state, care) / everyone;
      for (let care = 1; care < problem.careCount; care++) {
        const terms: Term[] = [
          [columns[care][state], 1],
          [strategyColumn(problem, period, state, care), -share(care)],
        ];
        addRow(
          program,
          withCare(problem, label('special', scenario, period, state), care),
          terms,
          '<=',
          0,
        );
      }
      const terms: Term[] = [
        [columns[0][state], 1],
        ...termsFor(cellColumns(problem, period, state), share(0)),
      ];
      addRow(program, label('regular', scenario, period, state), terms, '<=', share(0));
    }
  });
}

function addConservation(
  { program, scenario, everyone, X, Y, Z }: Block,
  counts: Headcount[],
): void {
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

/** Whatever of the cohort a resource cannot serve is in regular care or absorbed. */
function addTotalCapacities(
  { program, problem, scenario, everyone, X, Z }: Block,
  counts: Headcount[],
): void {
  for (const { indices, use, capacity } of scaledResources(problem)) {
    const terms = X.flatMap((columns, period) => [
      ...columns.flat().map((column, cell): Term => [column, 1 - use[cell]]),
      ...termsFor([Z[period]], 1),
    ]);
    const unserved = X.map((_, period) => counts[period].least - capacity[period]);
    addRow(
      program,
      label('total_capacity', scenario, ...indices),
      terms,
      '>=',
      sum(unserved) / everyone,
    );
  }
}

/** The paper's MIP-MMDP. Its objective is the strategy's value. Throws an InputError if too large. */
export function extensiveForm(problem: Problem, options: FormulationOptions = {}): LinearProgram {
  const { conservation = false, totalCapacity = false, tightLinking = true } = options;
  checkFormSize(problem, MOST_BUILT_COEFFICIENTS, 'to write out');
  const program = emptyProgram();
  const everyone = peopleInAll(problem);
  addStrategy(program, problem);
  for (let scenario = 0; scenario < problem.scenarioCount; scenario++) {
    const block = addOccupancies(program, problem, scenario, everyone);
    const counts = headcounts(problem, scenario);
    addForwardEquations(block);
    addCapacities(block);
    addLinks(block, tightLinking ? tightLinks(block) : (period) => counts[period].most);
    if (conservation) addConservation(block, counts);
    if (totalCapacity) addTotalCapacities(block, counts);
  }
  return program;
}
