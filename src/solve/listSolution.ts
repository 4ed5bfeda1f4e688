import type { PriorityList } from '../model/types.ts';
import type { Solved, SolveOptions, Unsolved } from './types.ts';

/** A list that fits, with the value that the evaluator gave it. Its bound holds for any plan. */
export interface ListSolved extends Omit<Solved, 'strategy'> {
  list: PriorityList;
}

export type ListSolution = ListSolved | Unsolved;

export interface ListOptions extends Pick<SolveOptions, 'signal' | 'timeLimit'> {
  /** A list to start from. One of another shape is ignored. */
  warmStart?: PriorityList;
  onProgress?: (solution: ListSolution) => void;
}
