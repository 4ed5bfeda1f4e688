import { evaluate } from '../../evaluate/evaluate.ts';
import type { Cell } from '../../model/edits/rules.ts';
import type { Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { solveBest } from '../../solve/search/solveBest.ts';
import type { Solution } from '../../solve/types.ts';

export interface WhyNotQuestion {
  problem: Problem;
  /** The plan that is being questioned. */
  strategy: Strategy;
  /** A cell that no rule covers. */
  cell: Cell;
  timeLimit: number;
}

/** A state and the periods, from 0, in which its care changes one way. */
export interface CareChange {
  state: number;
  periods: number[];
}

export interface WhyNotAnswer {
  /** The best found with the cell's care reversed. */
  solution: Solution;
  /** The most capacity that the cell's group alone would take, on the way the plan goes. */
  need: number;
  /** Nobody is in the group in that period. */
  isEmpty: boolean;
  losing: CareChange[];
  gaining: CareChange[];
}

/** Where `after` has `action` and `before` has not. */
function changesTo(action: number, before: Strategy, after: Strategy, except: Cell): CareChange[] {
  return range(before[0].length)
    .map((state) => ({
      state,
      periods: range(before.length).filter(
        (period) =>
          after[period][state] === action &&
          before[period][state] !== action &&
          (period !== except.period || state !== except.state),
      ),
    }))
    .filter(({ periods }) => periods.length > 0);
}

/** Reverses one cell of a plan and solves for the rest. */
export async function whyNot({
  problem,
  strategy,
  cell,
  timeLimit,
}: WhyNotQuestion): Promise<WhyNotAnswer> {
  const { period, state } = cell;
  const action = 1 - strategy[period][state];
  const forced = problem.forced.with(period * problem.stateCount + state, action);
  const warmStart = strategy.with(period, strategy[period].with(state, action));
  const solution = await solveBest({ ...problem, forced }, { timeLimit, warmStart });

  const alone = strategy[period].map((_, other) => Number(other === state));
  const { capacityUse, people } = evaluate(problem, strategy.with(period, alone));
  const after = solution.strategy ?? strategy;
  return {
    solution,
    need: capacityUse[period].most,
    isEmpty: people[period][state] === 0,
    losing: changesTo(0, strategy, after, cell),
    gaining: changesTo(1, strategy, after, cell),
  };
}
