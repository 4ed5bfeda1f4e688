import { evaluate } from '../../evaluate/evaluate.ts';
import type { Cell, ForcedCell } from '../../model/edits/rules.ts';
import { careBits, type Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { solveBest } from '../../solve/search/solveBest.ts';
import type { Solution } from '../../solve/types.ts';

export interface WhyNotQuestion {
  problem: Problem;
  /** The plan that is being questioned. */
  strategy: Strategy;
  /** Another care than the plan's, which the rules allow there. */
  cell: ForcedCell;
  timeLimit: number;
}

/** A state, and the periods from 0 in which it comes to have this care. */
export interface CareChange {
  state: number;
  care: number;
  periods: number[];
}

export interface WhyNotAnswer {
  /** The best found with that care in the cell. */
  solution: Solution;
  /** By resource: the most that the cell's group alone would take, on the way the plan goes. */
  need: number[];
  /** Nobody is in the group in that period. */
  isEmpty: boolean;
  /** The other cells that step down to less intensive care, and those that step up. */
  losing: CareChange[];
  gaining: CareChange[];
}

function changes(
  { stateCount, careCount, decisionCount }: Problem,
  before: Strategy,
  after: Strategy,
  except: Cell,
  direction: 1 | -1,
): CareChange[] {
  return range(stateCount).flatMap((state) => {
    const changed = range(decisionCount).filter(
      (period) =>
        Math.sign(after[period][state] - before[period][state]) === direction &&
        (period !== except.period || state !== except.state),
    );
    return range(careCount).flatMap((care) => {
      const periods = changed.filter((period) => after[period][state] === care);
      return periods.length > 0 ? { state, care, periods } : [];
    });
  });
}

/** Gives one cell of a plan another care, and solves for the rest. */
export async function whyNot({
  problem,
  strategy,
  cell,
  timeLimit,
}: WhyNotQuestion): Promise<WhyNotAnswer> {
  const { period, state, care } = cell;
  const allowed = problem.allowed.with(period * problem.stateCount + state, careBits([care]));
  const warmStart = strategy.with(period, strategy[period].with(state, care));
  const solution = await solveBest({ ...problem, allowed }, { timeLimit, warmStart });

  const alone = strategy[period].map((_, other) => (other === state ? care : 0));
  const { use, people } = evaluate(problem, strategy.with(period, alone));
  const after = solution.strategy ?? strategy;
  return {
    solution,
    need: use.map((periods) => periods[period].most),
    isEmpty: people[period][state] === 0,
    losing: changes(problem, strategy, after, cell, -1),
    gaining: changes(problem, strategy, after, cell, 1),
  };
}
