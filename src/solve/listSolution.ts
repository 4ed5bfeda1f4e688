import type { PriorityList } from '../model/types.ts';
import type { Solved, SolveOptions, Unsolved } from './types.ts';

/** A list that fits, with the value that the evaluator gave it. It is `optimal` if it meets its bound. */
export interface ListSolved extends Omit<Solved, 'strategy'> {
  list: PriorityList;
  /** The search ran to its end, so this list is final. Only the bound may still tighten. */
  isFinished: boolean;
  /** The bound is the ceiling itself, not a priced one above it. */
  isCeiling: boolean;
}

export type ListSolution = ListSolved | Unsolved;

export interface ListOptions extends Pick<SolveOptions, 'signal' | 'timeLimit'> {
  /** Kept only if it beats the solver's own list, so that a model gives everyone the same one. */
  warmStart?: PriorityList;
  /** The default, `priced`, settles for a bound within a hair of the ceiling, which seldom needs HiGHS. */
  bound?: 'none' | 'priced' | 'ceiling';
  /** Seeks only a list to keep in every period, which is quick. The answer is then not final. */
  steadyOnly?: boolean;
  /** Hears of the list, of each tighter bound, and in a long search of better lists on the way. */
  onProgress?: (solution: ListSolution) => void;
}
