import { byCare } from '../../evaluate/allocation.ts';
import { arrivalsAfter, induceBackward } from '../../model/flow.ts';
import { isAllowed, startingCare, type Problem } from '../../model/problem.ts';
import { range, sum } from '../../model/vectors.ts';
import type { Clock } from '../clock.ts';
import { inflowTerms } from '../mip/flowTerms.ts';
import { loadHighs } from '../mip/highs.ts';
import { statusAfterRun } from '../mip/highsModel.ts';
import { addColumn, addRow, emptyProgram, termsFor } from '../mip/linearProgram.ts';
import type { LinearProgram, Term } from '../mip/linearProgram.ts';
import { withLp } from '../mip/withLp.ts';

/** The cohort is scaled to this size, which suits the tolerances of HiGHS. */
const SCALED_PEOPLE = 1000;

/**
 * The paper's randomized model of one scenario, in units of `scale` people. Its objective is the gain
 * over the starting cares, and its first rows are the capacities, by resource and then by period.
 */
function relaxation(
  problem: Problem,
  scenario: number,
  scale: number,
  heaviest: number[],
): { program: LinearProgram; X: number[][][] } {
  const { stateCount, decisionCount, use, capacity } = problem;
  const program = emptyProgram();
  const X: number[][][] = [];
  induceBackward(problem, scenario, (period, cells, worth) => {
    for (let state = 0; state < stateCount; state++) {
      worth[state] = cells[startingCare(problem, period, state) * stateCount + state];
    }
    X[period] = byCare(problem, cells).map((worths, care) =>
      worths.map((own, state) => {
        const isOpen = isAllowed(problem, period, state, care);
        return addColumn(
          program,
          'people',
          isOpen ? { cost: scale * (own - worth[state]) } : { upper: 0 },
        );
      }),
    );
  });
  use.forEach((cells, resource) => {
    X.forEach((columns, period) => {
      const terms = columns
        .flat()
        .map((column, cell): Term => [column, cells[cell] / heaviest[resource]]);
      addRow(
        program,
        'capacity',
        terms,
        '<=',
        capacity[resource][period] / heaviest[resource] / scale,
      );
    });
  });
  for (let period = 0; period < decisionCount; period++) {
    const joining = period === 0 ? problem.initial : arrivalsAfter(problem, scenario, period - 1);
    const inflow = period === 0 ? [] : inflowTerms(problem, scenario, period - 1, X[period - 1]);
    for (const state of range(stateCount)) {
      const here = X[period].map((columns) => columns[state]);
      addRow(
        program,
        'flow',
        [...termsFor(here, 1), ...(inflow[state] ?? [])],
        '=',
        joining[state] / scale,
      );
    }
  }
  return { program, X };
}

export interface LpSolution {
  /** By resource, then by decision period. */
  prices: Float64Array[];
  /** By decision period, then by care × S + state. */
  served: Float64Array[];
}

export async function solveScenarioLp(
  problem: Problem,
  scenario: number,
  clock: Clock,
): Promise<LpSolution | 'no-fit' | 'unsolved'> {
  const highs = await loadHighs();
  const { modelStatus } = highs.constants;
  const { initial, use, capacity, decisionCount } = problem;
  const scale = (sum(initial) + sum(arrivalsAfter(problem, scenario, 0))) / SCALED_PEOPLE || 1;
  const heaviest = use.map((cells) => Math.max(...cells) || 1);
  const { program, X } = relaxation(problem, scenario, scale, heaviest);
  return withLp(highs, program, (model, costScale) => {
    model.options.set({ time_limit: Math.min(clock.secondsLeft(), 1e6) });
    const status = statusAfterRun(model);
    if (status === modelStatus.infeasible || status === modelStatus.unboundedOrInfeasible)
      return 'no-fit';
    if (status !== modelStatus.optimal) return 'unsolved';
    const { rowDual, colValue } = model.getSolution();
    return {
      prices: capacity.map((profile, resource) => {
        const unit = costScale * heaviest[resource] * scale;
        return profile.map(
          (_, period) => Math.abs(rowDual[resource * decisionCount + period]) / unit,
        );
      }),
      served: X.map((columns) =>
        Float64Array.from(columns.flat(), (column) => scale * colValue[column]),
      ),
    };
  });
}
