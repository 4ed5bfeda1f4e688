import { evaluate, type Evaluation } from '../../evaluate/evaluate.ts';
import { strategyUnderRules, type Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import type { Plan, Solution, Unsolved } from '../types.ts';

export const NOTHING_FOUND: Unsolved = {
  method: 'mip',
  status: 'not-found',
  strategy: null,
  value: null,
  bound: null,
  seconds: 0,
  reason: 'HiGHS stopped before it found a plan that fits. There may still be one.',
};

/** The best plan that the evaluator has accepted and the tightest bound, reported as they change. */
export class Standing {
  plan: Plan | undefined;
  #bound = Infinity;
  #started = performance.now();
  readonly #problem: Problem;
  readonly #onProgress: ((solution: Solution) => void) | undefined;

  constructor(problem: Problem, onProgress?: (solution: Solution) => void) {
    this.#problem = problem;
    this.#onProgress = onProgress;
  }

  get seconds(): number {
    return (performance.now() - this.#started) / 1000;
  }

  get solution(): Solution {
    const { plan, seconds } = this;
    const bound = this.#bound < Infinity ? Math.max(this.#bound, plan?.value ?? -Infinity) : null;
    if (!plan) return { ...NOTHING_FOUND, bound, seconds };
    return { method: 'mip', status: 'feasible', ...plan, bound, seconds };
  }

  /** Waits for start-up work, which does not count as solving time. */
  async offTheClock<Result>(work: Promise<Result>): Promise<Result> {
    const paused = performance.now();
    const result = await work;
    this.#started += performance.now() - paused;
    this.#report();
    return result;
  }

  offer(strategy: Strategy): Evaluation {
    const evaluation = evaluate(this.#problem, strategy);
    const { value, feasible, people } = evaluation;
    if (!feasible || (this.plan && value <= this.plan.value)) return evaluation;
    if (value > this.#bound + 1e-7 * Math.abs(value)) this.#bound = Infinity;
    // HiGHS is indifferent about an empty state, where a reader expects regular care.
    const tidy = strategyUnderRules(this.#problem, (period, state) =>
      people[period][state] > 0 ? strategy[period][state] : 0,
    );
    this.plan = { strategy: evaluate(this.#problem, tidy).feasible ? tidy : strategy, value };
    this.#report();
    return evaluation;
  }

  tighten(bound: number): void {
    if (!Number.isFinite(bound) || bound >= this.#bound) return;
    this.#bound = bound;
    this.#report();
  }

  #report(): void {
    this.#onProgress?.(this.solution);
  }
}
