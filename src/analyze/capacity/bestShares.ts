import type { Highs } from 'highs';
import { capacityLimit, type Problem } from '../../model/problem.ts';
import { addColumn, addRow, emptyProgram, type Term } from '../../solve/mip/linearProgram.ts';
import { peakUse, type Cohorts } from '../forward.ts';
import { withLp } from './withLp.ts';

/** One period's choice of shares. `lower` fits the capacity. */
export interface PeriodChoice {
  cohorts: Cohorts;
  capacity: number;
  /** Per state: the gain from a share of 1. */
  gains: number[];
  lower: number[];
  upper: number[];
}

export interface PeriodShares {
  shares: number[];
  /** By scenario: what one more unit of its capacity would gain. */
  prices: Float64Array;
}

/** The best shares of one period. A scenario's capacity row joins the LP once it is broken. */
export function bestShares(highs: Highs, problem: Problem, choice: PeriodChoice): PeriodShares {
  const { cohorts, capacity, gains, lower } = choice;
  const { stateCount, resourceUse } = problem;
  const upper = choice.upper.map((most, state) => (gains[state] > 0 ? most : lower[state]));
  const program = emptyProgram();
  gains.forEach((cost, at) =>
    addColumn(program, 'share', { cost, lower: lower[at], upper: upper[at] }),
  );
  /** Each row is divided by the use that broke it, to suit the tolerances of HiGHS. */
  const rows: { scenario: number; use: number }[] = [];
  const prices = new Float64Array(problem.scenarioCount);
  let shares = upper;
  let peak = peakUse(problem, cohorts, shares);
  while (peak.use > capacity && !rows.some((row) => row.scenario === peak.scenario)) {
    const { scenario, use } = peak;
    const terms = gains.map((_, state): Term => [
      state,
      (cohorts[scenario * stateCount + state] * resourceUse[state]) / use,
    ]);
    addRow(program, 'capacity', terms, '<=', capacity / use);
    rows.push(peak);
    shares = withLp(highs, program, (model, costScale) => {
      model.run();
      const { colValue, rowDual } = model.getSolution();
      rows.forEach(
        (row, at) => (prices[row.scenario] = Math.abs(rowDual[at]) / costScale / row.use),
      );
      return lower.map((least, state) => Math.min(upper[state], Math.max(least, colValue[state])));
    });
    peak = peakUse(problem, cohorts, shares);
  }
  if (peak.use <= capacityLimit(capacity)) return { shares, prices };
  // HiGHS's tolerance is looser than the evaluator's, so move just enough towards `lower`.
  const floor = peakUse(problem, cohorts, lower).use;
  const kept = Math.max(0, (capacity - floor) / (peak.use - floor));
  return { shares: lower.map((least, state) => least + kept * (shares[state] - least)), prices };
}
