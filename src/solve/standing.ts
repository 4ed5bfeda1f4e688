import { jointClaim, refutation } from './claims.ts';
import type { Clock } from './clock.ts';
import type { Method, Plan, Solution, Unsolved, Withdrawal } from './types.ts';
import { isBetter } from './tolerance.ts';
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
  /** Set once a plan has beaten a bound. No later claim of this run is then trusted. */
  withdrawn: Withdrawal | undefined;
  readonly #method: Method;
  readonly #clock: Clock;
  readonly #listener: ((solution: Solution) => void) | undefined;
  #announced: { plan?: Plan; bound?: number } = {};

  constructor(method: Method, clock: Clock, listener?: (solution: Solution) => void) {
    this.#method = method;
    this.#clock = clock;
    this.#listener = listener;
  }

  /** The bound leaves room for a plan that is noticeably better. */
  get hasRoom(): boolean {
    return !this.plan || isBetter(this.bound, this.plan.value);
  }

  /** Returns whether the plan became the best one. */
  offer(plan: Plan | undefined): boolean {
    if (!plan || !beats(plan, this.plan)) return false;
    const claimed = this.isProven ? (this.plan?.value ?? -Infinity) : this.bound;
    this.withdrawn ??= refutation(claimed, plan.value);
    this.plan = plan;
    return true;
  }

  tighten(bound: number | undefined): void {
    if (bound === undefined || !Number.isFinite(bound) || bound >= this.bound) return;
    if (this.plan) this.withdrawn ??= refutation(bound, this.plan.value);
    this.bound = bound;
  }

  /** Tells the listener, if anything is new. */
  announce(): void {
    const { plan, bound } = this;
    if (plan === this.#announced.plan && bound === this.#announced.bound) return;
    this.#announced = { plan, bound };
    this.#listener?.(this.solution());
  }

  solution(): Solution {
    const { plan, noFit, withdrawn } = this;
    const run = { method: this.#method, seconds: this.#clock.seconds() } as const;
    const bound = Number.isFinite(this.bound) ? this.bound : null;
    if (plan) {
      const proof = this.isProven ? [{ status: 'optimal', bound: plan.value }] : [];
      return { ...run, ...plan, ...jointClaim(plan.value, [{ bound, withdrawn }, ...proof]) };
    }
    const none = { ...nothingFound(this.#method), ...run };
    return noFit ? { ...none, status: 'infeasible', reason: noFit } : { ...none, bound };
  }
}
