import type { Problem } from '../model/problem.ts';
import type { Strategy } from '../model/types.ts';

export const METHODS = ['best', 'padp', 'mip'] as const;
export type Method = (typeof METHODS)[number];

/** A feasible strategy with the value that the evaluator gave it. */
export interface Plan {
  strategy: Strategy;
  value: number;
}

/** A bound that was claimed, and the value of the plan that fits and beats it. */
export interface Withdrawal {
  bound: number;
  value: number;
}

interface Run {
  method: Method;
  /** A proven upper bound on the optimum. */
  bound: number | null;
  /** Set once a plan has refuted a claim. The status is then `feasible`, with no bound. */
  withdrawn?: Withdrawal;
  seconds: number;
}

/** `optimal` only with a proof. */
export interface Solved extends Run, Plan {
  status: 'optimal' | 'feasible';
}

/** `infeasible` only with a proof that no strategy fits. */
export interface Unsolved extends Run {
  status: 'infeasible' | 'not-found';
  strategy: null;
  value: null;
  /** The cause, as a sentence for the user. */
  reason: string;
}

export type Solution = Solved | Unsolved;

export interface SolveOptions {
  /** Stops the solver, which then resolves with the best that it has. */
  signal?: AbortSignal;
  /** In seconds. Unlimited when absent. */
  timeLimit?: number;
  /** A strategy to start from. One that is infeasible or of another shape is ignored. */
  warmStart?: Strategy;
  /** Hears of each better plan and each tighter bound. */
  onProgress?: (solution: Solution) => void;
}

/** Rejects with an InputError when the model is too large for the method. */
export type Solver<Options = SolveOptions> = (
  problem: Problem,
  options?: Options,
) => Promise<Solution>;
