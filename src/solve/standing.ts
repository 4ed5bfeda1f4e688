import type { Problem } from '../model/problem.ts';
import type { Clock } from './clock.ts';
import type { Method, Plan, Solution, Unsolved } from './types.ts';
import { beats } from './incumbent.ts';

export function nothingFound(method: Method): Unsolved {
  const reason = 'No plan that follows the rules and fits was found in time. One may still exist.';
  return {
    method,
    status: 'not-found',
    strategy: null,
    value: null,
    bound: null,
    seconds: 0,
    reason,
  };
}

/** What a solver knows so far: its best plan, its bound, and whether it has a proof. */
export class Standing {
  plan: Plan | undefined;
  bound = Infinity;
  isProven = false;
  /** Set once it is proven that no strategy fits. */
  noFit: string | undefined;
  readonly #method: Method;
  readonly #problem: Problem;
  readonly #clock: Clock;
  readonly #listener: ((solution: Solution) => void) | undefined;
  #announced: { plan?: Plan; bound?: number } = {};

  constructor(
    method: Method,
    problem: Problem,
    clock: Clock,
    listener?: (solution: Solution) => void,
  ) {
    this.#method = method;
    this.#problem = problem;
    this.#clock = clock;
    this.#listener = listener;
  }

  /** The bound leaves room for a plan that is noticeably better. */
  get hasRoom(): boolean {
    return !this.plan || this.bound - this.plan.value > 1e-9 * Math.abs(this.plan.value);
  }

  /** Returns whether the plan became the best one. */
  offer(plan: Plan | undefined): boolean {
    if (!plan || !beats(this.#problem, plan, this.plan)) return false;
    this.plan = plan;
    return true;
  }

  tighten(bound: number | undefined): void {
    if (bound !== undefined && Number.isFinite(bound) && bound < this.bound) this.bound = bound;
  }

  /** Tells the listener, if anything is new. */
  announce(): void {
    const { plan, bound } = this;
    if (plan === this.#announced.plan && bound === this.#announced.bound) return;
    this.#announced = { plan, bound };
    this.#listener?.(this.solution());
  }

  solution(): Solution {
    const { plan, noFit } = this;
    const run = { method: this.#method, seconds: this.#clock.seconds() } as const;
    if (plan && this.isProven) return { ...run, ...plan, status: 'optimal', bound: plan.value };
    const bound = Number.isFinite(this.bound)
      ? Math.max(this.bound, plan?.value ?? -Infinity)
      : null;
    if (plan) return { ...run, ...plan, status: 'feasible', bound };
    const none = { ...nothingFound(this.#method), ...run };
    return noFit ? { ...none, status: 'infeasible', reason: noFit } : { ...none, bound };
  }
}
