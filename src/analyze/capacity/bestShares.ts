import type { Highs } from 'highs';
import type { Problem } from '../../model/problem.ts';
import { range, sum } from '../../model/vectors.ts';
import {
  addColumn,
  addRow,
  emptyProgram,
  type LinearProgram,
  type Term,
} from '../../solve/mip/linearProgram.ts';
import { withLp } from '../../solve/mip/withLp.ts';
import { peaksOf, usesOf, type Cohorts, type Peak } from '../variants/cohorts.ts';

/** By care and state. */
export type Shares = number[][];

/** One review's choice of shares, which hold until the next. */
export interface ShareChoice {
  /** For each period until then: the people expected, and how much of each resource may be used. */
  periods: { cohorts: Cohorts; usable: number[] }[];
  /** By care × S + state: the gain from a share of 1. */
  gains: Float64Array;
  /** By state. */
  cares: number[][];
  /** The least care that may be given. Under `neverWithdraw` no share of it may fall to a lower care. */
  least: Shares;
}

/** What one more unit of a resource would gain, `offset` periods after the review, in one scenario. */
export interface Price extends Omit<Peak, 'use'> {
  offset: number;
  price: number;
}

/** By care: the state's share with that care or a more intensive one. */
function tailsOf(shares: Shares, state: number): number[] {
  return shares.map((_, care) => sum(shares.slice(care).map((row) => row[state])));
}

function programOf(
  { stateCount, careCount, neverWithdraw }: Problem,
  choice: ShareChoice,
): LinearProgram {
  const program = emptyProgram();
  choice.gains.forEach((cost, cell) => {
    const isOpen = choice.cares[cell % stateCount].includes(Math.floor(cell / stateCount));
    addColumn(program, 'share', { cost, upper: isOpen ? 1 : 0 });
  });
  for (const state of range(stateCount)) {
    const terms = range(careCount).map((care): Term => [care * stateCount + state, 1]);
    addRow(program, 'whole', terms, '=', 1);
    tailsOf(choice.least, state).forEach((tail, care) => {
      if (neverWithdraw && care > 0 && tail > 0)
        addRow(program, 'kept', terms.slice(care), '>=', tail);
    });
  }
  return program;
}

/** HiGHS's tolerance is looser than the evaluator's, so its shares are made to add up exactly. */
function exactShares(problem: Problem, choice: ShareChoice, columns: ArrayLike<number>): Shares {
  const { stateCount, careCount, neverWithdraw } = problem;
  const rough = range(careCount).map((care) =>
    choice.cares.map((open, state) =>
      open.includes(care) ? Math.max(0, columns[care * stateCount + state]) : 0,
    ),
  );
  const tails = range(stateCount).map((state) => {
    const [found, least] = [tailsOf(rough, state), tailsOf(choice.least, state)];
    return found.map((tail, care) =>
      Math.max(tail / found[0], neverWithdraw ? least[care] / least[0] : 0),
    );
  });
  return range(careCount).map((care) => tails.map((tail) => tail[care] - (tail[care + 1] ?? 0)));
}

/** The best shares of one review. A scenario's capacity row joins the LP once it is broken. */
export function bestShares(
  highs: Highs,
  problem: Problem,
  choice: ShareChoice,
): { shares: Shares; prices: Price[] } {
  const program = programOf(problem, choice);
  const firstRow = program.rows.length;
  const rows: (Peak & { offset: number })[] = [];
  let chosen = { shares: choice.least, prices: [] as Price[] };
  for (let known = -1; known < rows.length;) {
    known = rows.length;
    const solved = withLp(highs, program, (model, costScale) => {
      if (model.run().modelStatus !== highs.constants.modelStatus.optimal) return undefined;
      const { colValue, rowDual } = model.getSolution();
      const prices = rows.map(({ use, ...row }, at) => ({
        ...row,
        price: Math.abs(rowDual[firstRow + at]) / costScale / use,
      }));
      return { shares: exactShares(problem, choice, colValue), prices };
    });
    if (!solved) break;
    chosen = solved;
    choice.periods.forEach(({ cohorts, usable }, offset) => {
      for (const peak of peaksOf(usesOf(problem, cohorts, solved))) {
        const { resource, scenario, use } = peak;
        const isKnown = rows.some(
          (row) => row.offset === offset && row.resource === resource && row.scenario === scenario,
        );
        if (use <= usable[resource] || isKnown) continue;
        // Divided by the use that broke it, to suit the tolerances of HiGHS.
        const terms = Array.from(problem.use[resource], (each, cell): Term => [
          cell,
          (each * cohorts[scenario][cell % problem.stateCount]) / use,
        ]);
        addRow(program, 'capacity', terms, '<=', usable[resource] / use);
        rows.push({ ...peak, offset });
      }
    });
  }
  return chosen;
}
