import type { Strategy } from '../../model/types.ts';
import { policyToBits } from '../policyBits.ts';
import type { Plan } from '../types.ts';
import { beats, scorePlan } from '../incumbent.ts';
import { tieTolerance } from '../tolerance.ts';
import type { SearchSpace } from './searchSpace.ts';

/** Later ties are mostly a dying cohort's rounding errors, and exponentially many. */
const TIE_PERIODS = 24;
const TIE_NODES = 20_000;

/**
 * Decides which nodes a pass of the proof searches: those whose bound exceeds both its target and
 * the incumbent. The last pass also searches ties that would come first, so that the optimum is
 * the same whichever worker finds what.
 */
export class Pruning {
  incumbent: Plan | undefined;
  /** A node above this is searched. */
  cutoff = -Infinity;
  /** A node at or below this is not. Ties lie between the two. */
  floor = -Infinity;
  readonly #space: SearchSpace;
  #incumbentPath: number[] = [];
  #target = -Infinity;
  #tolerance = 0;
  #tiesLeft = TIE_NODES;

  constructor(space: SearchSpace) {
    this.#space = space;
  }

  aimAt(target: number): void {
    this.#target = target;
    this.#update();
  }

  adopt(plan: Plan): void {
    if (!beats(plan, this.incumbent)) return;
    this.incumbent = plan;
    this.#incumbentPath = plan.strategy.map(policyToBits);
    this.#tolerance = tieTolerance(plan.value);
    this.#update();
  }

  offer(strategy: Strategy): void {
    const plan = scorePlan(this.#space.problem, this.#space.forced, strategy);
    if (plan) this.adopt(plan);
  }

  keeps(score: number, path: Float64Array, depth: number): boolean {
    if (score > this.cutoff) return true;
    if (score <= this.floor) return false;
    if (--this.#tiesLeft === 0) this.#update();
    for (let period = 0; period < Math.min(depth, TIE_PERIODS); period++) {
      const policy = this.#incumbentPath[period];
      if (path[period] !== policy) return path[period] < policy;
    }
    return depth < Math.min(TIE_PERIODS, path.length);
  }

  #update(): void {
    const value = this.incumbent?.value ?? -Infinity;
    this.cutoff = Math.max(this.#target, value + this.#tolerance);
    const seeksTies = this.#target <= value && this.#tiesLeft > 0;
    // With no rewards at all the tolerance is 0, and an exact tie must still lie above the floor.
    this.floor = seeksTies ? value - Math.max(this.#tolerance, 1e-300) : this.cutoff;
  }
}
